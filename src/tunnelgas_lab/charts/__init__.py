"""Charts of a gas."""

import functools
import io
import os
from collections.abc import Callable
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

import tunnelgas as tg
from tunnelgas._backend import Value, write_files

from .. import capsules, gases, inputs
from ..planning import read_fixed
from ..reading import Options, Typed, given_only, read_option, read_system, read_words, refuse_bare_numbers
from ..series import read_range
from ..table_output import check_folder
from . import entry, families, mollier, properties, shock_layer, tunnel, waves
from .style import Scale


def _capsule(gas: tg.Gas, scale: Scale, **given: object) -> Figure:
    return shock_layer.draw(capsules.named(capsules.solved(gas, given)), scale)


_FAMILIES = {"pressure": "p", "enthalpy": "h", "entropy": "s", "sound-speed": "a"}
CHARTS: dict[str, Callable[..., Figure]] = {
    "properties": properties.against_temperature,
    "cp": properties.heat_capacity,
    "tunnel": tunnel.against_mach,
    "condensation": tunnel.condensation_limit,
    "mollier": mollier.mollier,
    "composition": families.composition,
    "z": families.compressibility,
    "isentropic-exponent": families.isentropic_exponent,
    **{chart: functools.partial(families.family, name) for chart, name in _FAMILIES.items()},
    "transport": families.transport,
    "nozzle": tunnel.freezing_nozzle,
    "shock-polar": waves.shock_polar,
    "x-t": waves.shock_tube,
    "entry": entry.density_ratios,
    "shock-layer": _capsule,
}
_FORMATS = (".png", ".pdf", ".svg", ".jpg", ".jpeg", ".eps")


def draw(kind: str, gas: str | tg.Gas, options: Options) -> Figure:
    if kind not in CHARTS:
        raise tg.InputError(f"the chart {kind!r} is unknown; use {', '.join(CHARTS)}", "kind")
    refuse_bare_numbers(options)
    ranged, others = inputs.CHARTS[kind]
    given = given_only(**options)
    for name in given:
        if name not in (ranged, *others, *inputs.GAS_OPTIONS, *inputs.OF_CONTOURS, "units"):
            raise tg.InputError(f"the {kind} chart does not take `{name}`", name)
    settings: dict[str, Value] = read_fixed(others, given) | read_words(inputs.CHART, given)
    for name in (ranged, *others):
        if name in given and name not in settings:
            settings[name] = (read_range if name == ranged else read_option)(name, given[name])
    scale = Scale(read_system(options.get("units")), settings.pop("T", None) if ranged == "T" else None)
    main = gases.read_gas(gas, gases.for_main(gas, options))
    return gases.with_advice(main, lambda model: CHARTS[kind](model, scale, **settings))


