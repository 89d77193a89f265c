format: 2
gas: Air
p0: 20 MPa
T0: 3000
mach: 6
