"""The ideal-gas part of a pure gas. Its harmonic oscillators are those of eq. 3-6 of the CF4 report."""

from ..._engine.language import Block, Floats, Lanes, Record, blocks, exp, kernel, log, total

Thermal = tuple[Lanes, Lanes, Lanes]  # shares of cp/R, h/RT and s/R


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
def _power_term(piece: Piece, i: Block, power: Lanes) -> Thermal:
    """`i` is one term for a block of temperatures, or a block of terms for one temperature."""
    return piece.cp[i] * power, piece.h[i] * power, piece.s[i] * power


@kernel
def _oscillator_term(ideal: Ideal, i: Block, inverse_T: Lanes) -> Thermal:
    x = ideal.theta[i] * inverse_T
    boltzmann = ideal.factor[i] * exp(-x)
    stiffness = x / (1 + boltzmann)
    energy = -ideal.weight[i] * stiffness * boltzmann
    return energy * stiffness, energy, energy - ideal.weight[i] * log(1 + boltzmann)


@kernel
def _leading_terms(piece: Piece, inverse_T: Lanes, log_T: Lanes) -> Thermal:
    """The terms in 1/T and T^0 of cp, which integrate to logarithms."""
    return (
        piece.constant + piece.inverse * inverse_T,
        piece.constant + (piece.inverse * log_T + piece.enthalpy) * inverse_T,
        piece.constant * log_T - piece.inverse * inverse_T + piece.entropy,
    )


@kernel
def piece_at(ideal: Ideal, T: float) -> int:
    i = 0
    while ideal.pieces[i].T_top < T:
        i += 1
    return i


@kernel
def ideal_part(ideal: Ideal, T: float, log_T: float) -> tuple[float, float, float]:
    """cp/R, h/RT and s/R + ln(p/Pa)."""
    piece, inverse = ideal.pieces[piece_at(ideal, T)], 1 / T
    cp, h, s = _leading_terms(piece, inverse, log_T)
    for block in blocks(piece.count):
        term = _power_term(piece, block, exp(piece.power[block] * log_T))
        cp, h, s = cp + total(term[0]), h + total(term[1]), s + total(term[2])
    for block in blocks(ideal.count):
        term = _oscillator_term(ideal, block, inverse)
        cp, h, s = cp + total(term[0]), h + total(term[1]), s + total(term[2])
    return cp, h, s


@kernel
def _raised(T: Lanes, inverse: Lanes, log_T: Lanes, power: float) -> Lanes:
    """Products are quicker than an exponential, for the small whole powers of NASA's polynomials."""
    if abs(power) > 4 or power != int(power):
        return exp(power * log_T)
    result = factor = T if power > 0 else inverse
    for _ in range(int(abs(power)) - 1):
        result = result * factor
    return result if power else 1 + 0 * T


@kernel
def ideal_parts(ideal: Ideal, piece: Piece, T: Lanes) -> Thermal:
    """The same for a block of temperatures that lie on one piece."""
    log_T, inverse = log(T), 1 / T
    cp, h, s = _leading_terms(piece, inverse, log_T)
    for i in range(piece.count):
        term = _power_term(piece, i, _raised(T, inverse, log_T, piece.power[i]))
        cp, h, s = cp + term[0], h + term[1], s + term[2]
    for i in range(ideal.count):
        term = _oscillator_term(ideal, i, inverse)
        cp, h, s = cp + term[0], h + term[1], s + term[2]
    return cp, h, s
