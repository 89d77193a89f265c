"""A shock tube in dense CF4 and in equilibrium air, by a first-order Euler solver on a `cfd` table."""

import numpy as np
from numba import njit

from tunnelgas import cfd, facility

CASES = (  # the gas, the table's T and rho, then p and T in the tube and in the driver
    ("CF4", (290, 700), (10, 450), 1e6, 300, 2e7, 500),
    ("Air", (200, 8000), (0.01, 20), 5e3, 300, 2e7, 6000),
)


@njit
def step(table, rho, momentum, energy, p):
    """Advance cells of unit width between two walls by HLLC fluxes. Fill in p, and return the time step."""
    n = len(rho)
    v, a, flux = momentum / rho, np.empty(n), np.zeros((n + 1, 3))
    for i in range(n):
        gas = cfd.thermo(table, rho[i], energy[i] / rho[i] - v[i] ** 2 / 2)
        if gas.status == 2:
            raise ValueError("the flow has left the table")
        p[i], a[i] = gas.p, gas.a
    for i in range(1, n):
        slow, fast = min(v[i - 1] - a[i - 1], v[i] - a[i]), max(v[i - 1] + a[i - 1], v[i] + a[i])
        left, right = rho[i - 1] * (slow - v[i - 1]), rho[i] * (fast - v[i])  # mass fluxes
        contact = (p[i] - p[i - 1] + left * v[i - 1] - right * v[i]) / (left - right)
        k, wave, mass = (i - 1, slow, left) if contact > 0 else (i, fast, right)
        star = mass / (wave - contact)  # the density between that wave and the contact surface
        star_energy = star * (energy[k] / rho[k] + (contact - v[k]) * (contact + p[k] / mass))
        speed = min(wave, 0.0) if contact > 0 else max(wave, 0.0)
        flux[i, 0] = momentum[k] + speed * (star - rho[k])
        flux[i, 1] = momentum[k] * v[k] + p[k] + speed * (star * contact - momentum[k])
        flux[i, 2] = (energy[k] + p[k]) * v[k] + speed * (star_energy - energy[k])
    flux[0, 1], flux[n, 1] = p[0] - a[0] * momentum[0], p[-1] + a[-1] * momentum[-1]
    dt = 0.8 / np.max(np.abs(v) + a)
    for i in range(n):
        rho[i] += dt * (flux[i, 0] - flux[i + 1, 0])
        momentum[i] += dt * (flux[i, 1] - flux[i + 1, 1])
        energy[i] += dt * (flux[i, 2] - flux[i + 1, 2])
    return dt


def fire(table, p1, T1, p4, T4, cells=4000):
    """The shock's speed between two gauges, and p and T near the end wall after it has reflected."""
    in_driver = np.arange(cells) < 0.3 * cells
    rho, u = cfd.density_and_energy(table, np.where(in_driver, p4, p1), np.where(in_driver, T4, T1))
    momentum, energy, p, time, arrivals = np.zeros(cells), rho * u, np.zeros(cells), 0.0, []
    first, second = int(0.7 * cells), int(0.95 * cells)
    for gauge in (first, second):
        while p[gauge] < 1.5 * p1:
            time += step(table, rho, momentum, energy, p)
        arrivals.append(time)
    while p[-1] < 1.5 * p1 or p[-40] < 0.9 * p[-1] or p[-1] < 1.5 * p[second]:
        step(table, rho, momentum, energy, p)
    end = cfd.thermo(table, rho[-20], energy[-20] / rho[-20] - (momentum[-20] / rho[-20]) ** 2 / 2)
    return (second - first) / (arrivals[1] - arrivals[0]), end.p, end.T


if __name__ == "__main__":
    print(f"{'':28}{'Euler':>12}{'shock_tube':>12}")
    for name, T_range, rho_range, p1, T1, p4, T4 in CASES:
        found = fire(cfd.table(name, T=T_range, rho=rho_range), p1, T1, p4, T4)
        tube = facility.shock_tube(name, T=T1, p=p1, driver=name, driver_T=T4, driver_p=p4)
        exact = tube.shock_speed, tube.reflected.p, tube.reflected.T
        for label, *values in zip(
            ("shock speed, m/s", "reflected p, Pa", "reflected T, K"), found, exact, strict=True
        ):
            print(f"{name:5}{label:23}{values[0]:12.5g}{values[1]:12.5g}")
