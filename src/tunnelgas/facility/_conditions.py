"""Conditions: a facility's stations and numbers, with a status for each condition."""

import functools
import html
from collections.abc import Callable, Iterable
from types import SimpleNamespace
from typing import TYPE_CHECKING, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

from .._base.arrays import Array, Value, read_only
from .._base.caching import cached_property
from .._base.errors import Mask, MissingPropertyError, quietly
from .._base.machines import STATIONS
from .._base.quantities import QUANTITIES, WORDS
from .._gas import cautions_by_element
from .._solvers import lacks
from .._state import State
from ..flow import Stream
from ..flow._stream import FLOW_PROPERTIES, Station, shaped_station, state_of

Objects: TypeAlias = NDArray[np.object_]
# Each is flat. A number that is seldom read is a function that gives it.
Result: TypeAlias = Station | Array | Mask | Objects | Callable[[], Array | Objects]
Key: TypeAlias = tuple[str, str]  # a station, or "" for none, and a quantity
Notes: TypeAlias = tuple[dict[int, str], dict[int, list[str]]]  # by flat index, the failures and the warnings
Spreads: TypeAlias = dict[str, tuple[Array, NDArray[np.str_]]]  # by column, with the input that dominates

_OF_STATE = ("T", "p", "rho", "h", "s", "gamma", "a", "Z", "mu")
_VISCOUS = ("mu", "unit_reynolds")
_SHOWN = ("T", "p", "rho", "velocity", "mach")
_SPELLINGS = {"total_enthalpy": "h0", "freestream": "free_stream"}
_PLACES = {
    "post_shock": "behind the shock",
    "pitot": "at the pitot tube",
    "cone": "on the cone",
    "wedge": "on the wedge",
}


class _Pickled(TypedDict):
    format: int
    given: tuple[tuple[int, ...], dict[str, Result], dict[str, Mask], Notes]
    spreads: Spreads


def place(station: str) -> str:
    return _PLACES.get(station, station.replace("_", " "))


def _cell(values: Array | Objects) -> str:
    if values.dtype.kind != "f":
        return ", ".join(dict.fromkeys(filter(None, map(str, values.tolist()))))
    values = values[np.isfinite(values)]
    return " to ".join(dict.fromkeys(f"{x:.6g}" for x in (values.min(), values.max()))) if len(values) else ""


