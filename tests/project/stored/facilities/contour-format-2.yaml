format: 2
gas: N2
p0: 2 MPa
T0: 1500
nozzle: wall.csv
round: yes
contour-unit: m
