"""Following a relaxing gas through a nozzle's throat, where its mass flow is not yet known.

The march there is along t = ln ln(rho0/rho), which has no singularity at the speed of sound. A guess at the
mass flux along t says where on the wall each t lies, and so gives the times. A march with those times gives
a better flux. That fails where the area hardly changes, as in a cylinder; there the mass flow is found by
shooting. Past the throat, the march goes on along x.
"""

from collections.abc import Callable

import numpy as np

from .._base.arrays import Array
from .._base.errors import InputError
from .._kernels.flow import relaxing
from .._state import State
from ._cubics import Cubics
from ._march import TOLERANCE, ChokedError, Marcher
from .nozzles._wall import Wall

# ln(rho0/rho) over its value at the throat, from the settling chamber to well past the frozen sound speed
_NODES = np.r_[np.geomspace(1e-3, 0.25, 20, endpoint=False), np.linspace(0.5, 1.55, 18) ** 2]
_FROM_NECK = np.geomspace(1e-7, 1, 1500)  # shares of the wall, at which its offsets are tabulated
_OUTLET = np.sinh(np.linspace(0, 5, 201)[:-1]) / np.sinh(5)  # and those of the outlet at which rows are kept
_LEAD = 6.0  # in t: from where the gas is all but at rest, to the first node
_SUBSTEPS = 32  # between nodes, over which the time is summed
_UNSURE = 0.015  # an offset below this is lost in the error of the flux
_CYLINDER_OFFSETS = np.arange(-0.795, 0.6, 0.03, dtype=float)  # between which a cylinder is sought
_ROUGH = 2e-5  # the tolerance of a march that only improves the guess
_PASSES, _SHOT_PASSES = 5, 40  # the most, before shooting and after it
_SETTLED = 1e-3  # the change in the flux, over the throat's, that spares another pass
_SETTLING_CHAMBER = 200  # the area ratio at which a shot starts, with the gas all but at rest
_SHOT_RANGE, _SHOTS = 0.2, 15  # how far the flux may be from that in equilibrium, and the halvings of that
_MARGINS = 2, 8, 32  # in the last of those, by which the integrator's error is kept from choking a shot
_SHOT_END = 0.3  # the offset by which a shot has either choked or slowed down again
_TRANSONIC = 0.1  # the offsets past the throat within which the flux is a poor guide to the place
_SHOT_NODES = 50


def _offsets(side: Array, flux_ratio: Array) -> Array:
    """+-sqrt(1 - A*/A), in which the flow is smooth through the throat."""
    return np.sign(side) * np.sqrt(np.maximum(1 - flux_ratio, 0))


