format: 1
gas: r12.yaml
phase: narrow
p0: 100 kPa
T0: 400
mach: 2
