format: 1
gas: H2=0.1, O2=0.8, CO2=0.1
T: 295
p: 1 atm
