"""What people call each column, without case, spaces or punctuation."""

import re
import unicodedata

MEASUREMENTS = ("pitot", "p", "mach", "area_ratio", "pitot_ratio", "p_ratio")
HEAT, SPEEDS = ("T0", "h0"), ("velocity", "shock_mach", "time")
SIZES = ("diameter", "radius", "area", "height", "half_height", "y")
UNNAMED = ("column 1", "column 2", "column 3")  # the headings that a contour with no header is given
# The quantity of each role that is not itself one
QUANTITY = {
    **{"fill_p": "p", "fill_T": "T", "sound_p": "p", "sound_T": "T"},
    **{"y": "x", "z": "x", "half_height": "height"},
}
OF_AIR = ("purity", "air_fraction", "a")  # each tells how much air a heavy gas holds

_TOTAL = ("reservoir", "res", "stagnation", "stag", "total", "tot", "supply", "chamber")
_FREE, _FILL = ("static", "stat", "inf", "∞", "freestream", "1"), ("fill", "initial", "init", "driven")
_ACCELERATOR = ("accelerator", "acceleration", "accelerationtube", "accel", "acc", "accelerationtubefill")
_SOUND = ("sound", "soundspeed", "speedofsound", "sample", "meter", "analyser", "analyzer")
_PRESSURE, _TEMPERATURE = ("p", "press", "pressure"), ("t", "temp", "temperature")


def _combined(nouns: tuple[str, ...], qualifiers: tuple[str, ...]) -> set[str]:
    return {text for noun in nouns for word in qualifiers for text in (noun + word, word + noun)}


def _roles(spellings: dict[str, set[str]]) -> dict[str, str]:
    return {spelling: role for role, names in spellings.items() for spelling in names}


IN_LOGS = _roles(
    {
        "p0": {"p0", "po", "p01", "pt", "pt1", *_combined(_PRESSURE, _TOTAL)},
        "T0": {"t0", "to", "t01", "tt", "tt1", *_combined(_TEMPERATURE, _TOTAL)},
        "h0": {"h0", "ho", "ht", "hs", *_combined(("h", "enthalpy"), _TOTAL)},
        "pitot": {"pitot", "p02", "po2", "pt2", *_combined(_PRESSURE, ("pitot", "impact"))},
        "p": {"p", "ps", "static", *_combined(_PRESSURE, _FREE)},
        "mach": {"m", "ma", "mach", "machno", "machnumber", *_combined(("m", "mach", "machnumber"), _FREE)},
        "area_ratio": {"arearatio", "ar", "aa*", "aastar", "aat", "aeat", "aea*", "expansionratio"},
        "pitot_ratio": {
            "pitotratio",
            *(a + b for a in ("pitot", "pt2", "p02") for b in ("p0", "p01", "pt", "pt1")),
        },
        "p_ratio": {a + b for a in ("p", "pinf", "p1", "ps") for b in ("p0", "p01", "pt", "pt1")},
        "velocity": {
            "us",
            "vs",
            "ws",
            *("uis", "vis", "wis", "ush", "vsh", "incidentshockvelocity"),
            "us1",
            "vs1",
            "incidentshockspeed",
            *_combined(("u", "v", "speed", "velocity"), ("shock",)),
        },
        "shock_mach": {"ms", "mis", "shockmach", "shockmachnumber"},
        "fill_p": _combined(_PRESSURE, _FILL),
        "fill_T": {"t1", *_combined(_TEMPERATURE, _FILL)},
        "supply_p": {"p5", "pe", "nozzlesupplypressure"},
        "accelerator_p": _combined(_PRESSURE, _ACCELERATOR),
        "accelerator_T": _combined(_TEMPERATURE, _ACCELERATOR),
        "second_velocity": _combined(
            ("us", "vs", "velocity", "shockspeed", "shockvelocity"), ("second", "secondary", *_ACCELERATOR)
        ),
        "a": {
            *("a", "a0", "c0", "ameasured"),
            *_combined(("soundspeed", "speedofsound", "soundvelocity"), ("", "measured", *_TOTAL)),
        },
        "sound_T": _combined(_TEMPERATURE, _SOUND),
        "sound_p": _combined(_PRESSURE, _SOUND),
    }
)
# Beside a shock's speed, these name the tube's stations.
IN_TUBES = {"p1": "fill_p", "press1": "fill_p", "pressure1": "fill_p", "ps": "supply_p"}
# And these an expansion tube's, if there is a second shock's speed or an accelerator.
IN_EXPANSION_TUBES = _roles(
    {
        "second_velocity": {"us2", "vs2", "ws2", "shockspeed2", "shockvelocity2", "us5", "vs5"},
        "accelerator_p": {"p5"},
        "accelerator_T": {"t5"},
    }
)
_INTERVAL = r"(?:dt|δt|deltat|transittime|interval)\d*"
ARRIVAL = re.compile(rf"(toa|arrival|arrivaltime)\d+|(?:t|time)\d+|{_INTERVAL}")
_OF_WALLS = ("", "wall", "nozzle", "contour", "coord", "coordinate", "inner", "inside", "internal")
IN_CONTOURS = _roles(
    {
        "x": {
            *("column1", "axial", "position", "station", "distance"),
            *_combined(("x",), _OF_WALLS),
            *_combined(("x", "position", "distance", "station", "location", "coordinate"), ("axial",)),
        },
        "y": {"column2", *_combined(("y",), _OF_WALLS)},
        "z": {"column3", *_combined(("z",), _OF_WALLS)},
        "diameter": _combined(("d", "dia", "diam", "diameter", "ø"), _OF_WALLS),
        "radius": _combined(("r", "radius"), _OF_WALLS),
        "area": {"a", *_combined(("area",), (*_OF_WALLS, "flow", "crosssection", "crosssectional"))},
        "height": _combined(("height",), (*_OF_WALLS, "full")),
        "half_height": _combined(("halfheight", "semiheight"), _OF_WALLS),
        "width": {"width"},
    }
)
ROLES = tuple(dict.fromkeys([*IN_LOGS.values(), "time", *OF_AIR]))


def is_interval(name: str) -> bool:
    """Whether a column of times counts from one gauge to the next."""
    return bool(re.fullmatch(_INTERVAL, key_of(name)))


def key_of(name: str) -> str:
    return re.sub(r"[^\w*∞]|_", "", unicodedata.normalize("NFKC", name).replace("∆", "Δ")).casefold()
