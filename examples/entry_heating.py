"""Stagnation heating along a ballistic Mars entry, beside Sutton and Graves's rule."""

import matplotlib.pyplot as plt
import numpy as np

import tunnelgas as tg
from tunnelgas import flow

NOSE_RADIUS, WALL_T = 0.66, 1000.0  # m and K
ENTRY_SPEED, PATH_ANGLE, BALLISTIC_COEFFICIENT = 7000.0, np.radians(14), 63.0  # m/s, rad and kg/m2
SURFACE_DENSITY, SCALE_HEIGHT, AIR_T = 0.02, 9000.0, 170.0  # an isothermal atmosphere, in SI

# Allen and Eggers's straight path, on which only drag acts
altitude = np.linspace(52e3, 18e3, 60)
rho = SURFACE_DENSITY * np.exp(-altitude / SCALE_HEIGHT)
speed = ENTRY_SPEED * np.exp(-rho * SCALE_HEIGHT / (2 * BALLISTIC_COEFFICIENT * np.sin(PATH_ANGLE)))

mars = tg.gas("Mars")
stream = flow.Stream(mars.state(T=AIR_T, rho=rho), speed)
flux, pitot = flow.stagnation_heating(stream, NOSE_RADIUS, WALL_T), flow.pitot_pressure(stream)
driving = stream.total_enthalpy - mars.state(T=WALL_T, p=pitot).h
rule = 0.1210 * np.sqrt(pitot / 101325 / NOSE_RADIUS) * driving  # their constant for CO2

figure, axes = plt.subplots(layout="constrained")
axes.plot(flux / 1e4, altitude / 1e3, label="the boundary layer, in equilibrium")
axes.plot(rule / 1e4, altitude / 1e3, "--", label="Sutton and Graves")
axes.set(xlabel="stagnation heat flux, W/cm$^2$", ylabel="altitude, km", title="A Mars entry at 7 km/s")
axes.legend()
figure.savefig("entry_heating.png", dpi=130)
print(f"peak {flux.max() / 1e4:.0f} W/cm2 at {altitude[flux.argmax()] / 1e3:.0f} km; wrote entry_heating.png")
