"""Which column of a log is which."""

import re
import shlex
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from tunnelgas import InputError
from tunnelgas._backend import QUANTITIES

from .. import units
from ..reading import Options, read_option
from ..table_output import Cell
from . import fractions, spellings
from .spellings import HEAT, MEASUREMENTS, OF_AIR, SIZES, SPEEDS, key_of

HEADER_SEARCH = 200  # rows
_PURE = "pure"  # `using` this, a log's columns of purity are left out
WHOLE = 3  # the score of a header that has all it needs
_BRACKETED = re.compile(r"(.+?)[\[({]\s*(.*?)\s*[\])}]\W*")
_OF_THROAT = re.compile(r"(?i)[rdhy][ /_]?(\*|t|th|throat|star)")
_NUMBERED = re.compile(r"(.*?[^\W\d_])[\s_#.-]*(\d+)")
# What a header needs, each with the roles that will do
_OF_CONTOURS = {"x": ("x", "z"), "the diameter, radius, area, height or half-height": SIZES}
_OF_TUBES = {
    "the fill's pressure (p1)": ("fill_p", "p"),
    "the shock's speed (Us) or its times (t1, t2)": SPEEDS,
}
_OF_TUNNELS = {
    "the reservoir's pressure (p0)": ("p0",),
    "the reservoir's temperature (T0)": HEAT,
    "one of pitot, p, mach or area_ratio": MEASUREMENTS,
}


class Column(NamedTuple):
    position: int
    heading: str
    role: str
    unit: str
    name: str  # the heading without its unit
    numbered: bool = False  # as one probe of a rake
    qualified: bool = False  # by a word of the user's, as in "p0 set"
    barometer: float | None = None

    @property
    def si(self) -> str:
        return QUANTITIES[spellings.QUANTITY.get(self.role, self.role)].si

    @property
    def is_relative(self) -> bool:
        """Whether it is a length in throat radii or the like, as x/R* is."""
        return self.si == "m" and bool(_OF_THROAT.fullmatch(self.unit))

    def scale(self, text: str | None = None) -> units.Unit:
        """Of its own unit, or of a cell's."""
        if self.role in fractions.ROLES:
            return fractions.scale(self.name, text or self.unit)
        return units.absolute(text or ("" if self.is_relative else self.unit), self.si, self.barometer)


class Wanted(NamedTuple):
    """What the options ask for. Names are without case, spaces or punctuation."""

    measurement: str | None
    roles: dict[str, str | None]  # by name; None where the name itself tells
    units: dict[str, str]  # by role or by name
    barometer: float | None = None
    given: Collection[str] = ()  # the inputs that hold for the whole log
    is_contour: bool = False
    of_air: (
        Collection[str] | None
    ) = ()  # those of OF_AIR that suit the gas; None if it is to be taken as pure
    is_expansion_tube: bool = False

    @property
    def has_nozzle(self) -> bool:
        return bool({"mach", "area_ratio", "nozzle"} & set(self.given))


def _texts(given: str | Iterable[str] | Mapping[str, object] | None) -> list[str]:
    if isinstance(given, Mapping):
        return [f"{name}={value}" for name, value in given.items()]
    return [given] if isinstance(given, str) else list(given or ())


def read_wanted(options: Options, given: Collection[str], of_air: Collection[str]) -> Wanted:
    measurement, roles, using = None, {}, _texts(options.get("using"))
    for text in (text for text in using if text != _PURE):
        role, equals, name = text.partition("=")
        if equals and role not in spellings.ROLES:
            raise InputError(f"`using` {text}: before the = goes one of {', '.join(spellings.ROLES)}")
        if role in MEASUREMENTS:
            measurement = role
        if equals or role not in MEASUREMENTS:
            roles[key_of(name if equals else text)] = role if equals else None
    pairs = [text.partition("=") for text in _texts(options.get("column_unit"))]
    if not all(name and unit for name, _, unit in pairs):
        raise InputError("`column_unit` takes a column and its unit, as in p0=psia")
    barometer = read_option("barometer", options.get("barometer"))
    if barometer is not None and not 3e4 < barometer < 1.2e5:
        raise InputError(
            f"`barometer` = {barometer:g} Pa is no air pressure; give its unit, as in 14.696psia"
        )
    column_units = {key_of(name): unit for name, _, unit in pairs}
    return Wanted(
        measurement, roles, column_units, barometer, given, of_air=None if _PURE in using else of_air
    )


