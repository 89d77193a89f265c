"""Body: the shape of a blunt forebody, as a chain of arcs and lines."""

import math
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from ..._base.arrays import Array, as_float
from ..._base.errors import InputError, is_within, out_of_range
from ..._base.quantities import ACUTE, NOT_NEGATIVE, POSITIVE, Range
from .._pickling import Stored

_NOSES = Range("above 0", 0, math.inf, includes_high=True)
_ROUND_OFF = 1e-9


class Outline(NamedTuple):
    """Arcs and lines from the nose on, in base radii. phi is the normal's angle from the upstream axis."""

    lengths: Array
    curvatures: Array

    @property
    def ends(self) -> Array:
        return np.cumsum(self.lengths)

    def at(self, s: Array) -> tuple[Array, Array, Array]:
        """x, r and phi at these distances along the wall."""
        covered = np.clip(s[:, None] - (self.ends - self.lengths), 0, self.lengths)
        turns = covered * self.curvatures
        chords, directions = covered * np.sinc(turns / (2 * np.pi)), np.cumsum(turns, axis=1) - turns / 2
        return np.sum(chords * np.sin(directions), 1), np.sum(chords * np.cos(directions), 1), turns.sum(1)


def _checked(name: str, value: float, valid: Range, unit: str = "m") -> float:
    number = as_float(name, value)
    if not is_within(np.array(number), valid):
        raise InputError(out_of_range(f"`{name}`", number, valid, unit))
    return number


def _past(name: str, value: float, limit: float, reason: str) -> InputError:
    bound = "at most" if value > limit else "at least"
    return InputError(f"`{name}` = {value:g} m must be {bound} {limit:g} m, {reason}", name, value, limit)


