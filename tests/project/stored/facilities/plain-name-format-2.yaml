format: 2
gas: CF4
p0: 17 MPa
T0: 800
area-ratio: 1900
cone: 12 deg
uncertainty: {cone: 0.5 deg, T0: 3}
