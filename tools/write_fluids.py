"""Write _data/fluids.json from the CoolProp package: `python tools/write_fluids.py`."""

from dataclasses import replace

import CoolProp
import generated

from tunnelgas_coolprop._translate import dew_curve, translate

# Our name for it, CoolProp's, its equation's source, and the reduced density up to which its transport stays
# sound.
FLUIDS = {
    "CF4": ("R14", "Platzer, Polt and Maurer, Thermophysical Properties of Refrigerants, 1990", 3.0),
    "C2F6": ("R116", "Lemmon and Span, J. Chem. Eng. Data 51, 785, 2006", 3.0),
    "R12": ("R12", "Marx, Pruss and Wagner, VDI Verlag, series 19, no. 57, 1992", 3.0),
    "Air": ("Air", "Lemmon, Jacobsen, Penoncello and Friend, J. Phys. Chem. Ref. Data 29, 331, 2000", 6.0),
    "CO2": ("CO2", "Span and Wagner, J. Phys. Chem. Ref. Data 25, 1509, 1996", 5.0),
    "N2": (
        "Nitrogen",
        "Span, Lemmon, Jacobsen, Wagner and Yokozeki, J. Phys. Chem. Ref. Data 29, 1361, 2000",
        5.0,
    ),
    "O2": ("Oxygen", "Schmidt and Wagner, Fluid Phase Equilib. 19, 175, 1985", 3.5),
    "CO": ("CarbonMonoxide", "Lemmon and Span, J. Chem. Eng. Data 51, 785, 2006", 3.5),
    "Ar": ("Argon", "Tegeler, Span and Wagner, J. Phys. Chem. Ref. Data 28, 779, 1999", 4.5),
    "He": ("Helium", "Ortiz-Vega, Hall, Holste, Harvey and Lemmon, NIST IR 8474, 2023", 5.0),
    "R134a": ("R134a", "Tillner-Roth and Baehr, J. Phys. Chem. Ref. Data 23, 657, 1994", 3.0),
    "SF6": ("SF6", "Guder and Wagner, J. Phys. Chem. Ref. Data 38, 33, 2009", 3.0),
    "H2": (
        "Hydrogen",
        "Leachman, Jacobsen, Penoncello and Lemmon, J. Phys. Chem. Ref. Data 38, 721, 2009",
        5.0,
    ),
    "H2O": ("Water", "Wagner and Pruss, J. Phys. Chem. Ref. Data 31, 387, 2002", 4.0),
    "CH4": ("Methane", "Setzmann and Wagner, J. Phys. Chem. Ref. Data 20, 1061, 1991", 3.5),
}
ABOUT = f"""
Reference equations of state as CoolProp {CoolProp.__version__} carries them, with its zeros of h and s.

Written by tools/write_fluids.py. The dew and melting curves are fits to CoolProp's.
"""

if __name__ == "__main__":
    values = {}
    for name, (theirs, source, densest) in FLUIDS.items():
        count = 8 if theirs == "Air" else 14  # air's dew curve is itself a rough fit
        data = translate(theirs, count)
        curve, error = dew_curve(theirs, count)
        values[name] = (
            f"The dew pressure is within {error:.0e} of CoolProp's.",
            replace(
                data,
                source=source,
                residual=replace(
                    data.residual,
                    source=source,
                    densest=max(densest, round(data.residual.densest, 1)) if densest > 3 else densest,
                ),
                reference=replace(data.reference, residual=None),
                fluid=replace(
                    data.fluid, saturation=replace(curve, series=generated.rounded(curve.series, 10))
                ),
            ),
        )
    generated.write("fluids", ABOUT, values)
