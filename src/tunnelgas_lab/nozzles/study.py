"""From typed inputs to a nozzle's design or analysis, with its numbers and its tables."""

from functools import cached_property

import numpy as np

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas._backend import QUANTITIES, Array, Value, available, collected, quietly

from .. import gases, results
from ..reading import Options, given_only, read_option, read_words
from ..table_output import Table
from .inputs import NOZZLE_WALL, OF_DESIGNS, OF_LAYERS
from .reading import nozzle_of

LAYER_WORDS: dict[object, str] = {None: "none", "adiabatic": "turbulent, adiabatic"}


class Study:
    """A wall and its flow. `design` is None if the wall was given, and `x` is the survey's place."""

    def __init__(
        self,
        reservoir: tg.State,
        found: flow.NozzleDesign | flow.NozzleFlow,
        profile: Options,
        x: float | None,
    ) -> None:
        self.reservoir, self.found, self.nozzle, self.x = reservoir, found, found.nozzle, x
        self.design = found if isinstance(found, flow.NozzleDesign) else None
        self.gases, self._profile = {"gas": reservoir.gas.name}, profile
        self.wall_temperature = (
            self.nozzle if isinstance(found, flow.NozzleDesign) else found
        ).wall_temperature
        self.has_layer = self.wall_temperature is not None

    @cached_property
    def field(self) -> flow.NozzleFlow:
        """The flow in two dimensions. A design's is found from its wall, and so checks it."""
        if isinstance(self.found, flow.NozzleFlow):
            return self.found
        with quietly():  # The design has given the warnings.
            return flow.nozzle_flow(
                self.reservoir, self.nozzle, wall_temperature=self.wall_temperature, **self._profile
            )

    def report(self, system: str = "si") -> results.Report:
        found, nozzle, size = self.found, self.nozzle, "height" if self.nozzle.width else "diameter"
        numbers: dict[str, Value] = {
            f"throat_{size}": 2 * nozzle.y_at(nozzle.throat_x),
            f"exit_{size}": 2 * nozzle.y_at(nozzle.x[-1]),
            "nozzle_length": found.length,
            "area_ratio": nozzle.area_ratio,
            f"core_{size}": found.core_diameter,
            "mass_flow": found.mass_flow,
            "mass_flow_error": found.mass_flow_error,
        }
        numbers |= given_only(width=nozzle.width)
        numbers["boundary_layer"] = LAYER_WORDS.get(self.wall_temperature, "turbulent")
        if isinstance(self.wall_temperature, float):
            numbers["wall_temperature"] = self.wall_temperature
        if self.has_layer:
            numbers["displacement_thickness"] = found.displacement_thickness[-1]
        if isinstance(found, flow.NozzleDesign):
            numbers["throat_curvature"] = found.throat_curvature
            numbers |= results.with_degrees("wall_angle", found.angle, system)
        else:
            numbers |= given_only(method=found.method, resolution=found.resolution or None)
        stream = found.stream
        with collected():  # Only the stream itself warns.
            core = available(stream.state, ("T", "p", "rho"))
            core |= available(stream, ("velocity", "mach", "dynamic_pressure", "unit_reynolds"))
        core["pitot"] = flow.pitot_pressure(stream, errors="nan")
        reservoir = available(self.reservoir, ("T", "p", "rho"))
        return results.Report({"reservoir": reservoir, "core": core, "": numbers}, {}, {})

    def wall_table(self, system: str = "si") -> Table:
        """The fitted wall, as `read_nozzle` reads it, with the temperature that it was drawn for."""
        nozzle, x = self.nozzle, _places(self.nozzle)
        lengths = {"x": x, "half_height" if nozzle.width else "radius": nozzle.y_at(x)}
        if nozzle.width:
            lengths["width"] = np.full_like(x, nozzle.width)
        if self.has_layer:
            lengths["displacement_thickness"] = np.interp(x, nozzle.x, self.found.displacement_thickness)
        columns = [(name, "radius", values) for name, values in lengths.items()]
        if (own := nozzle.wall_temperature) != "auto":
            quantity = "T" if isinstance(own, float) else "boundary_layer"  # which is in words
            columns.append(("wall_temperature", quantity, np.full(len(x), own or "none")))
        return _table(columns, system)

    def survey_table(self, system: str = "si") -> Table:
        """Across the inviscid flow, from the axis outwards."""
        y, stream = self.field.survey(self.x)
        state = stream.state
        values = {"mach": stream.mach, "pitot": self.field.pitot_pressure(self.x), "p": state.p, "T": state.T}
        values |= {"rho": state.rho, "velocity": stream.velocity}
        columns = [(name, name, np.ravel(column)) for name, column in values.items()]
        return _table(
            [("y", "radius", y), *columns, ("flow_angle", "angle", self.field.flow_angle(self.x))], system
        )


