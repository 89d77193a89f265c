"""Nozzle: a contour, as its user gives it."""

from typing import Self

import numpy as np

from ..._base.arrays import Array, ArrayLike, as_float, as_floats, read_only
from ..._base.errors import InputError
from ._wall import Wall

_MOST_POINTS = 100_000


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
    if (bad := np.diff(x) <= 0).any():
        late = bad.argmax() + 1
        words = f"the contour is out of order at {point(late)}: x must rise"
        raise InputError(words, "x", x[late], x[late - 1])
    return read_only(x, x.shape), read_only(sizes, x.shape)


class Nozzle:
    """The contour of a round nozzle with one throat.

    The wall is smooth through the points, except that it is straight on each side of a point where it turns
    by more than 2 degrees. So three points make two cones. The throat may be a cylinder. If there are 25
    points or more and they are plainly rounded or noisy, the wall is a curve fitted through their scatter.

    Parameters
    ----------
    x : array_like
        The places along the axis [m], rising; from 2 to 100,000 of them.
    diameter : array_like
        The diameter at each [m]. For a section that is not round, give that of the circle of the same area,
        or see `Nozzle.planar`.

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

    def __init__(self, x: ArrayLike, diameter: ArrayLike) -> None:
        self._take(*_points(x, diameter, "diameter"), None)

    def _take(self, x: Array, sizes: Array, width: float | None) -> None:
        self._x, self._y, self._width = x, read_only(sizes / 2, x.shape), width
        self._diameter = read_only(self._diameter_at(self._y), x.shape)
        with np.errstate(all="ignore"):
            self._wall = Wall(x, self._y, is_planar=width is not None)
        if not np.isfinite(self._wall.area.coefficients).all():
            raise InputError("the steps of `x` are too short or too long for the contour's width", "x")

    def _diameter_at(self, y: Array) -> Array:
        return np.sqrt(8 / np.pi * self._width * y) if self._width else 2 * y

    @classmethod
    def planar(cls, x: ArrayLike, height: ArrayLike, width: float = 1.0) -> Self:
        """Make a nozzle of two contoured walls, between flat side walls.

        Parameters
        ----------
        x : array_like
            The places along the axis [m], rising.
        height : array_like
            The distance between the two contoured walls at each [m].
        width : float, default 1.0
            The distance between the side walls [m]. It matters only to the mass flow.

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
        nozzle._take(*_points(x, height, "height"), width)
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
        return cls(z * diameter / (2 * np.tan(angle)), diameter * np.hypot(1, z))

    def __reduce__(self) -> tuple[object, ...]:
        if self._width:
            return type(self).planar, (self._x, 2 * self.y, self._width)
        return type(self), (self._x, self._diameter)

    def __repr__(self) -> str:
        throat = (
            f"{2 * self._wall.y.min():g} by {self._width:g}" if self._width else f"{self.throat_diameter:g}"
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
    def throat_diameter(self) -> float:
        """The least diameter, m; that of the fitted wall, if the points are rounded or noisy."""
        return float(self._diameter_at(self._wall.y[self._wall.throat]))

    @property
    def area_ratio(self) -> float:
        """The exit's area over the throat's; that of the fitted wall, if the points are rounded or noisy."""
        return float(self._diameter_at(self._wall.y[-1]) / self.throat_diameter) ** 2

    @property
    def _throat_x(self) -> float:
        """The throat's place, m, which is one of `x`. A cylinder's is its downstream end."""
        return float(self._x[self._wall.throat])
