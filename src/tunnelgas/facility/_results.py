"""The attributes of each machine's Conditions, for editors and type checkers."""

from .._base.arrays import Array, FloatOrArray
from .._state import State
from ..flow import Profile, ShockedStream, Stream, TurnedStream
from ._conditions import Conditions


class _InStream(Conditions):
    free_stream: Stream
    post_shock: Stream
    cone: TurnedStream
    density_ratio: FloatOrArray
    effective_gamma: FloatOrArray
    cone_shock_angle: FloatOrArray
    heat_flux: FloatOrArray
    standoff: FloatOrArray
    frozen_standoff: FloatOrArray
    radiative_flux: FloatOrArray
    cone_heat_flux: FloatOrArray
    plate_heat_flux: FloatOrArray
    turbulent: bool
    plate_turbulent: bool
    laminar_heat_flux: FloatOrArray
    turbulent_heat_flux: FloatOrArray
    h0: FloatOrArray


class _WithProbe(_InStream):
    pitot: State
    wedge: Stream
    wedge_shock_angle: FloatOrArray
    condensation_margin: FloatOrArray
    total_enthalpy: FloatOrArray
    flight_speed: FloatOrArray


class _WithTableRatios(Conditions):
    area_ratio: FloatOrArray
    p_over_p0: FloatOrArray
    T_over_T0: FloatOrArray
    pressure_ratio: FloatOrArray
    temperature_ratio: FloatOrArray
    total_pressure_ratio: FloatOrArray


class _WithNozzle(_WithProbe, _WithTableRatios):
    throat: Stream
    mass_flux: FloatOrArray
    mass_flow: FloatOrArray
    saturation_mach: FloatOrArray


class _WithRates(_WithNozzle):
    profile: Profile

    @property
    def Tv(self) -> dict[str, FloatOrArray]:
        """At finite rates, each molecule's vibrational temperature in the free stream, K."""
        if "profile" not in self._values:
            raise AttributeError("Tv")  # for which Conditions has the words
        return {name[3:]: getattr(self, name) for name in self._values if name.startswith("Tv_")}


class _InTube(Conditions):
    driven: State
    incident: ShockedStream
    shock_speed: FloatOrArray
    shock_mach: FloatOrArray


class _WithDriver(_InTube):
    driver: State
    driver_fill: State
    expanded_driver: Stream
    compression_ratio: FloatOrArray