def _places(nozzle: flow.Nozzle) -> Array:
    """The contour's own, and those of any throat or corner that lies between them."""
    others = np.array([nozzle.throat_x, *(spline.t[0] for spline in nozzle.splines())])
    gaps = np.abs(
        others - nozzle.x[np.interp(others, nozzle.x, np.arange(len(nozzle.x))).round().astype(int)]
    )
    return np.union1d(nozzle.x, others[gaps > 1e-6 * nozzle.throat_diameter])


def _table(columns: list[tuple[str, str, Array]], system: str) -> Table:
    """Each column has a name, the quantity whose units it takes, and its values."""
    headed = [results.headed(name, quantity, values, system) for name, quantity, values in columns]
    return Table.of_chunks(
        iter([{key: values.tolist() for column in headed for key, values in column.items()}])
    )


def _read_numbers(options: Options) -> dict[str, Value]:
    numbers: dict[str, Value] = {**read_words(NOZZLE_WALL, options)}
    for name in (name for name in NOZZLE_WALL.inputs if name in QUANTITIES and name in options):
        if name in numbers:
            continue
        if np.ndim(number := read_option(name, options[name])):
            raise tg.InputError(f"give `{name}` one value, and no list or range", name)
        numbers[name] = float(number)
    return numbers


def _reservoir(gas: tg.Gas, T0: float, p0: float, frozen: bool) -> tg.State:
    if frozen and not gas.reacts:
        raise tg.InputError(f"`frozen` goes with a gas that reacts, and {gas.name} does not", "frozen")
    try:
        state = gas.state(T=T0, p=p0)
    except tg.InputError as error:
        name = {"T": "T0", "p": "p0"}.get(error.argument or "")
        raise tg.InputError(f"`T0` and `p0` give no reservoir: {error}", name) from None
    return state.frozen() if frozen else state


def work(gas_text: str | tg.Gas, options: Options) -> Study:
    """`options` has the inputs of NOZZLE_WALL and of the gas, as typed. `nozzle` is a path or a Nozzle."""
    options = {name: value for name, value in options.items() if value is not None and value is not False}
    for rule in NOZZLE_WALL.rules:
        if breach := rule.breach(options):
            raise tg.InputError(*breach)
    numbers, nozzle = _read_numbers(options), options.get("nozzle")
    if not isinstance(nozzle, flow.Nozzle | None):
        nozzle = nozzle_of(nozzle, options)
    layer = {name: numbers.get(name, options[name]) for name in OF_LAYERS if name in options}
    wanted = {name.removeprefix("wall_"): numbers[name] for name in (*OF_DESIGNS, "width") if name in numbers}

    def study_of(gas: tg.Gas) -> Study:
        reservoir = _reservoir(gas, numbers["T0"], numbers["p0"], "frozen" in options)
        found = (
            flow.nozzle_flow(reservoir, nozzle, resolution=numbers.get("resolution"), **layer)
            if nozzle
            else flow.design_nozzle(reservoir, **wanted, **layer)
        )
        return Study(
            reservoir, found, given_only(enthalpy_profile=layer.get("enthalpy_profile")), numbers.get("x")
        )

    try:
        return gases.with_advice(gases.read_gas(gas_text, options), study_of)
    except tg.InputError as error:  # Two of the library's arguments have other names here.
        message = str(error).replace("`angle`", "`wall_angle`").replace("`reservoir`", "reservoir")
        argument = {"angle": "wall_angle", "reservoir": "T0"}.get(error.argument or "", error.argument)
        raise tg.InputError(message, argument, error.value, error.limit) from None
