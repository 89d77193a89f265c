format: 1
gas: cf4
p0: 17 MPa
T0: 800
area-ratio: 1900
cone: 0.2
uncertainty: {cone: 0.01, T0: 3}
units: us
