format: 1
gas: c2f6.yaml
p0: 1 MPa
T0: 800
mach: 3
