format: 1
gas: Air:real
p0: 20 MPa
T0: 3000
mach: 6
throat-diameter: 25 mm