@dataclass(frozen=True, repr=False)
class Body(Stored):
    """The forebody of a capsule or a model, from its nose to its greatest radius.

    Make one with `Body.sphere`, `Body.cylinder`, `Body.sphere_cone` or `Body.segment`.

    Parameters
    ----------
    nose_radius : float
        The radius of the spherical nose [m]; infinite for a flat face.
    base_radius : float
        The greatest radius [m].
    shoulder_radius : float, default 0
        The radius of the arc that rounds the rim [m]; 0 for a sharp one.
    half_angle : float, optional
        The half-angle of a cone between the nose and the shoulder [rad].
    planar : bool, default False
        Whether the outline is a long body's cross-section, and not turned about the axis.

    Raises
    ------
    InputError
        If a size is out of range, or the nose and the shoulder overlap.

    Examples
    --------
    >>> import math
    >>> import tunnelgas as tg
    >>> tg.flow.Body.sphere_cone(math.radians(70), nose_radius=0.05, base_radius=0.1, shoulder_radius=0.005)
    <Body: a sphere-cone of 70 degrees; radii of nose 0.05 m, base 0.1 m and shoulder 0.005 m>
    """

    nose_radius: float
    base_radius: float
    shoulder_radius: float = 0.0
    half_angle: float | None = None
    planar: bool = False
    _format = 1

    def __post_init__(self) -> None:
        nose = _checked("nose_radius", self.nose_radius, _NOSES)
        base = _checked("base_radius", self.base_radius, POSITIVE)
        shoulder = _checked("shoulder_radius", self.shoulder_radius, NOT_NEGATIVE)
        angle = None if self.half_angle is None else _checked("half_angle", self.half_angle, ACUTE, "rad")
        vars(self).update(nose_radius=nose, base_radius=base, shoulder_radius=shoulder, half_angle=angle)
        if shoulder > base:
            raise _past("shoulder_radius", shoulder, base, "the `base_radius`")
        if angle is None:
            if nose < base:
                raise _past("nose_radius", nose, base, "the `base_radius`, unless a cone joins the two")
        elif nose > (largest := shoulder + (base - shoulder) / math.cos(angle)) * (1 + _ROUND_OFF):
            raise _past("nose_radius", nose, largest, "or the nose would leave no room for the cone")

    @classmethod
    def sphere(cls, radius: float) -> Self:
        """Make the front half of a sphere.

        Parameters
        ----------
        radius : float
            Its radius [m].

        Returns
        -------
        Body
            The hemisphere.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> tg.flow.Body.sphere(0.05)
        <Body: a sphere of radius 0.05 m>
        """
        return cls(_checked("radius", radius, POSITIVE), radius)

    @classmethod
    def cylinder(cls, radius: float) -> Self:
        """Make the front half of a long cylinder that lies across the flow.

        Parameters
        ----------
        radius : float
            Its radius [m].

        Returns
        -------
        Body
            The half cylinder.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> tg.flow.Body.cylinder(0.05)
        <Body: a cylinder of radius 0.05 m>
        """
        return cls(_checked("radius", radius, POSITIVE), radius, planar=True)

    @classmethod
    def sphere_cone(
        cls, half_angle: float, nose_radius: float, base_radius: float, shoulder_radius: float = 0.0
    ) -> Self:
        """Make a cone with a spherical nose, such as Viking's forebody.

        Parameters
        ----------
        half_angle : float
            The cone's half-angle [rad].
        nose_radius : float
            The nose's radius [m].
        base_radius : float
            The greatest radius [m].
        shoulder_radius : float, default 0
            The radius of the arc that rounds the rim [m]. With 0 the body ends on its cone, where the flow
            must then be supersonic.

        Returns
        -------
        Body
            The sphere-cone.

        Examples
        --------
        >>> import math
        >>> import tunnelgas as tg
        >>> tg.flow.Body.sphere_cone(math.radians(10), nose_radius=0.01, base_radius=0.05)
        <Body: a sphere-cone of 10 degrees; radii of nose 0.01 m, base 0.05 m and shoulder 0 m>
        """
        return cls(nose_radius, base_radius, shoulder_radius, as_float("half_angle", half_angle))

    @classmethod
    def segment(cls, nose_radius: float, base_radius: float, shoulder_radius: float = 0.0) -> Self:
        """Make a spherical segment, such as Apollo's heat shield.

        Parameters
        ----------
        nose_radius : float
            The sphere's radius [m]; `math.inf` for a flat face.
        base_radius : float
            The greatest radius [m].
        shoulder_radius : float, default 0
            The radius of the arc that rounds the rim [m]. With 0 the body ends on its sphere, where the flow
            must then be supersonic.

        Returns
        -------
        Body
            The segment.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> tg.flow.Body.segment(nose_radius=4.69, base_radius=1.96, shoulder_radius=0.196)
        <Body: a spherical segment; radii of nose 4.69 m, base 1.96 m and shoulder 0.196 m>
        """
        return cls(nose_radius, base_radius, shoulder_radius)

    def __repr__(self) -> str:
        if is_round(self):
            return f"<Body: a {'cylinder' if self.planar else 'sphere'} of radius {self.base_radius:g} m>"
        shape = "spherical segment"
        if self.half_angle is not None:
            shape = f"sphere-cone of {math.degrees(self.half_angle):g} degrees"
        return (
            f"<Body: a {'planar ' * self.planar}{shape}; radii of nose {self.nose_radius:g} m, base "
            f"{self.base_radius:g} m and shoulder {self.shoulder_radius:g} m>"
        )


def is_round(body: Body) -> bool:
    """Whether it is a sphere or a cylinder, however it was given."""
    return body.base_radius == body.shoulder_radius or (
        body.base_radius == body.nose_radius and body.half_angle is None
    )


def outline_of(body: Body) -> Outline:
    nose, shoulder = body.nose_radius / body.base_radius, body.shoulder_radius / body.base_radius
    if is_round(body):
        return Outline(np.array([math.pi / 2]), np.ones(1))
    if math.isinf(nose):
        phi, pieces = 0.0, [(1 - shoulder, 0.0)]
    elif body.half_angle is None:
        phi = math.asin((1 - shoulder) / (nose - shoulder))
        pieces = [(nose * phi, 1 / nose)]
    else:
        phi = math.pi / 2 - body.half_angle
        cone = (1 - shoulder - (nose - shoulder) * math.sin(phi)) / math.cos(phi)
        pieces = [(nose * phi, 1 / nose), (cone, 0.0)]
    if shoulder:
        pieces.append((shoulder * (math.pi / 2 - phi), 1 / shoulder))
    return Outline(*np.transpose([piece for piece in pieces if piece[0] > _ROUND_OFF]))
