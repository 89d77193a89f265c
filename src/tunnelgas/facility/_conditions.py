"""Conditions: a facility's stations and numbers, with a status for each condition."""

import functools
import html
from collections.abc import Callable, Iterable
from types import SimpleNamespace
from typing import Any

import numpy as np

from .._base.arrays import Array, read_only
from .._base.errors import MissingPropertyError, quietly
from .._base.labels import SI_UNITS
from .._gas import cautions_by_element
from .._state import State, assemble, blanked
from ..flow import Stream
from ..flow._stream import FLOW_PROPERTIES

Station = State | Stream
Key = tuple[str, str]  # a station, or "" for none, and a quantity

_OF_STATE = ("T", "p", "rho", "h", "s", "gamma", "a", "Z", "mu")
_VISCOUS = ("mu", "unit_reynolds")
_SHOWN = ("T", "p", "rho", "velocity", "mach")
_PLACES = {
    "post_shock": "behind the shock",
    "pitot": "at the pitot tube",
    "cone": "on the cone",
    "wedge": "on the wedge",
}


def place(station: str) -> str:
    return _PLACES.get(station, station.replace("_", " "))


def state_of(station: Station) -> State:
    return station.state if isinstance(station, Stream) else station


def kept(station: Any, mask: Any, shape: tuple[int, ...]) -> Any:
    """A flat station in this shape, with NaN outside the mask."""
    state = state_of(station)
    rows = state._row if mask.all() else blanked([np.array(column) for column in state._row], ~mask)
    state = assemble(state.gas._taking(lambda own: own.reshape(shape)), rows, shape, True)
    if not isinstance(station, Stream):
        return state
    details = {name: np.where(mask, values, np.nan) for name, values in station._details.items()}
    stream = type(station).__new__(type(station))
    stream.__setstate__((state, np.where(mask, station.velocity, np.nan), details))
    return stream


def _cell(values: Array) -> str:
    if not len(values := values[np.isfinite(values)]):
        return ""
    return " to ".join(dict.fromkeys(f"{x:.6g}" for x in (values.min(), values.max())))