class TunnelConditions(_WithRates):
    """What `tunnel` returns. Some attributes exist only if the inputs ask for them.

    Attributes
    ----------
    free_stream : Stream
        The flow in the test section, or ahead of the shock.
    post_shock : Stream
        The flow behind the shock; in a tunnel, behind the pitot tube's normal shock.
    cone : TurnedStream
        The flow on the cone's surface.
    pitot : State
        The gas at rest at the pitot tube.
    wedge : Stream
        The flow on the wedge.
    throat : Stream
        The flow at the nozzle's throat.
    profile : Profile
        The flow along the nozzle, at finite rates; an array of Profiles for an array of conditions.
    reservoir : State
        The gas at rest ahead of the nozzle.
    area_ratio : float or numpy.ndarray
        The free stream's area over the throat's.
    p_over_p0 : float or numpy.ndarray
        The free stream's pressure over its stagnation pressure.
    T_over_T0 : float or numpy.ndarray
        The free stream's temperature over its stagnation temperature.
    pressure_ratio : float or numpy.ndarray
        The pressure behind the shock over that ahead.
    temperature_ratio : float or numpy.ndarray
        The temperature behind the shock over that ahead.
    total_pressure_ratio : float or numpy.ndarray
        The stagnation pressure behind the shock over that ahead.
    density_ratio : float or numpy.ndarray
        The density behind the shock over that ahead.
    effective_gamma : float or numpy.ndarray
        The constant gamma that would give this density ratio at this Mach number.
    cone_shock_angle : float or numpy.ndarray
        The cone's shock angle [rad].
    heat_flux : float or numpy.ndarray
        The convective heat flux into the nose [W/m2].
    standoff : float or numpy.ndarray
        The shock's distance ahead of the nose [m].
    frozen_standoff : float or numpy.ndarray
        The standoff if the gas had no time to react [m].
    radiative_flux : float or numpy.ndarray
        The radiative heat flux [W/m2].
    cone_heat_flux : float or numpy.ndarray
        The heat flux on the cone [W/m2].
    plate_heat_flux : float or numpy.ndarray
        The heat flux on the plate [W/m2].
    turbulent : bool or numpy.ndarray
        Whether the boundary layer on the cone, or else the plate, is turbulent.
    plate_turbulent : bool or numpy.ndarray
        Whether that on the wedge is, beside a cone.
    laminar_heat_flux : float or numpy.ndarray
        The flux on the cone, or else the plate, if laminar [W/m2].
    turbulent_heat_flux : float or numpy.ndarray
        The flux there if turbulent [W/m2]; NaN below a Reynolds number of 1e5, where no layer is.
    h0 : float or numpy.ndarray
        The total enthalpy, counted from the ideal gas at 298.15 K [J/kg].
    wedge_shock_angle : float or numpy.ndarray
        The wedge's shock angle [rad].
    condensation_margin : float or numpy.ndarray
        The free stream's temperature less its dew point [K].
    total_enthalpy : float or numpy.ndarray
        The total enthalpy above 298.15 K [J/kg].
    flight_speed : float or numpy.ndarray
        The speed whose kinetic energy is h0, that is sqrt(2 h0) [m/s].
    mass_flux : float or numpy.ndarray
        The mass flux at the throat [kg/m2/s].
    mass_flow : float or numpy.ndarray
        The mass flow [kg/s].
    saturation_mach : float or numpy.ndarray
        The Mach number at saturation.
    air_mach : float or numpy.ndarray
        Air's Mach number, by transonic similarity.
    pressure_coefficient_factor : float or numpy.ndarray
        Air's pressure coefficients over this gas's, by the same rule.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.tunnel(tg.gas("N2"), p0=1e6, T0=600, mach=4, throat_diameter=0.02)
    >>> round(run.pitot.p / 1e3), round(run.mass_flow, 2)
    (139, 0.51)
    """

    reservoir: State
    air_mach: FloatOrArray
    pressure_coefficient_factor: FloatOrArray


