"""Nozzle: a contour, as its user gives it."""

from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Literal, Self, TypeAlias

import numpy as np

from ..._base.arrays import Array, ArrayLike, Value, as_float, as_floats, read_only
from ..._base.errors import InputError
from ._wall import Wall

if TYPE_CHECKING:
    from scipy.interpolate import BSpline

WallTemperature: TypeAlias = float | Literal["auto", "adiabatic"] | None

_MOST_POINTS = 100_000
_SAME_POINT = 2e-3  # the distance between two copies of a joint, over the size and over the gaps beside it
_CORNER = 1e-5  # rad; a drawing's splines end where the wall turns by more


def checked_temperature(temperature: WallTemperature) -> WallTemperature:
    if isinstance(temperature, str) and temperature not in ("auto", "adiabatic"):
        raise InputError(
            f"`wall_temperature` = {temperature!r} must be in K, or 'adiabatic' or 'auto'", "wall_temperature"
        )
    if isinstance(temperature, str | None):
        return temperature
    kelvin = as_float("wall_temperature", temperature)
    if not 0 < kelvin < np.inf:
        raise InputError(
            f"`wall_temperature` = {kelvin:g} K must be finite and above 0", "wall_temperature", kelvin, 0
        )
    return kelvin


def _points(x: ArrayLike, sizes: ArrayLike, name: str) -> tuple[Array, Array]:
    """Checked and read-only copies. `name` is that of the sizes."""
    x, sizes = as_floats("x", x).copy(), as_floats(name, sizes).copy()

    def point(index: np.intp) -> str:
        return f"point {index + 1} (x = {x[index]:g} m, {name} = {sizes[index]:g} m)"

    if x.ndim != 1 or x.shape != sizes.shape or len(x) < 2:
        raise InputError(f"`x` and `{name}` must be two lists of one length, with 2 points or more", name)
    if len(x) > _MOST_POINTS:
        words = f"`x` has {len(x):,} points, but a contour may have at most {_MOST_POINTS:,}"
        raise InputError(words, "x", len(x), _MOST_POINTS)
    if (bad := ~np.isfinite(x)).any():
        raise InputError(f"the contour's {point(bad.argmax())} must have a finite `x`", "x", x[bad][0])
    if (bad := ~(np.isfinite(sizes) & (sizes > 0))).any():
        words = f"the contour's {point(bad.argmax())} must have a finite `{name}` above 0"
        raise InputError(words, name, sizes[bad][0], 0)
    gaps = np.pad(np.hypot(np.diff(x), np.diff(sizes)), 1, constant_values=np.inf)
    is_repeated = gaps[1:-1] < _SAME_POINT * np.minimum(np.minimum(gaps[:-2], gaps[2:]), sizes[1:])
    if (bad := (np.diff(x) <= 0) & ~is_repeated).any():
        late = bad.argmax() + 1
        words = f"the contour is out of order at {point(late)}: x must rise"
        raise InputError(words, "x", x[late], x[late - 1])
    kept = np.flatnonzero(np.r_[True, ~is_repeated])
    return read_only(x[kept], kept.shape), read_only(sizes[kept], kept.shape)


