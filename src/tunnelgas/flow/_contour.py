"""Nozzle: a contour, and its area between the points."""

from typing import Any, Self

import numpy as np

from .._base.arrays import Array, ArrayLike, as_float, as_floats, read_only
from .._base.errors import InputError
from .._kernels.flow.relaxing import PIECES

_CORNER = np.radians(2)  # a wall that turns more at a point is straight on each side of it


def _checked(x: Array, diameter: Array) -> None:
    def place(i: Any) -> str:
        return f"point {i + 1} (x = {x[i]:g} m, diameter = {diameter[i]:g} m)"

    if x.ndim != 1 or x.shape != diameter.shape or not 2 <= len(x) < PIECES // 2 - 2:
        raise InputError(
            f"x and diameter must be two lists of one length, from 2 to {PIECES // 2 - 3} points"
        )
    if (bad := ~(np.isfinite(x + diameter) & (diameter > 0))).any():
        raise InputError(f"the contour's {place(bad.argmax())} must be finite, with a diameter above 0")
    if (bad := np.diff(x) <= 0).any():
        raise InputError(f"the contour is out of order at {place(bad.argmax() + 1)}: x must rise")
    throat, steps = diameter.argmin(), np.diff(diameter)
    if not (steps[throat:] > 0).any():
        raise InputError(f"the contour has no throat: it never widens after its narrowest, {place(throat)}")
    if (bad := np.where(np.arange(len(steps)) < throat, steps > 0, steps < 0)).any():
        other = first = bad.argmax()
        while first >= throat and other < len(steps) and steps[other] <= 0:
            other += 1
        raise InputError(f"the contour has two throats: {place(throat)} and {place(other)}")


class Nozzle:
    """A nozzle's diameter at rising x, in m, with one throat. One that is not round takes that of its
    area."""

    def __init__(self, x: ArrayLike, diameter: ArrayLike) -> None:
        places, widths = as_floats("x", x).copy(), as_floats("diameter", diameter).copy()
        _checked(places, widths)
        self._x, self._diameter = read_only(places, places.shape), read_only(widths, widths.shape)
        self._width: float | None = None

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
            If the contour has no throat, or two.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> round(tg.flow.Nozzle.planar([-0.05, 0, 0.5], [0.06, 0.02, 0.2]).area_ratio)
        10
        """
        width = as_float("width", width)
        if not 0 < width < np.inf:
            raise InputError(f"`width` = {width:g} m must be finite and above 0", "width", width, 0)
        nozzle = cls(x, np.sqrt(4 / np.pi * width * np.maximum(as_floats("height", height), 0)))
        nozzle._width = width
        return nozzle

    @classmethod
    def conical(cls, throat_diameter: float, half_angle: float, area_ratio: float) -> Self:
        """A/A* = 1 + (x/L)^2 on both sides of x = 0, which tends to a cone of this half-angle, in rad."""
        names = "throat_diameter", "half_angle", "area_ratio"
        diameter, angle, ratio = map(as_float, names, (throat_diameter, half_angle, area_ratio))
        for name, value, low, high in zip(
            names, (diameter, angle, ratio), (0, 0, 1), (np.inf, np.pi / 2, np.inf), strict=True
        ):
            if not low < value < high:
                raise InputError(
                    f"`{name}` = {value:g} must be above {low}" + (" and below pi/2 rad" if high < 2 else "")
                )
        z = np.sinh(np.r_[np.linspace(-2, 0, 20, False), np.linspace(0, np.arcsinh(np.sqrt(ratio - 1)), 101)])
        return cls(z * diameter / (2 * np.tan(angle)), diameter * np.hypot(1, z))

    def __reduce__(self) -> tuple[object, ...]:
        if self._width:
            return type(self).planar, (self._x, 2 * self.y, self._width)
        return type(self), (self._x, self._diameter)

    def __repr__(self) -> str:
        return f"<Nozzle: a throat of {self.throat_diameter:g} m, and an area ratio of {self.area_ratio:g}>"

    @property
    def x(self) -> Array:
        """The points' places along the axis, m."""
        return self._x

    @property
    def diameter(self) -> Array:
        """At each point, m."""
        return self._diameter

    @property
    def width(self) -> float | None:
        """The distance between a planar nozzle's side walls, m; None for a round nozzle."""
        return self._width

    @property
    def y(self) -> Array:
        """The wall's distance from the axis or the middle plane at each point, m."""
        return np.pi / 8 * self._diameter**2 / self._width if self._width else self._diameter / 2

    @property
    def throat_diameter(self) -> float:
        """The least diameter, m."""
        return float(self._diameter.min())

    @property
    def area_ratio(self) -> float:
        """The exit's area over the throat's."""
        return float(self._diameter[-1] / self.throat_diameter) ** 2

    @property
    def _has_inlet(self) -> bool:
        return bool(self._diameter[0] > self.throat_diameter)

    def _area(self) -> tuple[Array, Array]:
        """The knots and the cubics of A/A*. A missing inlet is the outlet's mirror image, and each end goes
        on far, at 45 degrees upstream and at its mean slope downstream."""
        x, d = self._x, self._diameter
        if not self._has_inlet:
            x, d = np.r_[2 * x[0] - x[:0:-1], x], np.r_[d[:0:-1], d]
        throat, far = d.argmin(), 100 * d.max()
        x = np.r_[x[0] - far / 2, x, x[-1] + far * (x[-1] - x[throat]) / (d[-1] - d[throat])]
        d = np.r_[d[0] + far, d, d[-1] + far]
        area, step, wall = (d / d.min()) ** 2, np.diff(x), np.diff(d) / np.diff(x)
        chord, straight = np.diff(area) / step, 2 * wall * np.array([d[:-1], d[1:]]) / d.min() ** 2
        # The parabola's slope through three points, as long as the area stays monotonic
        most = 3 * np.minimum(np.abs(chord[1:]), np.abs(chord[:-1])) * (chord[1:] * chord[:-1] > 0)
        slope = np.r_[0, np.clip(np.gradient(area, x)[1:-1], -most, most), 0]
        slope[[1, -2]] = np.gradient(area[1:-1], x[1:-1], edge_order=2)[[0, -1]].clip(
            [-np.inf, 0], [0, np.inf]
        )
        smooth = np.r_[False, True, np.abs(np.diff(np.arctan(wall[1:-1] / 2))) < _CORNER, True, False]
        smooth[[1, -2]] = smooth[[2, -3]]
        left, right = np.where([smooth[:-1], smooth[1:]], [slope[:-1], slope[1:]], straight)
        left[[0, -1]], right[[0, -1]] = straight[:, [0, -1]]
        return x, np.array(
            [(left + right - 2 * chord) / step**2, (3 * chord - 2 * left - right) / step, left, area[:-1]]
        )
