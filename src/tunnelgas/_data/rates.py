"""Park's rates and relaxation times.

The papers were not seen. Each figure was compared between Mutation++, GDTk, hyStrath and PICLas. The times
are from table 1 of both papers, after Millikan and White, J. Chem. Phys. 39, 3209 (1963).
"""

from ..forms import Kinetics, Reaction

# fmt: off
_TIMES: dict[str, dict[str, tuple[float, float]]] = {
    "N2": {"N2": (221, 0.029), "O2": (229, 0.0295), "NO": (225, 0.0293), "N": (180, 0.0262),
           "O": (72.4, 0.015), "C": (72.4, 0.015), "CO": (221, 0.029), "CO2": (245, 0.0305)},
    "O2": {"O2": (138, 0.03), "N2": (134, 0.0295), "NO": (136, 0.0298), "N": (72.4, 0.015),
           "O": (47.7, 0.059)},
    "NO": {"*": (49.5, 0.042)},
    "CO": {"CO": (198, 0.029), "N2": (198, 0.029), "CO2": (218, 0.0305), "Ar": (215, 0.0302),
           "O": (47.7, 0.05), "N": (47.7, 0.05), "C": (47.7, 0.05)},
    "CO2": {"CO2": (36.5, -0.0193), "N2": (45.4, 0.0305), "CO": (45.4, 0.0305), "O": (37.6, 0.0278),
            "N": (35.8, 0.0271), "C": (33.7, 0.0263)},
}
_CROSS_SECTIONS = {"CO": 3e-22, "CO2": 1e-20}

_AIR = (
    Reaction("N2 + M <=> N + N + M", 7.0e21, -1.6, 113200,
             {"N": 4.2857, "O": 4.2857, "N+": 4.2857, "O+": 4.2857, "e-": 0}),
    Reaction("N2 + e- <=> N + N + e-", 1.2e25, -1.6, 113200),
    Reaction("O2 + M <=> O + O + M", 2.0e21, -1.5, 59500, {"N": 5, "O": 5, "N+": 5, "O+": 5, "e-": 0}),
    Reaction("NO + M <=> N + O + M", 5.0e15, 0, 75500,
             {"N": 22, "O": 22, "NO": 22, "N+": 22, "O+": 22, "e-": 0}),
    Reaction("NO + O <=> O2 + N", 8.4e12, 0, 19450),
    Reaction("N2 + O <=> NO + N", 6.4e17, -1.0, 38400),
    Reaction("N + O <=> NO+ + e-", 8.8e8, 1.0, 31900),
    Reaction("O + O <=> O2+ + e-", 7.1e2, 2.7, 80600),
    Reaction("N + N <=> N2+ + e-", 4.4e7, 1.5, 67500),
    Reaction("NO+ + O <=> N+ + O2", 1.0e12, 0.5, 77200),
    Reaction("N+ + N2 <=> N2+ + N", 1.0e12, 0.5, 12200),
    Reaction("O2+ + N <=> N+ + O2", 8.7e13, 0.14, 28600),
    Reaction("O+ + NO <=> N+ + O2", 1.4e5, 1.9, 26600),
    Reaction("O2+ + N2 <=> N2+ + O2", 9.9e12, 0, 40700),
    Reaction("O2+ + O <=> O+ + O2", 4.0e12, -0.09, 18000),
    Reaction("NO+ + N <=> O+ + N2", 3.4e13, -1.08, 12800),
    Reaction("NO+ + O2 <=> O2+ + NO", 2.4e13, 0.41, 32600),
    Reaction("NO+ + O <=> O2+ + N", 7.2e12, 0.29, 48600),
    Reaction("O+ + N2 <=> N2+ + O", 9.1e11, 0.36, 22800),
    Reaction("NO+ + N <=> N2+ + O", 7.2e13, 0, 35500),
    Reaction("O + e- <=> O+ + e- + e-", 3.9e33, -3.78, 158500),
    Reaction("N + e- <=> N+ + e- + e-", 2.5e34, -3.82, 168600),
)
# Less those of NCO, which we lack
_MARS = (
    Reaction("CO2 + M <=> CO + O + M", 6.9e21, -1.5, 63275,
             {"C": 2.029, "N": 2.029, "O": 2.029, "Ar": 0.1, "e-": 0}),
    Reaction("CO + M <=> C + O + M", 2.3e20, -1.0, 129000,
             {"C": 1.478, "N": 1.478, "O": 1.478, "Ar": 0.1, "e-": 0}),
    Reaction("O2 + M <=> O + O + M", 2.0e21, -1.5, 59750, {"C": 5, "N": 5, "O": 5, "e-": 0}),
    Reaction("N2 + M <=> N + N + M", 7.0e21, -1.6, 113200, {"C": 4.2857, "N": 4.2857, "O": 4.2857, "e-": 0}),
    Reaction("N2 + e- <=> N + N + e-", 1.2e25, -1.6, 113200),
    Reaction("NO + M <=> N + O + M", 5.0e15, 0, 75500,
             {"C": 22, "N": 22, "O": 22, "NO": 22, "CO2": 22, "e-": 0}),
    Reaction("C2 + M <=> C + C + M", 3.7e14, 0, 69900, {"e-": 0}),
    Reaction("CN + M <=> C + N + M", 2.5e14, 0, 71000, {"e-": 0}),
    Reaction("NO + O <=> O2 + N", 8.4e12, 0, 19450),
    Reaction("N2 + O <=> NO + N", 6.4e17, -1.0, 38370),
    Reaction("CO + O <=> C + O2", 3.9e13, -0.18, 69200),
    Reaction("CO + C <=> C2 + O", 2.0e17, -1.0, 58000),
    Reaction("CO + N <=> CN + O", 1.0e14, 0, 38600),
    Reaction("N2 + C <=> CN + N", 1.1e14, -0.11, 23200),
    Reaction("CN + O <=> NO + C", 1.6e13, 0.1, 14600),
    Reaction("CN + C <=> C2 + N", 5.0e13, 0, 13000),
    Reaction("CO2 + O <=> O2 + CO", 2.1e13, 0, 27800),
    Reaction("N + O <=> NO+ + e-", 8.8e8, 1.0, 31900),
    Reaction("O + O <=> O2+ + e-", 7.1e2, 2.7, 80600),
    Reaction("C + O <=> CO+ + e-", 8.8e8, 1.0, 33100),
    Reaction("NO+ + C <=> NO + C+", 1.0e13, 0, 23200),
    Reaction("O2+ + O <=> O+ + O2", 4.0e12, -0.09, 18000),
    Reaction("NO+ + N <=> O+ + N2", 3.4e13, -1.08, 12800),
    Reaction("NO+ + O <=> O2+ + N", 7.2e12, 0.29, 48600),
    Reaction("CO + C+ <=> CO+ + C", 1.0e13, 0, 31400),
    Reaction("O2 + C+ <=> O2+ + C", 1.0e13, 0, 9400),
    Reaction("C + e- <=> C+ + e- + e-", 3.9e33, -3.78, 130700),
    Reaction("O + e- <=> O+ + e- + e-", 3.9e33, -3.78, 158500),
)
# fmt: on

AIR = Kinetics("Park, J. Thermophys. Heat Transfer 7, 385 (1993)", _AIR, _TIMES, _CROSS_SECTIONS)
MARS = Kinetics(
    "Park, Howe, Jaffe and Candler, J. Thermophys. Heat Transfer 8, 9 (1994)", _MARS, _TIMES, _CROSS_SECTIONS
)
