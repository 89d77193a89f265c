"""A capsule as the test article, with its own shock layer."""

from dataclasses import dataclass

import numpy as np

from .. import flow
from .._base.arrays import Array
from .._base.errors import InputError, ReasonLog
from .._gas import Gas
from ._run import Numbers, Run


@dataclass
class Capsule:
    """A sphere-cone or, with no cone, a spherical segment."""

    nose_radius: Array
    base_radius: Array
    shoulder_radius: Numbers
    cone: Numbers

    def _body(self, i: int) -> flow.Body:
        return flow.Body(
            nose_radius=self.nose_radius[i],
            base_radius=self.base_radius[i],
            shoulder_radius=0.0 if self.shoulder_radius is None else self.shoulder_radius[i],
            half_angle=None if self.cone is None else self.cone[i],
        )

    def layers_in(
        self,
        stream: flow.Stream,
        log: ReasonLog,
        *,
        into: Gas | None = None,
        wall_T: Numbers = None,
        catalytic: bool = True,
    ) -> flow.ShockLayers:
        bodies, velocity = [flow.Body.sphere(1.0)] * len(stream.velocity), np.array(stream.velocity)
        for i in range(len(bodies)):
            try:
                bodies[i] = self._body(i)
            except InputError as error:
                log.fail(i, error)
                velocity[i] = np.nan  # so that the sphere in its place is not solved
        sound = flow.Stream(stream.state, velocity, errors="nan")
        return flow.blunt_body(sound, bodies, wall_T, catalytic=catalytic, into=into, errors=log)

    def add_in_flight(self, run: Run, flight: flow.Stream) -> None:
        """The same shape. The vehicle is larger than the model, so no doubt about its size applies."""
        log = ReasonLog()
        layers = self.layers_in(flight, log.renaming(half_angle="cone", stream="velocity"))
        for i, reason in log.failures.items():
            run.omissions.fail(i, reason)
        run.add(flight_shock_layer=layers.layers, flight_drag_coefficient=layers.drag_coefficient)
        run.add(flight_standoff=layers.standoff)
