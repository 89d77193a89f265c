"""An expansion tunnel with a free-piston driver, near the size of X2, from its fills."""

import tunnelgas as tg
from tunnelgas import facility

air, driver = tg.gas("Air"), tg.mixture({"He": 0.8, "Ar": 0.2}, basis="mole")
run = facility.expansion_tube(
    air.state(T=298, p=3000),
    air.state(T=298, p=10),
    driver=driver.state(T=298, p=92.8e3),
    burst_p=27.9e6,
    throat=1,
    velocity=4090,  # measured, so the driver's temperature is fitted to it
    area_ratio=5.64,
    length=5.167,
)
print(run)
print(f"The test time is {1e6 * run.test_time:.0f} microseconds.")