class ShockConditions(_InStream, _WithTableRatios):
    """What `shock` returns. Some attributes exist only if the inputs ask for them.

    Attributes
    ----------
    free_stream : Stream
        The flow in the test section, or ahead of the shock.
    post_shock : Stream
        The flow behind the shock; in a tunnel, behind the pitot tube's normal shock.
    cone : TurnedStream
        The flow on the cone's surface.
    stagnation : State
        The gas behind the shock, brought to rest.
    area_ratio : float or numpy.ndarray
        The free stream's area over the throat's.
    p_over_p0 : float or numpy.ndarray
        The free stream's pressure over its stagnation pressure.
    T_over_T0 : float or numpy.ndarray
        The free stream's temperature over its stagnation temperature.
    pressure_ratio : float or numpy.ndarray
        The pressure behind the shock over that ahead.
    temperature_ratio : float or numpy.ndarray
        The temperature behind the shock over that ahead.
    total_pressure_ratio : float or numpy.ndarray
        The stagnation pressure behind the shock over that ahead.
    density_ratio : float or numpy.ndarray
        The density behind the shock over that ahead.
    effective_gamma : float or numpy.ndarray
        The constant gamma that would give this density ratio at this Mach number.
    cone_shock_angle : float or numpy.ndarray
        The cone's shock angle [rad].
    heat_flux : float or numpy.ndarray
        The convective heat flux into the nose [W/m2].
    standoff : float or numpy.ndarray
        The shock's distance ahead of the nose [m].
    frozen_standoff : float or numpy.ndarray
        The standoff if the gas had no time to react [m].
    radiative_flux : float or numpy.ndarray
        The radiative heat flux [W/m2].
    cone_heat_flux : float or numpy.ndarray
        The heat flux on the cone [W/m2].
    plate_heat_flux : float or numpy.ndarray
        The heat flux on the plate [W/m2].
    turbulent : bool or numpy.ndarray
        Whether the boundary layer on the cone, or else the plate, is turbulent.
    plate_turbulent : bool or numpy.ndarray
        Whether that on the wedge is, beside a cone.
    laminar_heat_flux : float or numpy.ndarray
        The flux on the cone, or else the plate, if laminar [W/m2].
    turbulent_heat_flux : float or numpy.ndarray
        The flux there if turbulent [W/m2]; NaN below a Reynolds number of 1e5, where no layer is.
    h0 : float or numpy.ndarray
        The total enthalpy, counted from the ideal gas at 298.15 K [J/kg].
    angle : float or numpy.ndarray
        An oblique shock's angle to the oncoming flow [rad].
    deflection : float or numpy.ndarray
        The angle by which an oblique shock turns the flow [rad].

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.shock(tg.perfect_gas(1.4, 0.029), T=300, p=1e4, mach=2)
    >>> round(run.pressure_ratio, 3), round(run.post_shock.mach, 3)
    (4.5, 0.577)
    """

    stagnation: State
    angle: FloatOrArray
    deflection: FloatOrArray