class Conditions:
    """What a `facility` function returns. Its stations, which are States or Streams, and its numbers are
    attributes, named as the command's JSON keys. `print` shows them all."""

    def __init__(
        self,
        shape: tuple[int, ...],
        values: dict[str, Any],
        shown: dict[str, Any],
        notes: tuple[dict[int, str], dict[int, list[str]]],
    ) -> None:
        self.shape = shape
        self._values = values  # flat; a number that is seldom read is a function that gives it
        self._shown = shown  # by name, the mask outside which it has no meaning
        self._reasons, self._cautions = notes
        self._spreads: dict[
            str, tuple[Array, Any]
        ] = {}  # by column: the uncertainty, and the input that rules it

    def __getstate__(self) -> dict[str, Any]:
        values = {name: self._flat(name) for name in self._values}
        return {
            "format": 1,
            "given": (self.shape, values, self._shown, (self._reasons, self._cautions)),
            "spreads": self._spreads,
        }

    def __setstate__(self, stored: dict[str, Any]) -> None:
        Conditions.__init__(self, *stored["given"])
        self._spreads = stored["spreads"]

    def _flat(self, name: str) -> Any:
        if callable(value := self._values[name]):
            with quietly():
                value = self._values[name] = value()
        return value

    def _mask(self, name: str) -> Any:
        return self._solved & self._shown.get(name, True)

    @functools.cached_property
    def _solved(self) -> Any:
        solved = np.ones(self.shape, bool).ravel()
        solved[list(self._reasons)] = False
        return solved

    def __getattr__(self, name: str) -> Any:
        if name not in vars(self).get("_values", ()):
            raise AttributeError(
                f"these Conditions have no {name}; they have {', '.join(vars(self).get('_values', ()))}"
            )
        value, mask = self._flat(name), self._mask(name)
        if isinstance(value, Station):
            value = kept(value, mask, self.shape)
        elif isinstance(value, np.ndarray) and value.dtype != object:
            value = read_only(np.where(mask, value, np.nan), self.shape)
        else:
            value = value.reshape(self.shape)[()]
        vars(self)[name] = value
        return value

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *self._values]

    @property
    def stations(self) -> tuple[str, ...]:
        """The names of its States and Streams."""
        return tuple(name for name, value in self._values.items() if isinstance(value, Station))

    @property
    def status(self) -> Any:
        """For each condition: "ok", or "warning: " or "error: " and the reason."""
        return self._statuses(()).reshape(self.shape)[()]

    def _statuses(self, viscous: Iterable[str]) -> Any:
        statuses, cautions = np.full(len(self._solved), "ok", object), dict(self._cautions)
        for name in viscous:
            for i, caution in cautions_by_element(state_of(getattr(self, name)), viscosity=True).items():
                cautions[i] = [*cautions.get(i, ()), f"{place(name)}: {caution}"]
        for i, own in cautions.items():
            statuses[i] = "warning: " + "; ".join(own)
        for i, reason in self._reasons.items():
            statuses[i] = f"error: {reason}"
        return statuses

    @functools.cached_property
    def columns(self) -> dict[str, Key]:
        """By the name of each column: its station, or "" for none, and its quantity. x_O2 is a mole
        fraction."""
        keys, fractions = [], []
        for name, value in self._values.items():
            if not isinstance(value, Station):
                keys += [("", name)] if getattr(value, "dtype", None) != np.dtype(object) else []
                continue
            model = state_of(value).gas._model
            names = (*_OF_STATE, *FLOW_PROPERTIES[: None if isinstance(value, Stream) else 2])
            keys += [(name, own) for own in names if not (own in _VISCOUS and model.lacks("viscosity"))]
            fractions += [(name, own) for own in state_of(value)[:1]._fraction_columns()]
        return {"_".join(filter(None, key)): key for key in (*keys, *fractions)}

    def to_dict(self, columns: Iterable[str] | None = None) -> dict[str, Any]:
        """These `columns`, or all of them, flat; any uncertainties; and the status, which here also tells of
        any viscosity among them."""
        table: dict[str, Any] = {}
        viscous: dict[str, bool] = {}
        fractions: Callable[[str], Any] = functools.cache(
            lambda own: state_of(getattr(self, own))._fraction_columns()
        )
        for column in self.columns if columns is None else columns:
            if column not in self.columns:
                raise MissingPropertyError(f"there is no column {column!r}; see Conditions.columns")
            station, name = self.columns[column]
            source: Any = getattr(self, station) if station else self
            if name.startswith("x_"):
                values = fractions(station)[name]
            elif name in FLOW_PROPERTIES and isinstance(source, State):
                values = 0 * source.T
            else:
                with quietly():
                    values = getattr(state_of(source) if station and name in _OF_STATE else source, name)
            viscous |= {station: True} if name in _VISCOUS else {}
            table[column] = np.ravel(values)
            if column in self._spreads:
                table[f"u({column})"], table[f"dominant({column})"] = self._spreads[column]
        return table | {"status": self._statuses(viscous)}

    def _nested(self, part: int) -> SimpleNamespace:
        if not self._spreads:
            raise MissingPropertyError("only the Conditions of facility.uncertainty have uncertainties")
        nested = SimpleNamespace(**{name: SimpleNamespace() for name in self.stations})
        for column, spread in self._spreads.items():
            station, name = self.columns[column]
            setattr(getattr(nested, station, nested), name, spread[part].reshape(self.shape)[()])
        return nested

    @property
    def uncertainty(self) -> Any:
        """The standard uncertainties, as in `.uncertainty.free_stream.T`."""
        return self._nested(0)

    @property
    def dominant_input(self) -> Any:
        """The input that adds most to each uncertainty."""
        return self._nested(1)

    def _rows(self) -> list[list[str]]:
        """For an array, a cell has the least and the greatest."""
        numbers = [name for station, name in self.columns.values() if not station]
        table = self.to_dict([*(f"{own}_{name}" for own in self.stations for name in _SHOWN), *numbers])
        units = (SI_UNITS[name].replace("**", "") for name in _SHOWN)
        rows = [
            ["", *(f"{name} [{unit}]" if unit else name for name, unit in zip(_SHOWN, units, strict=True))]
        ]
        rows += [[own, *(_cell(table[f"{own}_{name}"]) for name in _SHOWN)] for own in self.stations]
        return rows + [[name, _cell(table[name]), *[""] * (len(_SHOWN) - 1)] for name in numbers]

    def _summary(self) -> str:
        doubts = len(self._cautions.keys() - self._reasons.keys())
        return (
            f"shape {self.shape}: {len(self._reasons)} failed, and {doubts} have a warning"
            if self.shape
            else self.status
        )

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
