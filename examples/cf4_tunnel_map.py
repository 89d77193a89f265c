"""The CF4 tunnel's operating map, beside the shock density ratio of a Mars entry.

A blunt body's shock shape and pressures follow the density ratio, which is why the tunnel used CF4.
"""

import matplotlib.pyplot as plt
import numpy as np

import tunnelgas as tg
from tunnelgas import flow

figure, (left, right) = plt.subplots(1, 2, figsize=(11, 4.5), sharey=True, layout="constrained")
p0, T0 = np.array([4e6, 8e6, 12e6, 17e6]), np.array([600, 700, 811])
stream = flow.expand(tg.gas("CF4").state(p=p0[:, None], T=T0), mach=6)
reynolds, ratio = stream.unit_reynolds / 1e6, flow.density_ratio(stream)
left.plot(reynolds, ratio, "o-", label=[f"{T} K" for T in T0])
for i, p in enumerate(p0):
    left.annotate(
        f"{p / 1e6:g} MPa", (reynolds[i, 0], ratio[i, 0]), (0, -15), textcoords="offset points", ha="center"
    )
left.set(title="CF4 at Mach 6", xlabel="unit Reynolds number, millions a metre", ylabel="shock density ratio")
left.legend(title="reservoir")

velocity = np.linspace(1000, 6000, 100)
entry = flow.Stream(tg.gas("Mars").state(T=180, p=30), velocity)
air = flow.density_ratio(flow.expand(tg.gas("Air").state(p=3e6, T=520), mach=6))
right.plot(velocity / 1e3, flow.density_ratio(entry), "k", label="Mars, at 180 K and 30 Pa")
right.axhspan(ratio.min(), ratio.max(), color="C0", alpha=0.2, label="the CF4 tunnel")
right.axhline(air, color="C3", ls="--", label="an air tunnel at Mach 6")
right.set(title="What a tunnel must match", xlabel="flight speed, km/s")
right.legend()
figure.savefig("cf4_tunnel_map.png", dpi=130)
print("wrote cf4_tunnel_map.png")