def chart(
    kind: str,
    gas: str | tg.Gas,
    *,
    T: Typed | None = None,
    p: Typed | None = None,
    mach: Typed | None = None,
    p0: Typed | None = None,
    T0: Typed | None = None,
    rho: Typed | None = None,
    h0: Typed | None = None,
    area_ratio: Typed | None = None,
    nozzle: str | os.PathLike[str] | tg.flow.Nozzle | None = None,
    nozzle_wall_T: Typed | None = None,
    throat_diameter: Typed | None = None,
    half_angle: Typed | None = None,
    vibration: str | None = None,
    rate_factor: Typed | None = None,
    relaxation_time: Typed | None = None,
    velocity: Typed | None = None,
    length: Typed | None = None,
    driver_length: Typed | None = None,
    diameter: Typed | None = None,
    driver: str | tg.Gas | None = None,
    driver_T: Typed | None = None,
    driver_p: Typed | None = None,
    throat: Typed | None = None,
    flight: str | tg.Gas | None = None,
    altitude: Typed | None = None,
    flight_T: Typed | None = None,
    flight_p: Typed | None = None,
    nose_radius: Typed | None = None,
    cone: Typed | None = None,
    base_radius: Typed | None = None,
    shoulder_radius: Typed | None = None,
    wall_T: Typed | None = None,
    round: bool | None = None,
    planar: bool | None = None,
    width: Typed | None = None,
    contour_unit: str | None = None,
    units: str | None = None,
    basis: str | None = None,
    reacting: bool | None = None,
    phase: str | None = None,
    composition: str | None = None,
    equilibrium: bool | None = None,
    molar_mass: Typed | None = None,
) -> Figure:
    """Draw one of the charts of `tunnelgas plot`.

    Each kind takes only some of the inputs, and has defaults for them; the manual's page on the command lists
    them. A number is in SI units, and text may name its own unit, as in "1 atm". A range is a pair.

    Parameters
    ----------
    kind : str
        The chart, such as "mollier", "tunnel", "nozzle", "shock-polar" or "x-t".
    gas : str or Gas
        The test gas.
    T : float, array_like or str, optional
        The temperature or, for a chart against it, the lowest and the highest [K].
    p : float, array_like or str, optional
        The static pressure [Pa].
    mach : float, array_like or str, optional
        The Mach number or, for a chart against it, the lowest and the highest.
    p0 : float, array_like or str, optional
        The reservoir pressure [Pa].
    T0 : float, array_like or str, optional
        The reservoir temperature [K].
    rho : float, array_like or str, optional
        The density [kg/m3].
    h0 : float, array_like or str, optional
        The total enthalpy, counted from the ideal gas at 298.15 K [J/kg].
    area_ratio : float, array_like or str, optional
        The free stream's area over the throat's.
    nozzle : str, Path or flow.Nozzle, optional
        The nozzle's contour; the free stream is at its exit, unless a target is given.
    nozzle_wall_T : float, array_like or str, optional
        The temperature of the nozzle's wall, whose turbulent boundary layer narrows the contour [K]; or
        'adiabatic', or none for no layer. By default it is the contour's own, or else 300 K.
    throat_diameter : float, array_like or str, optional
        The diameter of the nozzle's throat, for its mass flow [m]; without it, finite rates assume 25 mm.
    half_angle : float, array_like or str, optional
        The half-angle of a conical nozzle, for a flow at finite rates [rad]; by default 7 degrees.
    vibration : {"separate", "shared", "equilibrium"}, optional
        At finite rates, whether each molecule has its own vibrational temperature (the default), they share
        one, or vibration stays in equilibrium.
    rate_factor : float, array_like or str, optional
        A factor on every rate of reaction and relaxation.
    relaxation_time : float, array_like or str, optional
        The vibrational relaxation time at 1 atm, for a gas that does not react, such as CF4 [s].
    velocity : float, array_like or str, optional
        The speed of the stream or the flight, or of the shock in a tube [m/s].
    length : float, array_like or str, optional
        The driven tube's length [m].
    driver_length : float, array_like or str, optional
        The driver length [m].
    diameter : float, array_like or str, optional
        The driven tube's bore [m].
    driver : str or Gas, optional
        The driver gas.
    driver_T : float, array_like or str, optional
        The driver temperature [K].
    driver_p : float, array_like or str, optional
        The driver pressure [Pa].
    throat : float, array_like or str, optional
        For a driver that is wider than the driven tube, the area of its throat over the tube's.
    flight : str or Gas, optional
        The atmosphere's gas, if it is not the Earth's.
    altitude : float, array_like or str, optional
        The altitude of the stream or the flight, in the Earth's 1976 standard atmosphere [m].
    flight_T : float, array_like or str, optional
        The atmosphere's temperature [K].
    flight_p : float, array_like or str, optional
        The atmosphere's pressure [Pa].
    nose_radius : float, array_like or str, optional
        The radius of a spherical nose, for its shock standoff and heating [m].
    cone : float, array_like or str, optional
        The half-angle of the capsule's cone [rad]; with none, its face is a spherical segment.
    base_radius : float, array_like or str, optional
        The greatest radius of a capsule, which is a sphere-cone or, with no cone, a spherical segment [m].
    shoulder_radius : float, array_like or str, optional
        The radius that rounds the capsule's rim [m]; by default it is sharp.
    wall_T : float, array_like or str, optional
        The temperature of the test article's wall, for its heating [K].
    round : bool, optional
        The contour is a round nozzle's, so that its y is a radius.
    planar : bool, optional
        The contour is a planar nozzle's, so that its y is a half-height.
    width : float, array_like or str, optional
        The distance between a planar nozzle's side walls [m].
    contour_unit : str, optional
        The length of one unit of a contour whose file does not say or is wrong, such as mm, or 10mm for a
        wall in throat radii.
    units : {"si", "us"}, optional
        The units of the output, si by default; with us, each input needs its own unit.
    basis : {"mass", "mole"}, optional
        Whether fractions count mass or moles; a mixture needs it, and a Cantera file's composition is by
        moles without it.
    reacting : bool, optional
        The mixture burns, dissociates and ionizes, in equilibrium.
    phase : str, optional
        The phase of a Cantera file; by default its first.
    composition : str, optional
        The composition of a Cantera file's gas, such as CH4:1,O2:2.
    equilibrium : bool, optional
        A Cantera file's gas is in chemical equilibrium.
    molar_mass : float, array_like or str, optional
        A perfect gas's molar mass [kg/mol]; by default air's.

    Returns
    -------
    matplotlib.figure.Figure
        The chart, to show in a notebook or to save.

    Raises
    ------
    InputError
        If the kind is unknown, or does not take one of the inputs.

    Examples
    --------
    >>> import tunnelgas_lab
    >>> tunnelgas_lab.chart("enthalpy", "Air", T=(300, 8000)).savefig("air.png")
    """
    options = given_only(**locals())
    return draw(kind, gas, {name: x for name, x in options.items() if name not in ("kind", "gas")})


def check_picture(path: Path) -> None:
    if path.suffix.lower() not in _FORMATS:
        raise tg.InputError(f"cannot draw to {path.name}; end the name with {', '.join(_FORMATS)}")
    check_folder(path)


def picture_file(path: Path, figure: Figure) -> bytes:
    """In the format that the name's ending asks for. With no date, the same chart is the same file."""
    stream, kind = io.BytesIO(), path.suffix[1:].lower()
    undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}
    with matplotlib.rc_context({"svg.hashsalt": "tunnelgas"}):
        figure.savefig(stream, format=kind, metadata=undated.get(kind))
    return stream.getvalue()


def save(figure: Figure, path: Path) -> None:
    write_files({path: picture_file(path, figure)})
