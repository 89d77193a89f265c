format: 1
gas: R12
mach: 1.2
barometer: 101325