class _Throat:
    """`start` is the row of the gas at `rest`, and `sonic` the state at its throat in equilibrium."""

    def __init__(
        self, marcher: Marcher, start: Array, rest: State, sonic: State, wall: Wall, factor: float
    ) -> None:
        self._marcher, self._start, self._rest, self._factor = marcher, start, rest, factor
        self._area, self._neck, self._thinning = wall.area, wall.x[wall.throat], np.log(rest.rho / sonic.rho)
        ends = wall.area.knots[[0, -1]] - self._neck
        self._x = np.union1d(wall.area.knots, self._neck + np.outer(ends, _FROM_NECK))
        self._offsets = np.maximum.accumulate(self._offset_at(self._x))

    def _offset_at(self, x: Array) -> Array:
        return _offsets(x - self._neck, 1 / self._area(x))

    def place_of(self, offsets: Array) -> Array:
        return np.interp(offsets, self._offsets, self._x)

    def _equilibrium_flux(self, t: Array) -> Array:
        rest = self._rest
        along = rest.gas._trial(rho=rest.rho * np.exp(-np.exp(t)), s=rest.s)
        flux = along.rho * np.sqrt(2 * (rest.h - along.h))
        if not np.isfinite(flux).all():
            raise InputError(
                f"{rest.gas.name} leaves the gas region near the throat, past T = {np.nanmin(along.T):.4g} K"
            )
        return flux

    def _march(self, t: Array, time: Array, pace: Array, tolerance: float) -> tuple[Array, Array]:
        """The rows and the flux at t, given the time there and its slope."""
        rest, t, pace = self._rest, np.append(t[0] - _LEAD, t), np.append(pace[0], pace)
        clock = Cubics(t, np.append(-_LEAD * pace[0], time), pace[:-1], pace[1:])
        energy = rest.u - rest.p / rest.rho * np.exp(t[0])
        self._marcher.begin(self._start, rest.h, rest.rho, energy, relaxing.THROUGH_THROAT, clock)
        rows = self._marcher.march(t, self._factor, tolerance)[1:]
        return rows, np.exp(rows[:, 0]) * rows[:, 2]

    def _onwards(
        self, x: Array, along_offsets: Callable[[Array], Array], last: Array, greatest: float
    ) -> Array:
        """The rows at x, from those of a march along t, which has just ended in the row `last`."""
        u, last_flux = last[2], np.exp(last[0]) * last[2]
        joint = float(self.place_of(_offsets(np.array(1), last_flux / greatest)))
        near = along_offsets(self._offset_at(x[x <= joint]))
        near[:, 2] = greatest / (np.exp(near[:, 0]) * self._area(x[x <= joint]))
        if x[-1] <= joint:
            return near
        thrust = u / 2 + (self._rest.h - self._marcher.unknowns[-1]) / u  # as p/rho is h0 less e and u^2/2
        flux = last_flux * self._area(joint)
        self._marcher.begin(last, self._rest.h, flux, thrust, relaxing.SUPERSONIC, self._area)
        return np.vstack([near, self._marcher.march(np.append(joint, x[x > joint]), self._factor)[1:]])

    def has_cylinder(self) -> bool:
        """Whether the wall keeps nearly one area for a stretch, at the throat or near it."""
        lengths = np.diff(self.place_of(_CYLINDER_OFFSETS))
        return bool((lengths[1:-1] > 2 * (lengths[:-2] + lengths[2:])).any())

    def by_splines(self, x: Array) -> Array | None:
        """The rows at x. Two passes are enough for most walls; it gives None if a few are not."""
        from scipy.interpolate import make_interp_spline

        def fit(flux: Array) -> tuple[Callable[[Array], Array], Array, float]:
            """The flux's logarithm along t, its offsets, and its peak."""
            top = int(np.argmax(flux))
            if not (flux > 0).all() or not 0 < top < len(t) - 2:
                raise InputError("the flow has no sonic throat")
            curve = make_interp_spline(t, np.log(flux), check_finite=False)
            around = np.linspace(t[top - 1], t[top + 1], 401)
            values = curve(around)
            greatest = float(np.exp(values.max()))
            return curve, _offsets(t - around[values.argmax()], flux / greatest), greatest

        t = np.log(self._thinning * _NODES)
        steps = np.interp(np.arange(_SUBSTEPS * (len(t) - 1) + 1) / _SUBSTEPS, np.arange(len(t)), t)
        flux = self._equilibrium_flux(t)
        log_flux, offsets, greatest = fit(flux)
        for turn in range(_PASSES):
            sure = np.abs(offsets) > _UNSURE
            if (np.diff(offsets[sure]) <= 0).any():
                break
            path = Cubics.monotonic(t[sure], self.place_of(offsets[sure]))
            slowness = self._rest.rho * np.exp(-np.exp(steps) - log_flux(steps))
            time = np.append(0, np.cumsum(np.diff(path(steps)) * (slowness[1:] + slowness[:-1]) / 2))
            earlier, pace = flux, path.slope(t) * slowness[::_SUBSTEPS]
            rows, flux = self._march(t, time[::_SUBSTEPS], pace, TOLERANCE if turn else _ROUGH)
            log_flux, offsets, greatest = fit(flux)
            sure = np.abs(offsets) > _UNSURE
            is_settled = np.abs(flux - earlier).max() < _SETTLED * greatest
            if turn and is_settled and (np.diff(offsets[sure]) > 0).all():
                spline = make_interp_spline(
                    np.append(-1, offsets[sure]), np.vstack([self._start, rows[sure]])
                )
                return self._onwards(x, spline, rows[-1], greatest)
        return None

    def _shot(self, flux: float, places: Array) -> Array | None:
        """The rows of the subsonic flow that has this flux at the throat, or None if it chokes."""
        rest, row, mass_flux = self._rest, self._start.copy(), flux / self._area(places[0])
        row[2] = mass_flux / rest.rho
        thrust = row[2] / 2 + rest.p / mass_flux  # with the pressure from Bernoulli's equation
        self._marcher.begin(row, rest.h, flux, thrust, relaxing.SUBSONIC, self._area)
        try:
            return self._marcher.march(places, self._factor, throat=self._neck)
        except ChokedError:
            return None

    def _critical_shot(self, few: Array, places: Array) -> tuple[float, Array]:
        """The greatest flux that does not choke, from shots at a `few` places; and its rows at `places`."""
        guess = self._equilibrium_flux(np.log([self._thinning]))[0]
        flux, step = guess, guess * _SHOT_RANGE
        for _ in range(_SHOTS):
            step /= 2
            flux += -step if self._shot(flux, few) is None else step
        # A shot that failed for another cause would have misled the search, so a greater flux must choke.
        if self._shot(flux + _MARGINS[-1] * step, few) is None:
            for margin in _MARGINS:
                if (rows := self._shot(flux - margin * step, places)) is not None:
                    return flux - margin * step, rows
        raise InputError(f"the mass flow of {self._rest.gas.name} through the throat was not found", "nozzle")

    def _through_sound_speed(self, x: Array, row: Array, thrust: float, greatest: float) -> Array:
        """The rows at x after the first, from the subsonic `row` there. A gas that is near equilibrium passes
        its frozen sound speed well beyond the throat, where no shot can follow it."""
        from scipy.interpolate import make_interp_spline

        rest, marcher, u = self._rest, self._marcher, row[2]
        energy = rest.h - u * (thrust - u / 2)  # as p/rho is u times the thrust less u
        first, last = np.sqrt([np.log(rest.rho) - row[0], self._thinning * _NODES[-1]])
        t = 2 * np.log(np.linspace(first, last, _SHOT_NODES))
        flux = self._equilibrium_flux(t)
        flux *= np.exp(row[0]) * u / flux[0]
        for _ in range(_SHOT_PASSES):
            offsets = np.maximum.accumulate(_offsets(np.array(1), flux / greatest))
            sure = (offsets > offsets[0] + _TRANSONIC) & (np.diff(offsets, prepend=0) > 0)
            known = Cubics.monotonic(np.append(t[0], t[sure]), np.append(offsets[0], offsets[sure]))(t)
            places = np.append(x[0], self.place_of(known[1:]))
            slowness = rest.rho * np.exp(-np.exp(t)) / flux
            time = np.append(0, np.cumsum(np.diff(places) * (slowness[1:] + slowness[:-1]) / 2))
            clock = Cubics.monotonic(t, time)
            marcher.begin(row, rest.h, rest.rho, energy, relaxing.THROUGH_THROAT, clock)
            rows = marcher.march(t, self._factor)
            change = np.exp(rows[:, 0]) * rows[:, 2] - flux
            flux = flux + change / 2  # a whole step may overshoot
            if np.abs(change).max() < _SETTLED / 4 * greatest:
                break
        else:
            raise InputError(f"the flow of {rest.gas.name} through the throat did not settle", "nozzle")
        return self._onwards(x[1:], make_interp_spline(known, rows, 1), rows[-1], greatest)

    def by_shooting(self, x: Array) -> Array:
        """The rows at x, for any wall, in some twenty marches."""
        inlet = self.place_of(_offsets(np.array(-1), np.geomspace(1 / _SETTLING_CHAMBER, 0.9, _SHOT_NODES)))
        few = np.union1d(inlet, self.place_of(np.linspace(0, _SHOT_END, _SHOT_NODES)[1:]))
        places = np.union1d(few, x[(x > few[0]) & (x < few[-1])])
        greatest, rows = self._critical_shot(few, places)
        # The flow that just fails to choke is the true one, up to where it is fastest and turns back.
        fastest = int(np.argmax(rows[:, 2] * (places >= self._neck)))
        ahead, onwards = x[x <= places[fastest]], np.append(places[fastest], x[x > places[fastest]])
        subsonic = rows[np.searchsorted(places, ahead)]
        subsonic[:, 2] = greatest / (np.exp(subsonic[:, 0]) * self._area(ahead))
        if len(ahead) == len(x):
            return subsonic
        row, thrust = rows[fastest], self._marcher.unknowns[fastest]
        try:  # If it is all but sonic there, it goes on as the supersonic state of the same thrust.
            self._marcher.begin(row, self._rest.h, greatest, thrust, relaxing.SUPERSONIC, self._area)
            supersonic = self._marcher.march(onwards, self._factor, throat=self._neck)[1:]
        except ChokedError:
            supersonic = self._through_sound_speed(onwards, row, thrust, greatest)
        return np.vstack([subsonic, supersonic])


def _places(wall: Wall) -> Array:
    """The contour's own, and enough others to interpolate between."""
    neck = wall.x[wall.throat]
    outlet = neck + (wall.x[-1] - neck) * _OUTLET
    return np.unique(np.concatenate([wall.x, outlet, np.linspace(wall.x[0], neck, 50)]))


def integrate_nozzle(
    marcher: Marcher, start: Array, rest: State, sonic: State, wall: Wall, factor: float
) -> tuple[Array, Array]:
    """Places, among which are the contour's own, and the rows there. The arguments are those of _Throat."""
    throat = _Throat(marcher, start, rest, sonic, wall, factor)
    x = _places(wall)
    rows = None if throat.has_cylinder() else throat.by_splines(x)
    return x, throat.by_shooting(x) if rows is None else rows
