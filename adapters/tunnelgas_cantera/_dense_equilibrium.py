"""Equilibrium in a phase that is not ideal, for which Cantera's own solver takes seconds."""

import cantera as ct
import numpy as np

from tunnelgas._backend import Array


def settle(phase: ct.Solution, ideal: ct.Solution, atoms: Array) -> bool:
    """At its T and density, from the equilibrium of its `ideal` twin. Whether it converged.

    Newton's method on the element potentials, with the phase's own chemical potentials and the ideal gas's
    slopes of them.
    """
    T, rho, masses = phase.T, phase.density, phase.molecular_weights
    elements = (phase.Y / masses) @ atoms
    lacking = (elements == 0) & (atoms.min(axis=0) >= 0)
    possible = ~atoms[:, lacking].any(axis=1)
    try:
        ideal.TDY = T, rho, phase.Y
        ideal.equilibrate("TV")
        moles = ideal.Y / masses
        for _ in range(80):
            phase.TDX = T, rho, np.maximum(moles, 1e-200) * possible
            moles, potentials = phase.Y / masses, phase.chemical_potentials / (ct.gas_constant * T)
            weighted = atoms.T * moles
            right = elements - moles @ atoms + weighted @ potentials
            step = np.where(possible, atoms @ np.linalg.lstsq(weighted @ atoms, right)[0] - potentials, 0)
            if np.abs(step) @ moles < 1e-12 * moles.sum():
                return bool(np.abs(elements - moles @ atoms).max() < 1e-10 * moles.sum())
            moles = moles * np.exp(np.clip(step, -5, 1))
    except (ct.CanteraError, np.linalg.LinAlgError):
        pass
    return False
