"""NozzleFlow: the flow through a given wall, in two dimensions."""

from dataclasses import dataclass, field

import numpy as np

from ..._base.arrays import Array, as_float
from ..._base.errors import InputError, warn
from ..._engine.language import Ints
from ..._gas import warn_about
from ..._state import State
from .._nozzle import pitot_pressure
from .._pickling import Stored
from .._stream import Stream
from ._contour import Nozzle, WallTemperature
from ._field import cut, plane_at
from ._isentrope import stream_at


@dataclass(frozen=True, eq=False, repr=False)
class NozzleFlow(Stored):
    """The flow that `nozzle_flow` has found inside a wall.

    Parameters
    ----------
    reservoir : State
        The gas at rest ahead of the nozzle.
    nozzle : Nozzle
        The wall that the flow followed.
    stream : Stream
        The mean flow of the uniform core, at the exit.
    core_diameter : float
        The diameter of that core, or its height if the nozzle is planar [m]. It lies outside the boundary
        layer, and its Mach number is uniform to 1 % either way, but for any spike on the axis that carries
        under 0.5 % of the mass flow.
    mass_flow : float
        The mass flow [kg/s].
    mass_flow_error : float
        The mass flow across the exit over that through the throat, less 1.
    displacement_thickness : numpy.ndarray
        The layer's, at each x of the nozzle [m]. Ahead of the throat it is the throat's.
    length : float
        The distance from the throat to the exit [m].
    resolution : float
        The step of rounding for which the wall was smoothed [m]; 0 if it was taken as exact.
    survey_range : tuple of float
        The least and the greatest x of a survey [m].
    wall_temperature : float, "adiabatic" or None
        That of the wall under the boundary layer [K]; None if the flow is inviscid.
    method : {"characteristics", "Euler"}
        How the flow was found: by a net of characteristics, or by a march of the Euler equations, which
        captures a shock.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e6)
    >>> wall = tg.flow.design_nozzle(air, mach=3, exit_diameter=0.2).nozzle
    >>> result = tg.flow.nozzle_flow(air, wall)
    >>> round(result.stream.mach, 2), round(result.core_diameter, 3)
    (3.0, 0.2)
    """

    reservoir: State
    nozzle: Nozzle
    stream: Stream
    core_diameter: float
    mass_flow: float
    mass_flow_error: float
    displacement_thickness: Array
    length: float
    resolution: float
    survey_range: tuple[float, float]
    wall_temperature: WallTemperature = None
    method: str = "characteristics"
    # The net of characteristics, which `nozzle_flow` fills in
    _shock_x: float = field(init=False)  # where the first shock forms, in m; infinite if none does
    _points: Array = field(init=False)  # the rows x and y in m, theta and nu, of one C- line after another
    _starts: Ints = field(init=False)
    _isentrope: Array = field(init=False)  # the rows nu^(1/3), ln p and the Mach number
    _planes: Array | None = field(init=False, default=None)  # of a march, which takes over from the net

    def __repr__(self) -> str:
        return f"<NozzleFlow: Mach {self.stream.mach:.4g} in a core of {self.core_diameter:.4g} m>"

    def _survey(self, x: float | None) -> tuple[Array, Array, Stream]:
        """y, the flow's angle, and the flow."""
        place = float(self.nozzle.x[-1]) if x is None else as_float("x", x)
        low, high = self.survey_range
        if not low <= place <= high:
            raise InputError(
                f"`x` = {place:g} m must be from {low:g} m, where the flow is supersonic all across, to "
                f"{high:g} m, as far as the wall alone decides the flow on the axis",
                "x",
                place,
                high if place > high else low,
            )
        if self._planes is not None and place >= self._planes[0, 0, 0]:
            _, y, theta, p, speed, _ = plane_at(self._planes, place)
            return y, theta, stream_at(self.reservoir, p, speed)
        if self.nozzle.x[-1] <= self._shock_x < place:
            warn(
                f"a shock forms past the exit, from x = {self._shock_x:g} m; it is taken as weak, which can "
                "put the flow behind it far off near the axis"
            )
        (y, theta, nu), (roots, log_p, _) = cut(self._points, self._starts, place), self._isentrope
        return y, theta, stream_at(self.reservoir, np.exp(np.interp(np.cbrt(nu), roots, log_p)))

    def survey(self, x: float | None = None) -> tuple[Array, Stream]:
        """Give the inviscid flow across a plane, from the axis outwards.

        It ends at the wall less the displacement thickness, so its last points lie in the boundary layer.
        Past the exit it ends at the wave from the lip.

        Parameters
        ----------
        x : float, optional
            The plane's place [m], within `survey_range`; by default the exit.

        Returns
        -------
        y : numpy.ndarray
            The distance of each point from the axis or the middle plane [m].
        stream : Stream
            The flow at each.

        Raises
        ------
        InputError
            If x is outside `survey_range`.

        Warns
        -----
        RangeWarning
            If a state is outside the model's range, or may condense.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e6)
        >>> wall = tg.flow.design_nozzle(air, mach=3, exit_diameter=0.2).nozzle
        >>> y, stream = tg.flow.nozzle_flow(air, wall).survey()
        >>> print(y[-1].round(3), stream.mach.min().round(2), stream.mach.max().round(2))
        0.1 3.0 3.0
        """
        y, _, stream = self._survey(x)
        warn_about(stream.state)
        return y, stream

    def pitot_pressure(self, x: float | None = None) -> Array:
        """Give what a pitot rake reads at the points of `survey`.

        Parameters
        ----------
        x : float, optional
            The plane's place [m]; by default the exit.

        Returns
        -------
        numpy.ndarray
            The pressure at each point [Pa].

        Raises
        ------
        InputError
            If x is outside `survey_range`.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e6)
        >>> wall = tg.flow.design_nozzle(air, mach=3, exit_diameter=0.2).nozzle
        >>> print((tg.flow.nozzle_flow(air, wall).pitot_pressure().mean() / air.p).round(3))
        0.328
        """
        return np.ravel(pitot_pressure(self._survey(x)[2]))

    def flow_angle(self, x: float | None = None) -> Array:
        """Give the flow's angle away from the axis, at the points of `survey`.

        Parameters
        ----------
        x : float, optional
            The plane's place [m]; by default the exit.

        Returns
        -------
        numpy.ndarray
            The angle at each point [rad].

        Raises
        ------
        InputError
            If x is outside `survey_range`.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e6)
        >>> wall = tg.flow.design_nozzle(air, mach=3, exit_diameter=0.2).nozzle
        >>> print(abs(tg.flow.nozzle_flow(air, wall).flow_angle()).max() < 0.001)
        True
        """
        return self._survey(x)[1]

    def mach_field(self) -> tuple[Array, Array, Array]:
        """Give the Mach number at every point of the net or the march, as for `tricontourf`.

        Returns
        -------
        x, y : numpy.ndarray
            Each point's place [m]. Some lie past the exit.
        mach : numpy.ndarray
            The Mach number there.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e6)
        >>> wall = tg.flow.design_nozzle(air, mach=3, exit_diameter=0.2).nozzle
        >>> x, y, mach = tg.flow.nozzle_flow(air, wall).mach_field()
        >>> print(mach.min().round(1), mach.max().round(1))
        1.0 3.0
        """
        (x, y, _, nu), (roots, _, mach) = self._points, self._isentrope
        points = np.array([x, y, np.interp(np.cbrt(nu), roots, mach)])
        if self._planes is not None:
            points = np.c_[points[:, x < self._planes[0, 0, 0]], self._planes[[0, 1, -1]].reshape(3, -1)]
        return points[0], points[1], points[2]
