"""Whole facilities: tunnels, shock tubes and expansion tubes, forwards or from the condition that is wanted.

Inputs are SI, with angles in radians, and arrays broadcast. A name will do for any Gas. Where a State is
asked for, a gas will do with its T and p beside it, as in `driver="He", driver_T=300, driver_p=6e6`. Each
machine returns its own kind of `Conditions`.

A single condition that has no solution raises an InputError. In an array it is NaN, and its `status` says
why. errors="raise" or "nan" asks for the one or the other. There is at most one RangeWarning a call.
"""

from ._blowdown import blowdown
from ._conditions import Conditions
from ._detonation import detonation
from ._ducts import back_pressure, duct
from ._entry import match_entry
from ._entry_speeds import entry_speeds
from ._expansion_tube import expansion_tube
from ._ludwieg import ludwieg
from ._results import (
    BackPressureConditions,
    BlowdownConditions,
    DetonationConditions,
    DuctConditions,
    EntryConditions,
    ExpansionTubeConditions,
    LudwiegConditions,
    ShockConditions,
    ShockTubeConditions,
    TunnelConditions,
)
from ._shock import shock
from ._shock_tube import shock_tube, shock_tube_for, tailored
from ._tunnel import tunnel
from ._uncertainty import uncertainty

__all__ = [
    "BackPressureConditions",
    "BlowdownConditions",
    "Conditions",
    "DetonationConditions",
    "DuctConditions",
    "EntryConditions",
    "ExpansionTubeConditions",
    "LudwiegConditions",
    "ShockConditions",
    "ShockTubeConditions",
    "TunnelConditions",
    "back_pressure",
    "blowdown",
    "detonation",
    "duct",
    "entry_speeds",
    "expansion_tube",
    "ludwieg",
    "match_entry",
    "shock",
    "shock_tube",
    "shock_tube_for",
    "tailored",
    "tunnel",
    "uncertainty",
]

# Pickles name these by their public place, so that their files can move.
for _public in __all__:
    globals()[_public].__module__ = __name__