def _readings(heading: str) -> Iterable[tuple[str, str]]:
    """Name and unit in "p0", "p0 [psia]", "p0 (psia)", "p0, psia", "p0/psia", "p0 in psia", "p0_psia"."""
    text = " ".join(unicodedata.normalize("NFKC", heading.replace("º", "°")).split())
    if len(text) > 80:
        return
    if match := _BRACKETED.fullmatch(text):
        yield match[1].strip(), match[2]
    yield text, ""
    for gap in reversed(list(re.finditer(r"(?:[\s_,/-]+(?:in[\s_]+)?|(?=°))", text))):
        yield text[: gap.start()], re.sub(r"_(?:per_)?", "/", text[gap.end() :]).replace("deg/", "deg")


def _is_arrival(name: str, unit: str) -> bool:
    """t1 in seconds is more likely a blowdown's."""
    if not (match := spellings.ARRIVAL.fullmatch(key_of(name))):
        return False
    try:
        return bool(match[1]) or units.unit(unit, "s").scale < 1
    except InputError:
        return False


def _recognise(position: int, heading: str, wanted: Wanted) -> Column | None:
    known = spellings.IN_CONTOURS if wanted.is_contour else spellings.IN_LOGS
    if wanted.is_expansion_tube:
        known = known | spellings.IN_EXPANSION_TUBES
    if not wanted.is_contour and (fraction := fractions.role_of(heading)):
        bracketed = _BRACKETED.fullmatch(heading.strip())
        name, unit = (bracketed[1].strip(), bracketed[2]) if bracketed else (heading.strip(), "")
        return Column(position, heading, wanted.roles.get(key_of(name)) or fraction, unit, name)
    for name, unit in _readings(heading):
        role = wanted.roles.get(key_of(name)) or wanted.roles.get(key_of(heading))
        is_arrival = not wanted.is_contour and _is_arrival(name, unit)
        if role := role or ("time" if is_arrival else known.get(key_of(name))):
            if (
                (whole := _BRACKETED.fullmatch(heading))
                and whole[1].strip() != name
                and _BRACKETED.fullmatch(unit)
            ):
                return Column(position, heading, role, whole[2], whole[1].strip(), qualified=True)
            return Column(position, heading, role, unit, name)
        stem = re.fullmatch(r"(.*[^\W\d_]|.*\d(?=[\s_#-]))[\s_#.-]*\d{1,3}", name)
        if (
            stem
            and len(stem[1]) > 1
            and key_of(stem[1]) not in ("pt", "tt")
            and (role := known.get(key_of(stem[1])))
        ):
            return Column(position, heading, role, unit, name, numbered=True)
    return None


def _is_shock(column: Column) -> bool:
    return column.role in SPEEDS and not column.qualified and not unit_fault(column)


def candidates_in(header: Iterable[Cell], wanted: Wanted) -> list[Column]:
    texts = ((position, cell) for position, cell in enumerate(header) if isinstance(cell, str))
    found = [column for position, heading in texts if (column := _recognise(position, heading, wanted))]
    tube = spellings.IN_TUBES if any(map(_is_shock, found)) else {}
    columns = []
    for column in found:
        key = key_of(column.name)
        role = wanted.roles.get(key) or tube.get(key, column.role)
        unit = column.unit or wanted.units.get(key) or wanted.units.get(key_of(role), "")
        columns.append(column._replace(role=role, unit=unit, barometer=wanted.barometer))
    return columns


def may_be_expansion_tube(header: Sequence[str], wanted: Wanted) -> bool:
    """Whether it has a shock's speed, and what could be an acceleration tube's fill."""
    plainly = {column.role for column in candidates_in(header, wanted)}
    columns = candidates_in(header, wanted._replace(is_expansion_tube=True))
    roles = {column.role for column in columns if not column.qualified and not unit_fault(column)}
    is_meant = "second_velocity" in roles or "accelerator_p" in plainly or "accelerator" in wanted.given
    return is_meant and "accelerator_p" in roles and any(map(_is_shock, columns))


def has_shock(header: Iterable[Cell], wanted: Wanted) -> bool:
    return any(map(_is_shock, candidates_in(header, wanted)))


def _score(row: Iterable[Cell], wanted: Wanted) -> int:
    roles = {column.role for column in candidates_in(row, wanted)}
    if wanted.is_contour:
        return WHOLE * bool({"x", "z"} <= roles or (roles & {"x", "z"} and roles & set(SIZES)))
    if "fill_p" in roles and roles & set(SPEEDS):
        return WHOLE
    return (
        ("p0" in roles)
        + bool(roles & set(HEAT))
        + bool(roles & set(MEASUREMENTS) or (wanted.has_nozzle and "p0" in roles))
    )


def find_header(rows: Iterable[Iterable[Cell]], wanted: Wanted) -> tuple[int, int]:
    """How many of the three needed columns the best of the first rows seems to name, and its place."""
    scores = [_score(row, wanted) for row in islice(rows, HEADER_SEARCH)]
    return (max(scores), scores.index(max(scores))) if scores else (0, 0)