class ShockTubeConditions(_WithDriver, _WithRates):
    """What `shock_tube` returns. Some attributes exist only if the inputs ask for them.

    Attributes
    ----------
    free_stream : Stream
        The flow in the test section, or ahead of the shock.
    post_shock : Stream
        The flow behind the shock; in a tunnel, behind the pitot tube's normal shock.
    cone : TurnedStream
        The flow on the cone's surface.
    pitot : State
        The gas at rest at the pitot tube.
    wedge : Stream
        The flow on the wedge.
    throat : Stream
        The flow at the nozzle's throat.
    profile : Profile
        The flow along the nozzle, at finite rates; an array of Profiles for an array of conditions.
    driven : State
        The fill of the driven tube.
    incident : ShockedStream
        The flow behind the incident shock, seen from the tube.
    driver : State
        The driver as the diaphragm bursts; a Stream if it moves, as behind a forward detonation.
    driver_fill : State
        The driver as it was given, before it was compressed or fitted to the shock.
    expanded_driver : Stream
        The driver gas behind the interface.
    reflected : State
        The gas at rest behind the reflected shock.
    interface : State
        The gas at the end wall, once the waves between it and the interface have died out.
    supply : State
        The gas at the measured supply pressure.
    area_ratio : float or numpy.ndarray
        The free stream's area over the throat's.
    p_over_p0 : float or numpy.ndarray
        The free stream's pressure over its stagnation pressure.
    T_over_T0 : float or numpy.ndarray
        The free stream's temperature over its stagnation temperature.
    pressure_ratio : float or numpy.ndarray
        The pressure ratio of the incident shock or, with a nozzle, of the pitot tube's.
    temperature_ratio : float or numpy.ndarray
        The temperature ratio of the same shock.
    total_pressure_ratio : float or numpy.ndarray
        The stagnation pressure behind the shock over that ahead.
    density_ratio : float or numpy.ndarray
        The density behind the shock over that ahead.
    effective_gamma : float or numpy.ndarray
        The constant gamma that would give this density ratio at this Mach number.
    cone_shock_angle : float or numpy.ndarray
        The cone's shock angle [rad].
    heat_flux : float or numpy.ndarray
        The convective heat flux into the nose [W/m2].
    standoff : float or numpy.ndarray
        The shock's distance ahead of the nose [m].
    frozen_standoff : float or numpy.ndarray
        The standoff if the gas had no time to react [m].
    radiative_flux : float or numpy.ndarray
        The radiative heat flux [W/m2].
    cone_heat_flux : float or numpy.ndarray
        The heat flux on the cone [W/m2].
    plate_heat_flux : float or numpy.ndarray
        The heat flux on the plate [W/m2].
    turbulent : bool or numpy.ndarray
        Whether the boundary layer on the cone, or else the plate, is turbulent.
    plate_turbulent : bool or numpy.ndarray
        Whether that on the wedge is, beside a cone.
    laminar_heat_flux : float or numpy.ndarray
        The flux on the cone, or else the plate, if laminar [W/m2].
    turbulent_heat_flux : float or numpy.ndarray
        The flux there if turbulent [W/m2]; NaN below a Reynolds number of 1e5, where no layer is.
    h0 : float or numpy.ndarray
        The total enthalpy, counted from the ideal gas at 298.15 K [J/kg].
    wedge_shock_angle : float or numpy.ndarray
        The wedge's shock angle [rad].
    condensation_margin : float or numpy.ndarray
        The free stream's temperature less its dew point [K].
    total_enthalpy : float or numpy.ndarray
        The enthalpy of the gas that feeds the nozzle, counted from the fill's [J/kg]; see h0.
    flight_speed : float or numpy.ndarray
        The speed whose kinetic energy is h0, that is sqrt(2 h0) [m/s].
    mass_flux : float or numpy.ndarray
        The mass flux at the throat [kg/m2/s].
    mass_flow : float or numpy.ndarray
        The mass flow [kg/s].
    saturation_mach : float or numpy.ndarray
        The Mach number at saturation.
    shock_speed : float or numpy.ndarray
        The incident shock speed [m/s].
    shock_mach : float or numpy.ndarray
        The incident shock Mach number.
    compression_ratio : float or numpy.ndarray
        The ratio by which a free piston compresses the driver's fill.
    reflected_speed : float or numpy.ndarray
        The reflected shock speed [m/s].
    tailoring_ratio : float or numpy.ndarray
        The pressure at which the reflected shock would stop the driver gas, over that at which it stops the
        test gas; 1 if the interface is tailored, and more if it is over-tailored.
    test_time : float or numpy.ndarray
        An upper bound on the time for which the reflected state lasts at the end wall [s].
    drainage_time : float or numpy.ndarray
        The time in which the reflected gas would drain through the throat [s].
    test_time_limit : str or numpy.ndarray
        What ends the test: a wave from the "contact" surface, the "head" or the "tail" of the driver's
        expansion, or "drainage".

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.shock_tube(tg.perfect_gas(1.4, 0.029), T=300, p=1e4, mach=2)
    >>> round(run.incident.state.p), round(run.reflected.p)
    (45000, 150000)
    """

    reflected: State
    interface: State
    supply: State
    reflected_speed: FloatOrArray
    tailoring_ratio: FloatOrArray
    test_time: FloatOrArray
    drainage_time: FloatOrArray
    test_time_limit: str


