"""The test article: a cone, a wedge, a nose or a capsule in the free stream, and its heating."""

from dataclasses import dataclass

import numpy as np

from .. import flow
from .._base.arrays import Array
from .._base.errors import Reason, ReasonLog
from .._gas import Gas
from ..flow._heating import wall_layer
from ..flow._radiation import LEFT_OUT
from ..flow._stream import merged
from ._capsule import Capsule
from ._run import Numbers, Run


@dataclass
class TestArticle:
    cone: Numbers
    deflection: Numbers
    nose_radius: Numbers
    base_radius: Numbers
    shoulder_radius: Numbers
    wall_T: Numbers
    wall_x: Numbers
    turbulent: bool | None
    noncatalytic: bool
    radiation: bool

    def add_to(self, run: Run, stream: flow.Stream, into: Gas, plate: flow.Stream | None = None) -> None:
        """`into` is the gas behind the nose's shock, and `plate` the flow on the wedge if that is known."""
        log = run.omissions.renaming(half_angle="cone", wall_temperature="wall_T", x="wall_x")
        cone = None
        if self.cone is not None and self.base_radius is None:
            cone = _add_cone(run, stream, self.cone)
        if plate is None and self.deflection is not None:
            plate = _add_wedge(run, stream, self.deflection)
        if self.nose_radius is not None:
            self._add_nose(run, stream, self.nose_radius, into, log)
        if self.wall_x is not None and self.wall_T is not None:
            edges = {"cone": cone, "plate": stream if plate is None and cone is None else plate}
            self._add_walls(run, edges, self.wall_x, self.wall_T, log)

    def _add_walls(
        self, run: Run, edges: dict[str, flow.Stream | None], x: Array, wall_T: Array, log: ReasonLog
    ) -> None:
        """`edges` are the flows along the cone and the plate. The layer that is described is the first's."""
        layers = {
            name: wall_layer(edge, x, wall_T, cone=name == "cone", turbulent=self.turbulent, errors=log)
            for name, edge in edges.items()
            if edge is not None
        }
        run.add(**{f"{name}_heat_flux": layer.heat_flux for name, layer in layers.items()})
        first, *second = layers.values()
        run.add(turbulent=first.is_turbulent)
        run.add(laminar_heat_flux=first.if_laminar, turbulent_heat_flux=first.if_turbulent)
        if second:
            run.add(plate_turbulent=second[0].is_turbulent)

    def _add_nose(self, run: Run, stream: flow.Stream, radius: Array, into: Gas, log: ReasonLog) -> None:
        if not into.reacts:
            run.refuse(f"{into.name} does not react", noncatalytic=self.noncatalytic)
        if self.base_radius is None:
            self._add_sphere(run, stream, radius, into, log)
        else:
            standoff = self._add_capsule(run, stream, into, log)
            # A layer radiates by its depth, so as that of the sphere with the same standoff.
            radius = standoff / flow.standoff(stream, into=into, errors="nan")
        if self.radiation:
            run.add(radiative_flux=flow.radiative_heating(stream, radius, errors=log))
            for i, cautions in list(log.cautions.items()):  # The convective flux need not point to it.
                cautions[:] = [words for words in cautions if not words.startswith(LEFT_OUT)]
                if not cautions:
                    del log.cautions[i]

    def _add_sphere(self, run: Run, stream: flow.Stream, radius: Array, into: Gas, log: ReasonLog) -> None:
        if self.wall_T is not None:
            catalytic = not self.noncatalytic
            flux = flow.stagnation_heating(
                stream, radius, self.wall_T, catalytic=catalytic, into=into, errors=log
            )
            run.add(heat_flux=flux)
        run.add(standoff=radius * flow.standoff(stream, radius, into=into, errors=log))
        if into.reacts:
            frozen = flow.Stream(stream.state.frozen(), stream.velocity, errors="nan")
            run.add(frozen_standoff=radius * flow.standoff(frozen, errors="nan"))

    def _add_capsule(self, run: Run, stream: flow.Stream, into: Gas, log: ReasonLog) -> Array:
        """It gives the standoff."""
        layers = run.group(Capsule).layers_in(
            stream, log, into=into, wall_T=self.wall_T, catalytic=not self.noncatalytic
        )
        run.add(shock_layer=layers.layers, drag_coefficient=layers.drag_coefficient, standoff=layers.standoff)
        if self.wall_T is not None:
            run.add(heat_flux=layers.nose_heat_flux)
        return layers.standoff


def _add_cone(run: Run, stream: flow.Stream, half_angle: Array) -> flow.Stream:
    log = ReasonLog()
    cone = flow.cone_flow(stream, half_angle, errors=log.renaming(half_angle="cone"))
    for i, reason in log.failures.items():
        if reason.argument == "cone" and reason.limit is not None and half_angle[i] > reason.limit:
            words = f"{reason}; for a capsule, give its `nose_radius`, `base_radius` and `shoulder_radius`"
            log.failures[i] = Reason(words, "cone", reason.value, reason.limit)
    run.omissions.take(log, np.ones(run.size, bool))
    run.add(cone=cone, cone_shock_angle=cone.angle)
    return cone


def _add_wedge(run: Run, stream: flow.Stream, turn: Array) -> flow.Stream:
    expands, shock_log, fan_log = turn < 0, ReasonLog(), ReasonLog()
    shocked = flow.oblique_shock(stream, deflection=np.maximum(turn, 0), errors=shock_log)
    expanded = flow.prandtl_meyer(stream, np.maximum(-turn, 0), errors=fan_log.renaming(turn="deflection"))
    for i, reason in fan_log.failures.items():
        if reason.limit is not None:  # the fan's turn is the deflection with its sign changed
            words = f"`deflection` = {turn[i]:g} rad is below the least, {-reason.limit:g} rad"
            cause = reason.partition(": ")[2]
            fan_log.failures[i] = Reason(f"{words}: {cause}", "deflection", turn[i], -reason.limit)
    run.omissions.take(shock_log, ~expands)
    run.omissions.take(fan_log, expands)
    surface = merged(expands, expanded, shocked)
    run.add(wedge=surface)
    run.add(turn >= 0, wedge_shock_angle=shocked.angle)
    return surface
