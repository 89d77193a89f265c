"""The ideal-gas part of a pure gas."""

from .language import Floats, Record, blocks, exp, kernel, log, total


class Piece(Record):
    """Up to T_top: cp/R = constant + inverse/T + sum cp T^power, with its integrals."""

    T_top: float
    constant: float
    inverse: float
    enthalpy: float  # added to h/R, K
    entropy: float
    count: int
    power: Floats
    cp: Floats
    h: Floats
    s: Floats


class Ideal(Record):
    """Each oscillator adds weight ln(1 + factor exp(-theta/T)) to a/RT; a harmonic one has the factor -1."""

    pieces: list[Piece]
    count: int
    theta: Floats
    weight: Floats
    factor: Floats


@kernel
def ideal_part(ideal: Ideal, T: float, log_T: float) -> tuple[float, float, float]:
    """cp/R, h/RT and s/R + ln(p/Pa)."""
    i = 0
    while ideal.pieces[i].T_top < T:
        i += 1
    piece, inverse = ideal.pieces[i], 1 / T
    cp = h = s = 0.0
    for block in blocks(piece.count):
        power = exp(piece.power[block] * log_T)
        cp += piece.cp[block] * power
        h += piece.h[block] * power
        s += piece.s[block] * power
    # The two loops may differ in length, so each has sums of its own.
    quantum_cp = quantum_h = quantum_s = 0.0
    for block in blocks(ideal.count):
        x = ideal.theta[block] * inverse
        boltzmann = ideal.factor[block] * exp(-x)
        stiffness = x / (1 + boltzmann)
        energy = -ideal.weight[block] * stiffness * boltzmann
        quantum_cp += energy * stiffness
        quantum_h += energy
        quantum_s += energy - ideal.weight[block] * log(1 + boltzmann)
    # The terms in 1/T and T^0 of cp integrate to logarithms.
    return (
        total(cp) + total(quantum_cp) + piece.constant + piece.inverse * inverse,
        total(h) + total(quantum_h) + piece.constant + (piece.inverse * log_T + piece.enthalpy) * inverse,
        total(s) + total(quantum_s) + piece.constant * log_T - piece.inverse * inverse + piece.entropy,
    )
