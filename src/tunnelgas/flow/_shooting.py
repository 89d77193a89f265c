"""A relaxing gas's mass flow through a throat whose area hardly changes, such as a cylinder, by shooting."""

import numpy as np

from .._base.arrays import Array
from .._base.errors import InputError
from .._kernels.flow import relaxing
from ._cubics import Cubics
from ._march import Marched, Marcher
from ._passage import Passage, offsets_of
from ._throat import NODES, SETTLED, Reservoirs, flux_of, onwards

_SETTLING_CHAMBER = 200  # the area ratio at which a shot starts, with the gas all but at rest
_RANGE, _SHOTS = 0.2, 15  # how far the flux may be from that in equilibrium, and the halvings of that
_MARGINS = 2, 8, 32  # in the last of those, by which the integrator's error is kept from choking a shot
_END = 0.3  # the offset by which a shot has either choked or slowed down again
_TRANSONIC = 0.1  # the offsets past the throat within which the flux is a poor guide to the place
_NODES, _PASSES = 50, 40


class Shooter:
    """For one reservoir. It takes some twenty marches, and suits any wall."""

    def __init__(self, marcher: Marcher, passage: Passage, reservoir: Reservoirs) -> None:
        self._marcher, self._passage, self._reservoir = marcher, passage, reservoir
        self._rest = reservoir.rest[0]

    def _along(self, regime: int, places: Array, row: Array, thrust: float, flux: float) -> Marched:
        """From the row at the first place. `flux` is that at the throat."""
        passage = self._passage
        return self._marcher.march(
            regime,
            passage.area,
            places,
            row[None],
            stops=np.append(passage.stops, passage.neck),
            origin=places[0],
            unknown=thrust,
            enthalpy=self._rest.h,
            scale=flux,
            factor=self._reservoir.factor,
        )

    def _shot(self, flux: float, places: Array) -> Marched:
        """The subsonic flow that has this flux at the throat. It has a fault if it chokes."""
        row, mass_flux = self._reservoir.rows[0].copy(), flux / self._passage.area(places[0])
        row[2] = mass_flux / self._rest.rho
        thrust = row[2] / 2 + self._rest.p / mass_flux  # with the pressure from Bernoulli's equation
        return self._along(relaxing.SUBSONIC, places, row, thrust, flux)

    def _critical_shot(self, few: Array, places: Array) -> tuple[float, Marched]:
        """The greatest flux that does not choke, from shots at a `few` places; and its flow at `places`."""
        flux = self._reservoir.equilibrium_flux(np.zeros(1)).item()
        step = flux * _RANGE
        for _ in range(_SHOTS):
            step /= 2
            flux += -step if self._shot(flux, few).faults[0] else step
        # A shot that failed for another cause would have misled the search, so a greater flux must choke.
        if self._shot(flux + _MARGINS[-1] * step, few).faults[0]:
            for margin in _MARGINS:
                if not (shot := self._shot(flux - margin * step, places)).faults[0]:
                    return flux - margin * step, shot
        raise InputError(f"the mass flow of {self._marcher.name} through the throat was not found")

    def _checked(self, regime: int, found: Marched) -> Array:
        if found.faults[0]:
            place = found.ends[0] * self._reservoir.length[0]
            raise InputError(self._marcher.failure(regime, found.faults[0], place))
        return found.rows[0]

    def _through_sound_speed(self, start: float, row: Array, thrust: float, greatest: float) -> Array:
        """The rows at the places past `start`, from the subsonic `row` there. A gas that is near equilibrium
        passes its frozen sound speed well beyond the throat, where no shot can follow it."""
        from scipy.interpolate import PchipInterpolator, make_interp_spline

        passage, reservoir, rest, u = self._passage, self._reservoir, self._rest, row[2]
        first = (np.log(rest.rho) - row[0]) / reservoir.thinning[0]
        s = 2 * np.log(np.linspace(np.sqrt(first), np.exp(NODES[-1] / 2), _NODES))
        flux = reservoir.equilibrium_flux(s)[0]
        flux *= flux_of(row) / flux[0]
        for _ in range(_PASSES):
            offsets = np.maximum.accumulate(offsets_of(1, flux / greatest))
            sure = (offsets > offsets[0] + _TRANSONIC) & (np.diff(offsets, prepend=0) > 0)
            known = PchipInterpolator(np.append(s[0], s[sure]), np.append(offsets[0], offsets[sure]))(s)
            places, slowness = np.append(start, passage.place_of(known[1:])), reservoir.density(s)[0] / flux
            time = np.append(0, np.cumsum(np.diff(places) * (slowness[1:] + slowness[:-1]) / 2))
            pace = PchipInterpolator(s, time)(s, 1)
            found = self._marcher.march(
                relaxing.THROUGH_THROAT,
                Cubics(s, time, pace[:-1], pace[1:]),
                s,
                row[None],
                origin=s[0],
                unknown=rest.h - u * (thrust - u / 2),  # as p/rho is u times the thrust less u
                enthalpy=rest.h,
                scale=rest.rho,
                factor=reservoir.factor,
                thinning=reservoir.thinning,
            )
            at_nodes = self._checked(relaxing.THROUGH_THROAT, found)
            change = flux_of(at_nodes) - flux
            flux = flux + change / 2  # a whole step may overshoot
            if np.abs(change).max() < SETTLED / 4 * greatest:
                break
        else:
            raise InputError(f"the flow of {self._marcher.name} through the throat did not settle")
        endless = reservoir._replace(goal=np.full(1, np.inf))
        joint, found = onwards(
            self._marcher, passage, endless, at_nodes[-1:], found.unknowns[:, -1], np.array(greatest)
        )
        x, rows = passage.places, self._checked(relaxing.SUPERSONIC, found)
        near = (x > start) & (x <= joint)
        rows[near] = make_interp_spline(known, at_nodes, 1)(passage.offset_at(x[near]))
        rows[near, 2] = greatest / (np.exp(rows[near, 0]) * passage.area(x[near]))
        return rows[x > start]

    def rows(self) -> Array:
        """At the passage's places."""
        passage, x = self._passage, self._passage.places
        inlet = passage.place_of(offsets_of(-1, np.geomspace(1 / _SETTLING_CHAMBER, 0.9, _NODES)))
        few = np.union1d(inlet, passage.place_of(np.linspace(0, _END, _NODES)[1:]))
        places = np.union1d(few, x[(x > few[0]) & (x < few[-1])])
        greatest, shot = self._critical_shot(few, places)
        # The flow that just fails to choke is the true one, up to where it is fastest and turns back.
        fastest = int(np.argmax(shot.rows[0, :, 2] * (places >= passage.neck)))
        start, row, thrust = places[fastest], shot.rows[0, fastest], shot.unknowns[0, fastest]
        subsonic = shot.rows[0, np.searchsorted(places, x[x <= start])]
        subsonic[:, 2] = greatest / (np.exp(subsonic[:, 0]) * passage.area(x[x <= start]))
        if x[-1] <= start:
            return subsonic
        # If it is all but sonic there, it goes on as the supersonic state of the same thrust.
        found = self._along(relaxing.SUPERSONIC, np.append(start, x[x > start]), row, thrust, greatest)
        if found.faults[0]:
            return np.vstack([subsonic, self._through_sound_speed(start, row, thrust, greatest)])
        return np.vstack([subsonic, found.rows[0, 1:]])
