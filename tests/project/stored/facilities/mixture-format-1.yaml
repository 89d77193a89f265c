format: 1
gas: Freon-12=0.95, Air=0.05
p0: 1,2bar
T0: 310
mach: 1.2
deflection: [0.02, 0.03]