def no_header(rows: Iterable[Iterable[Cell]], wanted: Wanted) -> InputError:
    """It says what the row that is most like a header lacks."""
    columns = max((candidates_in(row, wanted) for row in rows), key=len, default=[])
    roles = {column.role for column in columns}
    is_tube = roles & {"fill_p", "fill_T", *SPEEDS} and not roles & {"p0", *HEAT}
    needs = _OF_CONTOURS if wanted.is_contour else _OF_TUBES if is_tube else _OF_TUNNELS
    missing = {words: needed for words, needed in needs.items() if not roles & set(needed)} or needs
    found = f"beside {' and '.join(repr(c.heading.strip()) for c in columns[:3])}, " if columns else ""
    advice = (
        "write them as in 'x [mm], diameter [mm]'"
        if wanted.is_contour
        else f"name a column of your own as in `using` {next(iter(missing.values()))[0]}=NAME"
    )
    other = "" if columns or wanted.is_contour else ", or else for a shock tube's p1 and shock speed"
    return InputError(
        f"found no header: {found}it needs a column for {' and for '.join(missing)}{other}; {advice}"
    )


def unit_fault(column: Column) -> InputError | None:
    try:
        column.scale()
    except InputError as error:
        return type(error)(f"column {column.heading!r}: {error}")
    return None


def _siblings(column: Column, header: Sequence[str]) -> list[str]:
    """P2 and P3 beside P1, which then may be a model's tap too."""
    if not (numbered := _NUMBERED.fullmatch(column.name)) or column.numbered or not int(numbered[2]):
        return []
    names = [next((name for name, _ in _readings(h) if _NUMBERED.fullmatch(name)), "") for h in header]
    stems = {name: key_of(match[1]) for name in names if (match := _NUMBERED.fullmatch(name))}
    alike = [
        name
        for name, stem in stems.items()
        if stem == key_of(numbered[1]) and key_of(name) not in spellings.IN_LOGS
    ]
    return [
        name
        for name in alike
        if ("0" in numbered[2][:1]) == key_of(name).removeprefix(stems[name]).startswith("0")
    ]


def _the_column(
    header: Sequence[str], candidates: list[Column], roles: Sequence[str], wanted: Wanted
) -> Column:
    named = [column for column in candidates if column.role in roles]
    chosen = [
        column for column in named if wanted.roles.keys() & {key_of(column.name), key_of(column.heading)}
    ]
    if not (named := chosen or named):
        other = {"pitot": "; or fix the nozzle by `mach` or `area_ratio`", "fill_T": "; or give `T`"}.get(
            roles[0], ""
        )
        raise InputError(
            f"the header has no column for {' or '.join(roles[:4])}; name it, as in `using` "
            f"{roles[0]}=NAME{other}"
        )
    # A column such as "t0 [s]" or "p0_error" is the user's own, if a proper one is there too.
    if not (usable := [column for column in named if not unit_fault(column)]):
        gauge = [c for c in named if isinstance(unit_fault(c), units.GaugePressureError)]
        raise unit_fault((gauge or named)[0]) or AssertionError
    if not chosen:
        if all(column.qualified for column in usable):
            headings = " or ".join(repr(column.heading) for column in usable)
            raise InputError(
                f"{usable[0].role} may be in {headings}; choose, as in `using` {shlex.quote(usable[-1].name)}"
            )
        usable = [column for column in usable if not column.qualified]
        sure = [
            c for c in usable if not c.numbered and (c.role.startswith("fill") or not _siblings(c, header))
        ]
        first, others = usable[0], _siblings(usable[0], header)
        if not sure and others and first.role != wanted.measurement:
            meaning = (
                "free stream's pressure"
                if first.role == "p"
                else QUANTITIES[spellings.QUANTITY.get(first.role, first.role)].label
            )
            raise InputError(
                f"{first.name} beside {' and '.join(others[:2])} may be one of a row of taps; if it is the "
                f"{meaning}, "
                f"write `using` {shlex.quote(first.role if first.role in MEASUREMENTS else first.name)}"
            )
        usable = sure or usable
    if len(usable) > 1:
        headings = " and ".join(repr(column.heading) for column in usable)
        if len({column.role for column in usable}) > 1:
            raise InputError(f"the columns {headings} each fix the flow; choose one with `using`")
        name = usable[0].name if len({key_of(column.name) for column in usable}) > 1 else usable[0].heading
        raise InputError(
            f"the columns {headings} all give {usable[0].role}; choose one, as in "
            f"`using` {shlex.quote(name)}, or rename the others"
        )
    return usable[0]