class ExpansionTubeConditions(_WithDriver, _WithProbe):
    """What `expansion_tube` returns. Some attributes exist only if the inputs ask for them.

    Attributes
    ----------
    free_stream : Stream
        The flow in the test section, or ahead of the shock.
    post_shock : Stream
        The flow behind the shock; in a tunnel, behind the pitot tube's normal shock.
    cone : TurnedStream
        The flow on the cone's surface.
    pitot : State
        The gas at rest at the pitot tube.
    wedge : Stream
        The flow on the wedge.
    driven : State
        The fill of the driven tube.
    incident : ShockedStream
        The flow behind the incident shock, seen from the tube.
    driver : State
        The driver as the diaphragm bursts; a Stream if it moves, as behind a forward detonation.
    driver_fill : State
        The driver as it was given, before it was compressed or fitted to the shock.
    expanded_driver : Stream
        The driver gas behind the interface.
    secondary : State
        The fill of the secondary driver.
    accelerator : State
        The fill of the acceleration tube.
    shocked_secondary : ShockedStream
        The flow behind the shock in the secondary driver.
    shocked_accelerator : ShockedStream
        The flow behind the second shock.
    test_gas : Stream
        The test gas at the end of the acceleration tube, ahead of any nozzle.
    density_ratio : float or numpy.ndarray
        The density behind the shock over that ahead.
    effective_gamma : float or numpy.ndarray
        The constant gamma that would give this density ratio at this Mach number.
    cone_shock_angle : float or numpy.ndarray
        The cone's shock angle [rad].
    heat_flux : float or numpy.ndarray
        The convective heat flux into the nose [W/m2].
    standoff : float or numpy.ndarray
        The shock's distance ahead of the nose [m].
    frozen_standoff : float or numpy.ndarray
        The standoff if the gas had no time to react [m].
    radiative_flux : float or numpy.ndarray
        The radiative heat flux [W/m2].
    cone_heat_flux : float or numpy.ndarray
        The heat flux on the cone [W/m2].
    plate_heat_flux : float or numpy.ndarray
        The heat flux on the plate [W/m2].
    turbulent : bool or numpy.ndarray
        Whether the boundary layer on the cone, or else the plate, is turbulent.
    plate_turbulent : bool or numpy.ndarray
        Whether that on the wedge is, beside a cone.
    laminar_heat_flux : float or numpy.ndarray
        The flux on the cone, or else the plate, if laminar [W/m2].
    turbulent_heat_flux : float or numpy.ndarray
        The flux there if turbulent [W/m2]; NaN below a Reynolds number of 1e5, where no layer is.
    h0 : float or numpy.ndarray
        The total enthalpy, counted from the ideal gas at 298.15 K [J/kg].
    wedge_shock_angle : float or numpy.ndarray
        The wedge's shock angle [rad].
    condensation_margin : float or numpy.ndarray
        The free stream's temperature less its dew point [K].
    total_enthalpy : float or numpy.ndarray
        The total enthalpy above 298.15 K [J/kg].
    flight_speed : float or numpy.ndarray
        The speed whose kinetic energy is h0, that is sqrt(2 h0) [m/s].
    shock_speed : float or numpy.ndarray
        The incident shock speed [m/s].
    shock_mach : float or numpy.ndarray
        The incident shock Mach number.
    compression_ratio : float or numpy.ndarray
        The ratio by which a free piston compresses the driver's fill.
    secondary_shock_speed : float or numpy.ndarray
        The secondary driver's shock speed [m/s].
    second_shock_speed : float or numpy.ndarray
        The second shock speed [m/s].
    test_time : float or numpy.ndarray
        The time from the interface to the tail of the expansion, by Paull and Stalker (1992) [s].

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.gas("Air:real")
    >>> fills = air.state(T=298, p=3e3), air.state(T=298, p=10)
    >>> round(1e6 * tg.facility.expansion_tube(*fills, velocity=4000, length=5).test_time)
    93
    """

    secondary: State
    accelerator: State
    shocked_secondary: ShockedStream
    shocked_accelerator: ShockedStream
    test_gas: Stream
    secondary_shock_speed: FloatOrArray
    second_shock_speed: FloatOrArray
    test_time: FloatOrArray


