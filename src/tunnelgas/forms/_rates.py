"""The forms of reaction rates and of vibrational relaxation times."""

import re
from collections import Counter
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Reaction:
    """One reaction, with the rate k = A T^n exp(-Ta/T).

    Parameters
    ----------
    equation : str
        As in "N2 + M <=> N + N + M". With <=> the equilibrium constant gives the backward rate, and with =>
        there is none. A molecule that breaks stands first.
    A : float
        The factor, in cm, mol, s and K, as rates are published.
    n : float
        The power of T.
    Ta : float
        The activation temperature [K].
    efficiencies : dict, optional
        By species, how much it counts as the third body M; by default 1.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> dissociation = forms.Reaction("N2 + M <=> N + N + M", A=7e21, n=-1.6, Ta=113200)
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
    """The rates of a reacting gas, which takes those of the reactions whose species it has.

    Parameters
    ----------
    source : str
        Where the rates come from.
    reactions : tuple, optional
        Each is a Reaction.
    relaxation : dict, optional
        By molecule and partner, where "*" is any partner, the (a, b) of Millikan and White (1963): p tau =
        exp(a (T^(-1/3) - b) - 18.42) atm s. Other pairs follow their general formula.
    cross_sections : dict, optional
        By molecule, Park's limiting cross-section at 50,000 K [m2]; by default 3e-21.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> dissociation = forms.Reaction("N2 + M <=> N + N + M", A=7e21, n=-1.6, Ta=113200)
    >>> rates = forms.Kinetics("Park, 1993", (dissociation,), {"N2": {"*": (221.0, 0.029)}})
    """

    source: str
    reactions: tuple[Reaction, ...] = ()
    relaxation: dict[str, dict[str, tuple[float, float]]] = field(default_factory=dict)
    cross_sections: dict[str, float] = field(default_factory=dict)
