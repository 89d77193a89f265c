"""ShockLayer: the flow between a blunt body and its bow shock. ShockLayers: an array of those."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._base.arrays import Array, Index
from ..._base.errors import MissingPropertyError
from .._pickling import Stored
from .._stream import Stream
from ._body import Body


@dataclass(frozen=True, eq=False, repr=False)
class ShockLayer(Stored):
    """The flow that `blunt_body` has found. x runs downstream from the nose, and r from the axis.

    Parameters
    ----------
    stream : Stream
        The oncoming flow, as it was given.
    body : Body
        The body, as it was given.
    wall_temperature : float or None
        The wall's temperature, if it was given [K].
    standoff : float
        The shock's distance from the nose [m].
    drag_coefficient : float
        The forebody's drag, over the dynamic pressure and the base's area. It has no friction, and the base
        is at the stream's pressure.
    velocity_gradient : float
        The rate at which the speed along the wall rises from the nose [1/s].
    velocity_gradient_error : float
        An estimate of its error, which is its change between the two finest grids [1/s].
    pitot_pressure : float
        The pressure at the nose [Pa].
    density_ratio : float
        The density behind the normal shock, over the stream's.
    s, x, r : numpy.ndarray
        The wall's points: the distance along it from the nose, and the place [m].
    p : numpy.ndarray
        The pressure at each [Pa].
    shock_x, shock_r : numpy.ndarray
        The shock's points, from the axis outwards [m].
    sonic_line : numpy.ndarray
        Two rows, the x and the r of the line on which the flow first turns sonic, from the wall out [m].
    wall_sonic_point : tuple of float, or None
        The x and r at which the flow along the wall turns sonic [m]; None if it does not.
    shock_sonic_point : tuple of float, or None
        The same, just behind the shock [m]; None if that is downstream of the body.
    mass_flow_error : float
        The mass flow that leaves the layer, over that which the shock takes in, less 1.
    stagnation_pressure_error : float
        The wall's pressure, continued to the nose, over the pitot pressure, less 1.

    Attributes
    ----------
    heat_flux : numpy.ndarray
        The laminar heat flux at the wall's points [W/m2]. It needs a wall temperature.
    nose_heat_flux : float
        The first of those [W/m2].

    Examples
    --------
    >>> import tunnelgas as tg
    >>> stream = tg.flow.Stream(tg.perfect_gas(1.4, 0.029).state(T=250, p=1e3), mach=6)
    >>> tg.flow.blunt_body(stream, tg.flow.Body.sphere(0.1))
    <ShockLayer: a standoff of 0.01487 m, and a drag coefficient of 0.875>
    """

    stream: Stream
    body: Body
    wall_temperature: float | None
    standoff: float
    drag_coefficient: float
    velocity_gradient: float
    velocity_gradient_error: float
    pitot_pressure: float
    density_ratio: float
    s: Array
    x: Array
    r: Array
    p: Array
    shock_x: Array
    shock_r: Array
    sonic_line: Array
    wall_sonic_point: tuple[float, ...] | None
    shock_sonic_point: tuple[float, ...] | None
    mass_flow_error: float
    stagnation_pressure_error: float
    # `blunt_body` fills these in.
    _heat_flux: Array | None = field(init=False)
    _field: Array = field(init=False)  # x, r and the Mach number at the grid's nodes
    _format = 1

    def __repr__(self) -> str:
        return (
            f"<ShockLayer: a standoff of {self.standoff:.4g} m, and a drag coefficient of "
            f"{self.drag_coefficient:.3f}>"
        )

    @property
    def heat_flux(self) -> Array:
        """The laminar heat flux into the wall, at its points, W/m2."""
        if self._heat_flux is None:
            raise MissingPropertyError("the heat flux needs a `wall_temperature`")
        return self._heat_flux

    @property
    def nose_heat_flux(self) -> float:
        """The heat flux at the stagnation point, W/m2."""
        return float(self.heat_flux[0])

    def mach_field(self) -> tuple[Array, Array, Array]:
        """Give the Mach number between the wall and the shock, as for `contourf`.

        Returns
        -------
        x, r : numpy.ndarray
            The grid's nodes [m]. The first row lies on the wall, and the last on the shock.
        mach : numpy.ndarray
            The Mach number at each.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> stream = tg.flow.Stream(tg.perfect_gas(1.4, 0.029).state(T=250, p=1e3), mach=6)
        >>> x, r, mach = tg.flow.blunt_body(stream, tg.flow.Body.sphere(0.1)).mach_field()
        >>> print(mach[-1, 0].round(2))
        0.4
        """
        x, r, mach = self._field
        return x, r, mach

    def to_dict(self) -> dict[str, Array]:
        """Columns of one length, in SI: the wall's points, pressure and any heat flux, and the shock's."""
        heating = () if self._heat_flux is None else ("heat_flux",)
        return {name: getattr(self, name) for name in ("s", "x", "r", "p", *heating, "shock_x", "shock_r")}


@dataclass(frozen=True, eq=False, repr=False)
class ShockLayers(Stored):
    """The results of `blunt_body` for many cases. An index gives one ShockLayer, or None where it failed.

    Parameters
    ----------
    layers : numpy.ndarray
        The ShockLayer of each case, or None.

    Attributes
    ----------
    shape : tuple of int
        The shape of the cases, and of each array below, which is NaN where a case failed.
    standoff : numpy.ndarray
        The shock's distance from the nose [m].
    drag_coefficient : numpy.ndarray
        The forebody's, on the base's area.
    velocity_gradient : numpy.ndarray
        At the nose [1/s].
    nose_heat_flux : numpy.ndarray
        The heat flux at the stagnation point [W/m2]. It needs a wall temperature.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> streams = tg.flow.Stream(tg.perfect_gas(1.4, 0.029).state(T=250, p=1e3), mach=[2, 6])
    >>> layers = tg.flow.blunt_body(streams, tg.flow.Body.sphere(0.1))
    >>> layers.drag_coefficient.round(2)
    array([0.79, 0.87])
    >>> layers[1]
    <ShockLayer: a standoff of 0.01487 m, and a drag coefficient of 0.875>
    """

    layers: NDArray[np.object_]
    _format = 1

    def __repr__(self) -> str:
        return f"<ShockLayers of shape {self.shape}>"

    def __getitem__(self, index: Index) -> Any:
        chosen = self.layers[index]
        return ShockLayers(chosen) if isinstance(chosen, np.ndarray) else chosen

    def __len__(self) -> int:
        return len(self.layers)

    def __iter__(self) -> Iterator[Any]:
        return (self[i] for i in range(len(self)))

    def _each(self, name: str) -> Array:
        return np.reshape(
            [getattr(layer, name) if layer else np.nan for layer in self.layers.flat], self.shape
        )

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the cases."""
        return self.layers.shape

    @property
    def standoff(self) -> Array:
        """The shock's distance from the nose, m."""
        return self._each("standoff")

    @property
    def drag_coefficient(self) -> Array:
        """The forebody's, on the base's area."""
        return self._each("drag_coefficient")

    @property
    def velocity_gradient(self) -> Array:
        """At the nose, 1/s."""
        return self._each("velocity_gradient")

    @property
    def nose_heat_flux(self) -> Array:
        """The heat flux at the stagnation point, W/m2."""
        return self._each("nose_heat_flux")