class Conditions:
    """The base of what each machine returns: its stations and numbers, for one condition or an array.

    A station is a State, or a Stream if the gas moves there. Stations and numbers are attributes, named as
    the command's JSON keys, and each machine's subclass lists them. Some exist only if the inputs ask for
    them, such as `cone`. `print` shows them all, and `to_dict` gives them as columns.

    Attributes
    ----------
    shape : tuple of int
        The shape to which the inputs broadcast; () for a single condition.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.tunnel("N2", p0=1e6, T0=600, mach=[3, 4])
    >>> isinstance(run, tg.facility.Conditions), run.stations
    (True, ('reservoir', 'throat', 'free_stream', 'post_shock', 'pitot'))
    >>> run.to_dict(["free_stream_T"])["free_stream_T"].round()
    array([216., 144.])
    """

    def __init__(
        self, shape: tuple[int, ...], values: dict[str, Result], shown: dict[str, Mask], notes: Notes
    ) -> None:
        self.shape = shape
        self._values = values
        self._shown = shown  # by name, the mask outside which it has no meaning
        self._reasons, self._cautions = notes
        self._spreads: Spreads = {}

    def __getstate__(self) -> _Pickled:
        values = {name: self._flat(name) for name in self._values}
        given = self.shape, values, self._shown, (self._reasons, self._cautions)
        return {"format": 1, "given": given, "spreads": self._spreads}

    def __setstate__(self, stored: _Pickled) -> None:
        Conditions.__init__(self, *stored["given"])
        self._spreads = stored["spreads"]

    def _flat(self, name: str) -> Result:
        if callable(value := self._values[name]):
            with quietly():
                value = self._values[name] = value()
        return value

    @cached_property
    def _solved(self) -> Mask:
        solved = np.ones(self.shape, bool).ravel()
        solved[list(self._reasons)] = False
        return solved

    def _advice(self, name: str) -> str:
        """How a result that was asked for by another name is spelt."""
        station = next(
            (station for station in self.stations if name.startswith(f"{station}_")), "free_stream"
        )
        quantity = name.removeprefix(f"{station}_")
        if station in self._values and quantity in (*_OF_STATE, *FLOW_PROPERTIES):
            is_nested = quantity in _OF_STATE and isinstance(self._values[station], Stream)
            return f"write .{station}{'.state' * is_nested}.{quantity}"
        return f"write .{_SPELLINGS[name]}" if name in _SPELLINGS else f"they have {', '.join(self._values)}"

    def _attribute(self, name: str) -> Value:
        values = vars(self).get("_values", ())
        if name not in values:
            raise AttributeError(f"these Conditions have no {name}; {self._advice(name) if values else ''}")
        value, mask = self._flat(name), self._solved & self._shown.get(name, True)
        if isinstance(value, Station):
            vars(self)[name] = shaped_station(value, mask, self.shape)
        elif (array := np.asarray(value)).dtype == bool:
            vars(self)[name] = (mask & array).reshape(self.shape) if self.shape else (mask & array).item()
        elif array.dtype == object:
            vars(self)[name] = (np.where(mask, array, "") if name in WORDS else array).reshape(self.shape)[()]
        else:  # a history has an axis of its own, which is the last
            vars(self)[name] = read_only(
                np.where(mask, array.T, np.nan).T.ravel(), self.shape + array.shape[1:]
            )
        return vars(self)[name]

    if not TYPE_CHECKING:  # so that a type checker rejects a misspelt attribute
        __getattr__ = _attribute

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *self._values]

    @property
    def stations(self) -> tuple[str, ...]:
        """The names of its States and Streams."""
        return tuple(name for name, value in self._values.items() if isinstance(value, Station))

    @property
    def status(self) -> Value:
        """For each condition, a str: "ok", or "warning: " or "error: " and the reasons."""
        return self._statuses(()).reshape(self.shape)[()]

    def _statuses(self, viscous: Iterable[str]) -> Objects:
        statuses, cautions = np.full(len(self._solved), "ok", object), dict(self._cautions)
        for name in viscous:
            for i, caution in cautions_by_element(state_of(getattr(self, name)), viscosity=True).items():
                cautions[i] = [*cautions.get(i, ()), f"{place(name)}: {caution}"]
        for i, sentences in cautions.items():
            statuses[i] = "warning: " + "; ".join(dict.fromkeys(sentences))
        for i, reason in self._reasons.items():
            statuses[i] = f"error: {reason}"
        return statuses

    @cached_property
    def columns(self) -> dict[str, Key]:
        """By the name of each column, its station, or "" for none, and its quantity."""
        keys, fractions = [], []
        for name, value in self._values.items():
            if not isinstance(value, Station):
                keys += [("", name)] if name not in STATIONS and getattr(value, "ndim", 1) == 1 else []
                continue
            lacks_viscosity = lacks(state_of(value).gas, "viscosity")
            quantities = (*_OF_STATE, *FLOW_PROPERTIES[: None if isinstance(value, Stream) else 2])
            keys += [
                (name, quantity) for quantity in quantities if not (quantity in _VISCOUS and lacks_viscosity)
            ]
            fractions += [(name, fraction) for fraction in state_of(value)[:1]._fraction_columns()]
        return {"_".join(filter(None, key)): key for key in (*keys, *fractions)}

    def to_dict(self, columns: Iterable[str] | None = None) -> dict[str, Value]:
        """Give the results as flat columns, as `pandas.DataFrame` takes them.

        Parameters
        ----------
        columns : iterable of str, optional
            Names from `columns`, such as "free_stream_T"; by default all of them.

        Returns
        -------
        dict of numpy.ndarray
            The columns in SI units, any uncertainties, and "status". That also warns of a doubtful viscosity,
            if one is among the columns.
        """
        table: dict[str, Value] = {}
        viscous: list[str] = []
        fractions = functools.cache(lambda station: state_of(getattr(self, station))._fraction_columns())
        for column in self.columns if columns is None else columns:
            if column not in self.columns:
                raise MissingPropertyError(f"there is no column {column!r}; see Conditions.columns")
            station, name = self.columns[column]
            table[column] = np.ravel(
                fractions(station)[name] if name.startswith("x_") else self._read(station, name)
            )
            if name in _VISCOUS and station not in viscous:
                viscous.append(station)
            if column in self._spreads:
                table[f"u({column})"], table[f"dominant({column})"] = self._spreads[column]
        return table | {"status": self._statuses(viscous)}

    def _read(self, station: str, name: str) -> Value:
        if not station:
            return getattr(self, name)
        source = getattr(self, station)
        if name in FLOW_PROPERTIES and isinstance(source, State):
            return 0 * source.T
        with quietly():
            return getattr(source if name in FLOW_PROPERTIES else state_of(source), name)

    def _nested(self, part: int) -> SimpleNamespace:
        if not self._spreads:
            raise MissingPropertyError("only the Conditions of facility.uncertainty have uncertainties")
        nested = SimpleNamespace(**{name: SimpleNamespace() for name in self.stations})
        for column, spread in self._spreads.items():
            station, name = self.columns[column]
            setattr(getattr(nested, station, nested), name, np.reshape(spread[part], self.shape)[()])
        return nested

    @property
    def uncertainty(self) -> SimpleNamespace:
        """The standard uncertainties from `facility.uncertainty`, as in `.uncertainty.free_stream.T`."""
        return self._nested(0)

    @property
    def dominant_input(self) -> SimpleNamespace:
        """The input that adds most to each uncertainty, as in `.dominant_input.free_stream.T`."""
        return self._nested(1)

    def _rows(self) -> list[list[str]]:
        """For an array, a cell has the least and the greatest."""
        numbers = [name for station, name in self.columns.values() if not station]
        table = self.to_dict(
            [*(f"{station}_{name}" for station in self.stations for name in _SHOWN), *numbers]
        )
        rows = [["", *(QUANTITIES[name].heading(name, "si") for name in _SHOWN)]]
        rows += [
            [station, *(_cell(table[f"{station}_{name}"]) for name in _SHOWN)] for station in self.stations
        ]
        rows += [[name, _cell(table[name]), *[""] * (len(_SHOWN) - 1)] for name in numbers]
        return [row for row in rows if any(row[1:])]

    def _summary(self) -> str:
        if not self.shape:
            return self.status
        doubts = len(self._cautions.keys() - self._reasons.keys())
        return f"shape {self.shape}: {len(self._reasons)} failed, and {doubts} have a warning"

    def __repr__(self) -> str:
        rows = self._rows()
        first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
        lines = (
            "  ".join([label.ljust(first), *map(str.rjust, cells, widths)]).rstrip() for label, *cells in rows
        )
        return "\n".join([*lines, self._summary()])

    def _repr_html_(self) -> str:
        rows = (
            "<tr>" + "".join(f"<t{'d' if i and j else 'h'}>{html.escape(cell)}" for j, cell in enumerate(row))
            for i, row in enumerate(self._rows())
        )
        return f"<table>{''.join(rows)}</table><p>{html.escape(self._summary())}</p>"