class DetonationConditions(_InTube):
    """What `detonation` returns. Some attributes exist only if the inputs ask for them.

    Attributes
    ----------
    driven : State
        The fill of the driven tube.
    incident : ShockedStream
        The flow behind the incident shock, seen from the tube.
    von_neumann : ShockedStream
        The unburnt gas just behind the detonation's shock.
    reflected : State
        The gas at rest behind the reflected shock.
    at_rest : State
        The burnt gas, once Taylor's expansion has stopped it.
    shock_speed : float or numpy.ndarray
        The incident shock speed [m/s].
    shock_mach : float or numpy.ndarray
        The incident shock Mach number.
    reflected_speed : float or numpy.ndarray
        The reflected shock speed [m/s].
    pressure_ratio : float or numpy.ndarray
        The pressure behind the shock over that ahead.
    temperature_ratio : float or numpy.ndarray
        The temperature behind the shock over that ahead.
    h0 : float or numpy.ndarray
        The total enthalpy of the gas that leaves the wave, counted from 298.15 K [J/kg].

    Examples
    --------
    >>> import tunnelgas as tg
    >>> mixture = tg.mixture({"H2": 2 / 3, "O2": 1 / 3}, "mole", reacting=True)
    >>> round(tg.facility.detonation(mixture, T=298.15, p=1e5).pressure_ratio)
    19
    """

    von_neumann: ShockedStream
    reflected: State
    at_rest: State
    reflected_speed: FloatOrArray
    pressure_ratio: FloatOrArray
    temperature_ratio: FloatOrArray
    h0: FloatOrArray


class EntryConditions(_WithNozzle):
    """What `match_entry` returns. Some attributes exist only if the inputs ask for them.

    Attributes
    ----------
    free_stream : Stream
        The flow in the test section, or ahead of the shock.
    post_shock : Stream
        The flow behind the shock; in a tunnel, behind the pitot tube's normal shock.
    cone : TurnedStream
        The flow on the cone's surface.
    pitot : State
        The gas at rest at the pitot tube.
    wedge : Stream
        The flow on the wedge.
    throat : Stream
        The flow at the nozzle's throat.
    flight : Stream
        The oncoming flow in flight.
    flight_shock : Stream
        The flow behind a normal shock in flight.
    reservoir : State
        The gas at rest ahead of the nozzle.
    area_ratio : float or numpy.ndarray
        The free stream's area over the throat's.
    p_over_p0 : float or numpy.ndarray
        The free stream's pressure over its stagnation pressure.
    T_over_T0 : float or numpy.ndarray
        The free stream's temperature over its stagnation temperature.
    pressure_ratio : float or numpy.ndarray
        The pressure behind the shock over that ahead.
    temperature_ratio : float or numpy.ndarray
        The temperature behind the shock over that ahead.
    total_pressure_ratio : float or numpy.ndarray
        The stagnation pressure behind the shock over that ahead.
    density_ratio : float or numpy.ndarray
        The density behind the shock over that ahead.
    effective_gamma : float or numpy.ndarray
        The constant gamma that would give this density ratio at this Mach number.
    cone_shock_angle : float or numpy.ndarray
        The cone's shock angle [rad].
    heat_flux : float or numpy.ndarray
        The convective heat flux into the nose [W/m2].
    standoff : float or numpy.ndarray
        The shock's distance ahead of the nose [m].
    frozen_standoff : float or numpy.ndarray
        The standoff if the gas had no time to react [m].
    radiative_flux : float or numpy.ndarray
        The radiative heat flux [W/m2].
    cone_heat_flux : float or numpy.ndarray
        The heat flux on the cone [W/m2].
    plate_heat_flux : float or numpy.ndarray
        The heat flux on the plate [W/m2].
    turbulent : bool or numpy.ndarray
        Whether the boundary layer on the cone, or else the plate, is turbulent.
    plate_turbulent : bool or numpy.ndarray
        Whether that on the wedge is, beside a cone.
    laminar_heat_flux : float or numpy.ndarray
        The flux on the cone, or else the plate, if laminar [W/m2].
    turbulent_heat_flux : float or numpy.ndarray
        The flux there if turbulent [W/m2]; NaN below a Reynolds number of 1e5, where no layer is.
    h0 : float or numpy.ndarray
        The total enthalpy, counted from the ideal gas at 298.15 K [J/kg].
    wedge_shock_angle : float or numpy.ndarray
        The wedge's shock angle [rad].
    condensation_margin : float or numpy.ndarray
        The free stream's temperature less its dew point [K].
    total_enthalpy : float or numpy.ndarray
        The total enthalpy above 298.15 K [J/kg].
    flight_speed : float or numpy.ndarray
        The speed whose kinetic energy is h0, that is sqrt(2 h0) [m/s].
    mass_flux : float or numpy.ndarray
        The mass flux at the throat [kg/m2/s].
    mass_flow : float or numpy.ndarray
        The mass flow [kg/s].
    saturation_mach : float or numpy.ndarray
        The Mach number at saturation.
    flight_density_ratio : float or numpy.ndarray
        The density ratio of a normal shock in flight.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.match_entry(tg.gas("CF4:real"), altitude=50e3, velocity=5000, mach=6, p0=1e7)
    >>> round(run.flight_shock.state.T, -2), round(run.post_shock.state.T)
    (5300.0, 658)
    """

    flight: Stream
    flight_density_ratio: FloatOrArray
    flight_shock: Stream
    reservoir: State


