"""What `tunnelgas nozzle` takes. This imports nothing heavy."""

from tunnelgas._backend import Excludes, Machine, Needs, OneOf

OF_DESIGNS = ("mach", "exit_diameter", "exit_height", "throat_curvature", "wall_angle")
OF_FILES = ("round", "planar", "contour_unit")
OF_LAYERS = ("wall_temperature", "enthalpy_profile")

NOZZLE_WALL = Machine(
    "nozzle",
    "Design a nozzle's wall for a Mach number, or find the flow that a given wall makes.",
    "gas",
    ("p0", "T0", "frozen", *OF_DESIGNS, "nozzle", "resolution", *OF_FILES, "width", *OF_LAYERS, "x"),
    (
        OneOf(("p0",), words="give the reservoir's pressure, `p0`"),
        OneOf(("T0",), words="give the reservoir's temperature, `T0`"),
        Excludes(("nozzle",), OF_DESIGNS),
        OneOf(("mach", "nozzle"), words="give `mach` to design a wall, or a `nozzle` to analyse"),
        OneOf(
            ("exit_diameter", "exit_height"),
            unless=("nozzle",),
            words="give `exit_diameter` for a round nozzle, or `exit_height` for a planar one",
        ),
        Needs(("resolution", "round", "contour_unit"), ("nozzle",)),
        Needs(("planar", "width"), ("nozzle", "exit_height")),
    ),
    {
        "frozen": "keep the reservoir's composition all through the nozzle",
        "mach": "the Mach number to design for",
        "wall_angle": "the wall's steepest angle; by default 12 degrees, or less if the Mach number needs it",
        "nozzle": "the contour to analyse",
        "wall_temperature": (
            "the temperature of the wall under its turbulent boundary layer, or adiabatic, or none for the "
            "inviscid flow; by default the contour's own, or else 300 K"
        ),
        "x": "the place of the survey across the flow; by default the exit",
    },
)