def _of_contour(candidates: list[Column]) -> list[Column]:
    """All that may give the wall, as only their numbers show which do."""
    usable = [column for column in candidates if not column.qualified and not unit_fault(column)]
    # Beside "x [mm]", a bare "station" counts the points.
    with_units = {column.role for column in usable if column.unit}
    usable = [column for column in usable if column.unit or column.role not in with_units]
    axes = [column for column in usable if column.role in ("x", "z")]
    sizes = [column for column in usable if column.role in SIZES]
    if not axes or not (sizes or len({column.role for column in axes}) == 2):
        unusable = [column for column in candidates if column not in usable]
        doubtful = next((c for c in unusable if (c.role in SIZES) == bool(axes)), unusable[0])
        raise unit_fault(doubtful) or InputError(
            f"{doubtful.heading!r} may not be the wall's {doubtful.role}; if it is, name it {doubtful.role}"
        )
    return [axes[0], *sizes, *axes[1:], *(column for column in usable if column.role == "width")]


def _of_air(header: Sequence[str], candidates: list[Column], wanted: Wanted) -> list[Column]:
    """The column that tells each run's share of air, with any T and p of a sound speed."""
    usable = [column for column in candidates if not column.qualified and not unit_fault(column)]
    named = {c.role for c in candidates if wanted.roles.keys() & {key_of(c.name), key_of(c.heading)}}
    # With no unit, "a" may be anything.
    found = {column.role for column in usable if column.unit or len(column.name) > 2}
    roles = [role for role in OF_AIR if role in named] or [r for r in wanted.of_air or () if r in found]
    if roles[:1] == ["a"]:
        return [
            _the_column(header, candidates, [r], wanted)
            for r in ("a", "sound_T", "sound_p")
            if r in found | named
        ]
    return [_the_column(header, candidates, [role], wanted) for role in roles[:1]]


def choose_columns(header: Sequence[str], wanted: Wanted) -> list[Column]:
    """The first two are those that every row needs."""
    candidates = candidates_in(header, wanted)
    if wanted.is_contour:
        return _of_contour(candidates)
    names = {key_of(text) for c in candidates for text in (c.name, c.heading)}
    if missing := wanted.roles.keys() - names:
        raise InputError(
            f"`using` {min(missing)} is neither {', '.join(MEASUREMENTS[:4])} nor a column that is known "
            "to give one; write both, as in `using` pitot=NAME"
        )
    if missing := wanted.units.keys() - names - {key_of(c.role) for c in candidates}:
        raise InputError(f"`column_unit` names {min(missing)}, which is no column that is read")

    def the(*roles: str) -> list[Column]:
        return [_the_column(header, candidates, roles, wanted)]

    def has(*roles: str) -> bool:
        return any(c.role in roles and not c.qualified and not unit_fault(c) for c in candidates)

    measured: tuple[str, ...] = (wanted.measurement,) if wanted.measurement else MEASUREMENTS
    is_fixed, is_shots = (
        {"mach", "area_ratio"} & set(wanted.given),
        has(*SPEEDS) and not (has("p0") and has(*HEAT)),
    )
    if wanted.is_expansion_tube:  # whose flow the shocks fix
        if wanted.measurement not in (None, "area_ratio"):
            raise InputError(
                f"an expansion tube is reduced by its shocks, and not `using` {wanted.measurement}"
            )
        measured, is_shots = ("area_ratio",), True
        # Of the numbered names, only a third shock's speed leaves a doubt.
        header = [column.heading for column in candidates if column.role == "velocity"]
    elif is_shots:
        measured = tuple(role for role in measured if role in ("pitot", "mach", "area_ratio"))
    elif has(*MEASUREMENTS[:4]) and not wanted.measurement:
        measured = MEASUREMENTS[:4]
    is_optional = (is_shots or wanted.has_nozzle) and not has(*measured)
    if not is_shots:
        heat = (
            HEAT[:1] if has("T0") and "h0" not in wanted.roles.values() else HEAT[1:] if has("h0") else HEAT
        )
        columns = the("p0") + the(*heat)
    else:
        speed = next(role for role in SPEEDS if has(role))
        times = [c for c in candidates if c.role == "time"]
        arrivals = [c for c in times if not spellings.is_interval(c.name)]
        times = arrivals if len(arrivals) > 1 else [c for c in times if c not in arrivals] or times
        columns = (
            the("fill_p")
            + (times if speed == "time" else the(speed))
            + ([] if "T" in wanted.given else the("fill_T"))
        )
        if wanted.is_expansion_tube:
            others = ("second_velocity",) + (() if "accelerator_T" in wanted.given else ("accelerator_T",))
            columns += the("accelerator_p") + [c for role in others if has(role) for c in the(role)]
        elif has("supply_p", "p0"):
            columns += [c._replace(role="supply_p") for c in the("supply_p", "p0")]
    return columns + ([] if is_fixed or is_optional else the(*measured)) + _of_air(header, candidates, wanted)
