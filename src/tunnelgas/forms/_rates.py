"""The forms of reaction rates and of vibrational relaxation times."""

import re
from collections import Counter
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Reaction:
    """k = A T^n exp(-Ta/T), in cm, mol, s and K, as rates are published.

    The equation is written as "N2 + M <=> N + N + M". With <=> the equilibrium constant gives the backward
    rate, and with => there is none. A molecule that breaks stands first. As M, a species counts 1, or else
    its efficiency.
    """

    equation: str
    A: float
    n: float
    Ta: float
    efficiencies: dict[str, float] = field(default_factory=dict)

    def sides(self) -> list[Counter[str]]:
        """The reactants and the products, with any M."""
        return [Counter(re.split(r"\s+\+\s+", side.strip())) for side in re.split(r"<?=>", self.equation)]


@dataclass(frozen=True)
class Kinetics:
    """A reacting gas takes those of the reactions whose species it has.

    `relaxation` has Millikan and White's (a, b) by molecule and partner, where "*" is any partner:
    p tau = exp(a (T^(-1/3) - b) - 18.42) atm s. Other pairs follow their formula. `cross_sections` are Park's
    limit at 50,000 K, in m2; by default 3e-21.
    """

    source: str
    reactions: tuple[Reaction, ...] = ()
    relaxation: dict[str, dict[str, tuple[float, float]]] = field(default_factory=dict)
    cross_sections: dict[str, float] = field(default_factory=dict)
