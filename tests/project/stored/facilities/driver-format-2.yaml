format: 2
gas: CO2
T: 295
p: 5 kPa
driver: He=0.8, Ar=0.2
basis: mole
driver-T: 295
driver-p: 5 MPa