class BlowdownConditions(Conditions):
    """What `blowdown` returns.

    Attributes
    ----------
    tank : State
        The gas in the tank at the start.
    end : State
        The gas in the tank at the end of the run.
    run_time : float or numpy.ndarray
        The time that the tank takes to fall to the final pressure [s].
    mass_flow : float or numpy.ndarray
        The mass flow at the start [kg/s].
    mass_used : float or numpy.ndarray
        The mass that has left the tank [kg].
    t : numpy.ndarray
        The time at 65 points of the run, evenly spaced in ln p [s].
    p : numpy.ndarray
        The tank's pressure at each [Pa].
    T : numpy.ndarray
        The tank's temperature at each [K].
    mass : numpy.ndarray
        The mass in the tank at each [kg].

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.blowdown(tg.gas("N2"), T=300, p=20e6, volume=10, throat_diameter=0.05, until=5e6)
    >>> run.t[::32].round(1), run.T[::32].round()
    (array([ 0. ,  9.5, 22.2]), array([300., 245., 199.]))
    """

    tank: State
    end: State
    run_time: FloatOrArray
    mass_flow: FloatOrArray
    mass_used: FloatOrArray
    t: Array
    p: Array
    T: Array
    mass: Array


class LudwiegConditions(_WithNozzle):
    """What `ludwieg` returns. Some attributes exist only if the inputs ask for them.

    Attributes
    ----------
    free_stream : Stream
        The flow in the test section, or ahead of the shock.
    post_shock : Stream
        The flow behind the shock; in a tunnel, behind the pitot tube's normal shock.
    cone : TurnedStream
        The flow on the cone's surface.
    pitot : State
        The gas at rest at the pitot tube.
    wedge : Stream
        The flow on the wedge.
    throat : Stream
        The flow at the nozzle's throat.
    fill : State
        The gas in the tube before the run.
    reservoir : State
        The gas at rest ahead of the nozzle.
    tube : Stream
        The steady flow in the tube, behind the expansion.
    area_ratio : float or numpy.ndarray
        The free stream's area over the throat's.
    p_over_p0 : float or numpy.ndarray
        The free stream's pressure over its stagnation pressure.
    T_over_T0 : float or numpy.ndarray
        The free stream's temperature over its stagnation temperature.
    pressure_ratio : float or numpy.ndarray
        The pressure behind the shock over that ahead.
    temperature_ratio : float or numpy.ndarray
        The temperature behind the shock over that ahead.
    total_pressure_ratio : float or numpy.ndarray
        The stagnation pressure behind the shock over that ahead.
    density_ratio : float or numpy.ndarray
        The density behind the shock over that ahead.
    effective_gamma : float or numpy.ndarray
        The constant gamma that would give this density ratio at this Mach number.
    cone_shock_angle : float or numpy.ndarray
        The cone's shock angle [rad].
    heat_flux : float or numpy.ndarray
        The convective heat flux into the nose [W/m2].
    standoff : float or numpy.ndarray
        The shock's distance ahead of the nose [m].
    frozen_standoff : float or numpy.ndarray
        The standoff if the gas had no time to react [m].
    radiative_flux : float or numpy.ndarray
        The radiative heat flux [W/m2].
    cone_heat_flux : float or numpy.ndarray
        The heat flux on the cone [W/m2].
    plate_heat_flux : float or numpy.ndarray
        The heat flux on the plate [W/m2].
    turbulent : bool or numpy.ndarray
        Whether the boundary layer on the cone, or else the plate, is turbulent.
    plate_turbulent : bool or numpy.ndarray
        Whether that on the wedge is, beside a cone.
    laminar_heat_flux : float or numpy.ndarray
        The flux on the cone, or else the plate, if laminar [W/m2].
    turbulent_heat_flux : float or numpy.ndarray
        The flux there if turbulent [W/m2]; NaN below a Reynolds number of 1e5, where no layer is.
    h0 : float or numpy.ndarray
        The total enthalpy, counted from the ideal gas at 298.15 K [J/kg].
    wedge_shock_angle : float or numpy.ndarray
        The wedge's shock angle [rad].
    condensation_margin : float or numpy.ndarray
        The free stream's temperature less its dew point [K].
    total_enthalpy : float or numpy.ndarray
        The total enthalpy above 298.15 K [J/kg].
    flight_speed : float or numpy.ndarray
        The speed whose kinetic energy is h0, that is sqrt(2 h0) [m/s].
    mass_flux : float or numpy.ndarray
        The mass flux at the throat [kg/m2/s].
    mass_flow : float or numpy.ndarray
        The mass flow [kg/s].
    saturation_mach : float or numpy.ndarray
        The Mach number at saturation.
    run_time : float or numpy.ndarray
        The time that the expansion's head takes to return to the nozzle [s].

    Examples
    --------
    >>> import tunnelgas as tg
    >>> sizes = {"length": 20, "diameter": 0.2, "throat_diameter": 0.08}
    >>> round(tg.facility.ludwieg(tg.gas("N2"), T=500, p=1e7, mach=5, **sizes).free_stream.velocity)
    911
    """

    fill: State
    reservoir: State
    tube: Stream
    run_time: FloatOrArray