class Nozzle:
    """The contour of a round nozzle with one throat.

    One wall is fitted to the points, and every flow, chart and file follows it. It is smooth, except where
    the points show a corner or a straight line: so three points make two cones, and a line needs only its
    two ends. The throat may be a cylinder. If the points are rounded or noisy, the wall is the row of cones
    or the smooth curve that best explains them.

    Parameters
    ----------
    x : array_like
        The places along the axis [m], rising; from 2 to 100,000 of them.
    diameter : array_like
        The diameter at each [m]. For a section that is not round, give that of the circle of the same area,
        or see `Nozzle.planar`.
    wall_temperature : float, "adiabatic", "auto" or None, default "auto"
        The wall's own temperature [K], which a flow through it takes by default. None is for the edge of an
        inviscid flow, which has no boundary layer. "auto" leaves the choice to the flow.
    resolution : float, optional
        The step to which the wall's distance from the axis was rounded [m]; 0 takes the points as exact. By
        default it is found from their digits, or else from their scatter.

    Raises
    ------
    InputError
        If the points are out of order or too many, or the contour has no throat, or two.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> tg.flow.Nozzle([-0.03, 0, 0.5], [0.06, 0.02, 0.12])
    <Nozzle: a throat of 0.02 m, and an area ratio of 36>
    """

    def __init__(
        self,
        x: ArrayLike,
        diameter: ArrayLike,
        *,
        wall_temperature: WallTemperature = "auto",
        resolution: float | None = None,
    ) -> None:
        self._width: float | None = None
        self._take(*_points(x, diameter, "diameter"), wall_temperature, resolution)

    def _take(self, x: Array, sizes: Array, temperature: WallTemperature, resolution: float | None) -> None:
        if resolution is not None:
            resolution, most = as_float("resolution", resolution), sizes.min() / 4
            if not 0 <= resolution <= most:
                words = (
                    f"`resolution` = {resolution:g} m must be from 0 to a quarter of the throat, {most:g} m"
                )
                raise InputError(words, "resolution", resolution, most if resolution > 0 else 0)
        self._x, self._y = x, read_only(sizes / 2, x.shape)
        self._diameter = read_only(self._diameter_at(self._y), x.shape)
        self._temperature, self._stated_resolution = checked_temperature(temperature), resolution
        with np.errstate(all="ignore"):
            self._wall = Wall(x, self._y, self._width is not None, resolution)

    def _diameter_at(self, y: Value) -> Value:
        return np.sqrt(8 / np.pi * self._width * y) if self._width else 2 * y

    @classmethod
    def planar(
        cls,
        x: ArrayLike,
        height: ArrayLike,
        width: float = 1.0,
        *,
        wall_temperature: WallTemperature = "auto",
        resolution: float | None = None,
    ) -> Self:
        """Make a nozzle of two contoured walls, between flat side walls.

        Parameters
        ----------
        x : array_like
            The places along the axis [m], rising.
        height : array_like
            The distance between the two contoured walls at each [m].
        width : float, default 1.0
            The distance between the side walls [m]. It matters only to the mass flow.
        wall_temperature : float, "adiabatic", "auto" or None, default "auto"
            The wall's own temperature [K], as for a round `Nozzle`.
        resolution : float, optional
            The step to which half the height was rounded [m], as for a round `Nozzle`.

        Returns
        -------
        Nozzle
            The contour. Its `diameter` is that of the circle of the same area.

        Raises
        ------
        InputError
            If the points are out of order or too many, or the contour has no throat, or two.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> round(tg.flow.Nozzle.planar([-0.05, 0, 0.5], [0.06, 0.02, 0.2]).area_ratio)
        10
        """
        width = as_float("width", width)
        if not 0 < width < np.inf:
            raise InputError(f"`width` = {width:g} m must be finite and above 0", "width", width, 0)
        nozzle = cls.__new__(cls)
        nozzle._width = width
        nozzle._take(*_points(x, height, "height"), wall_temperature, resolution)
        return nozzle

    @classmethod
    def conical(cls, throat_diameter: float, half_angle: float, area_ratio: float) -> Self:
        """Make a round nozzle whose wall is a hyperbola, which tends to a cone on each side of the throat.

        Its area is A/A* = 1 + (x/L)^2, with L = throat_diameter / (2 tan(half_angle)); x = 0 is the throat.

        Parameters
        ----------
        throat_diameter : float
            The diameter of the throat [m].
        half_angle : float
            The angle between the cone and its axis [rad].
        area_ratio : float
            The exit's area over the throat's; above 1.

        Returns
        -------
        Nozzle
            The contour, at 121 points.

        Raises
        ------
        InputError
            If an argument is outside its range.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> nozzle = tg.flow.Nozzle.conical(0.02, 0.12, 100)
        >>> round(nozzle.x[-1].item(), 3), round(nozzle.diameter[-1].item(), 3)
        (0.825, 0.2)
        """
        names = "throat_diameter", "half_angle", "area_ratio"
        diameter, angle, ratio = map(as_float, names, (throat_diameter, half_angle, area_ratio))
        for name, value, low, high in zip(
            names, (diameter, angle, ratio), (0, 0, 1), (np.inf, np.pi / 2, np.inf), strict=True
        ):
            if not low < value < high:
                bounds = f"above {low} and " + ("finite" if high == np.inf else "below pi/2 rad")
                limit = high if value > low else low
                raise InputError(f"`{name}` = {value:g} must be {bounds}", name, value, limit)
        z = np.sinh(np.r_[np.linspace(-2, 0, 20, False), np.linspace(0, np.arcsinh(np.sqrt(ratio - 1)), 101)])
        return cls(z * diameter / (2 * np.tan(angle)), diameter * np.hypot(1, z), resolution=0)

    def __reduce__(self) -> tuple[object, ...]:
        options: dict[str, Any] = {
            "wall_temperature": self._temperature,
            "resolution": self._stated_resolution,
        }
        if self._width:
            return partial(type(self).planar, **options), (self._x, 2 * self.y, self._width)
        return partial(type(self), **options), (self._x, self._diameter)

    def __repr__(self) -> str:
        throat = (
            f"{2 * self._wall.throat_y:g} by {self._width:g}" if self._width else f"{self.throat_diameter:g}"
        )
        return f"<Nozzle: a throat of {throat} m, and an area ratio of {self.area_ratio:g}>"

    @property
    def x(self) -> Array:
        """The points' places along the axis, m."""
        return self._x

    @property
    def diameter(self) -> Array:
        """The diameter at each point as it was given, m."""
        return self._diameter

    @property
    def width(self) -> float | None:
        """The distance between a planar nozzle's side walls, m; None for a round nozzle."""
        return self._width

    @property
    def y(self) -> Array:
        """The wall's distance from the axis or the middle plane at each point as it was given, m."""
        return self._y

    @property
    def wall_temperature(self) -> WallTemperature:
        """What the wall was drawn for: K, "adiabatic", or None for no layer; "auto" if that is not known."""
        return self._temperature

    @property
    def throat_x(self) -> float:
        """The throat's place, m, which may lie between two points. A cylinder's is its downstream end."""
        return self._wall.throat_x

    @property
    def throat_diameter(self) -> float:
        """The fitted wall's least diameter, m."""
        return float(self._diameter_at(self._wall.throat_y))

    @property
    def area_ratio(self) -> float:
        """The fitted wall's area at the exit, over that at the throat."""
        return float(self._diameter_at(self._wall.exit_y) / self.throat_diameter) ** 2

    @property
    def resolution(self) -> float:
        """The step of rounding for which the wall was smoothed, m; 0 if its points were taken as exact."""
        return self._wall.resolution

    @property
    def uncertainty(self) -> float:
        """The standard deviation that the points' rounding or noise leaves in `area_ratio`, over it."""
        return self._wall.uncertainty

    def y_at(self, x: ArrayLike) -> Value:
        """Give the fitted wall's distance from the axis or the middle plane.

        Parameters
        ----------
        x : array_like
            Places along the axis [m], between the first point and the last.

        Returns
        -------
        float or numpy.ndarray
            The distance at each [m].

        Raises
        ------
        InputError
            If a place is off the contour.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> print(tg.flow.Nozzle([-0.03, 0, 0.5], [0.06, 0.02, 0.12]).y_at([0, 0.25]))
        [0.01  0.035]
        """
        places, (start, end) = as_floats("x", x), self._x[[0, -1]]
        if (bad := ~(np.abs(places - places.clip(start, end)) <= 1e-9 * (end - start))).any():
            place = float(places[bad][0])
            words = f"`x` = {place:g} m must be on the contour, from {start:g} m to {end:g} m"
            raise InputError(words, "x", place, end if place > end else start)
        return self._wall(places) if places.ndim else float(self._wall(places))

    def splines(self) -> list["BSpline"]:
        """Give the fitted wall as cubic B-splines from corner to corner, as CAD programs take it.

        Returns
        -------
        list of scipy.interpolate.BSpline
            Each gives the pair (x, y) against x [m].

        Examples
        --------
        >>> import tunnelgas as tg
        >>> inlet, outlet = tg.flow.Nozzle([-0.03, 0, 0.5], [0.06, 0.02, 0.12]).splines()
        >>> print(outlet(0.25))
        [0.25  0.035]
        """
        from scipy.interpolate import BSpline

        x, y, left, right = knots = self._wall.knots
        points, third = np.column_stack([x, y]), np.diff(x) / 3
        leaving = points[:-1] + np.column_stack([third, third * left])
        arriving = points[1:] - np.column_stack([third, third * right])
        handles = np.stack([leaving, arriving], axis=1)
        return [
            BSpline(
                np.pad(np.repeat(x[first : last + 1], 2), 2, "edge"),
                np.vstack([points[first], *handles[first:last], points[last]]),
                3,
            )
            for first, last in pairwise([0, *knots.corners(_CORNER), len(x) - 1])
        ]
