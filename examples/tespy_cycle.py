"""A CF4 compressor, heater and turbine in TESPy, with a turbine inlet at 800 K."""

from tespy.components import Compressor, SimpleHeatExchanger, Sink, Source, Turbine
from tespy.connections import Connection
from tespy.networks import Network
from tespy.tools.fluid_properties.wrappers import CoolPropWrapper

import tunnelgas_coolprop as CP


class TunnelgasWrapper(CoolPropWrapper):
    """TESPy's own wrapper, around our AbstractState."""

    def __init__(self, fluid: str, back_end: str | None = None, **kwargs: object) -> None:
        super().__init__("R14")  # sets up TESPy's bookkeeping
        self.fluid, self.back_end = fluid, "TUNNELGAS"
        self.AS = CP.AbstractState("TUNNELGAS", fluid)
        self._set_constants()


compressor, heater, turbine = Compressor("compressor"), SimpleHeatExchanger("heater"), Turbine("turbine")
inlet = Connection(Source("inlet"), "out1", compressor, "in1")
compressed = Connection(compressor, "out1", heater, "in1")
heated = Connection(heater, "out1", turbine, "in1")
exhaust = Connection(turbine, "out1", Sink("exhaust"), "in1")

network = Network(iterinfo=False)
network.add_conns(inlet, compressed, heated, exhaust)
inlet.set_attr(fluid={"CF4": 1}, fluid_engines={"CF4": TunnelgasWrapper}, m=1, T=300, p=1e5)
compressor.set_attr(pr=8, eta_s=0.85)
heater.set_attr(pr=1)
heated.set_attr(T=800)
turbine.set_attr(eta_s=0.9)
exhaust.set_attr(p=1e5)
network.solve("design")
network.assert_convergence()

print(f"compressor exit {compressed.T.val:.1f} K, turbine exit {exhaust.T.val:.1f} K")
print(f"heat in {heater.Q.val / 1e3:.1f} kW, net power {-(turbine.P.val + compressor.P.val) / 1e3:.1f} kW")

# TESPy's tables and the wrapper class hold each other, which CoolProp would report as a leak at exit.
del network