class DuctConditions(Conditions):
    """What `duct` returns.

    Attributes
    ----------
    inlet : Stream
        The flow at the duct's inlet.
    exit : Stream
        The flow at the exit.
    h0 : float or numpy.ndarray
        The total enthalpy, counted from the ideal gas at 298.15 K [J/kg].

    Examples
    --------
    >>> import tunnelgas as tg
    >>> round(tg.facility.duct(tg.gas("CO2:real"), T=320, p=1e7, velocity=20, heat=3e5).exit.state.T, 1)
    494.9
    """

    inlet: Stream
    exit: Stream
    h0: FloatOrArray


class BackPressureConditions(Conditions):
    """What `back_pressure` returns.

    Attributes
    ----------
    reservoir : State
        The gas at rest ahead of the nozzle.
    exit : Stream
        The flow at the exit.
    shock_area_ratio : float or numpy.ndarray
        The area over the throat's where a normal shock stands in the nozzle.
    h0 : float or numpy.ndarray
        The total enthalpy, counted from the ideal gas at 298.15 K [J/kg].
    regime : str or numpy.ndarray
        "subsonic", "shock" in the nozzle, "separated", "overexpanded" or "underexpanded".

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.back_pressure(tg.gas("Air:real"), p0=1e7, T0=4000, area_ratio=10, p=3e6)
    >>> round(run.shock_area_ratio, 3)
    4.847
    """

    reservoir: State
    exit: Stream
    shock_area_ratio: FloatOrArray
    h0: FloatOrArray
    regime: str
