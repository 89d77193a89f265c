format: 1
gas: Air
p0: 10 MPa
T0: 1000
mach: 5
wall-T: 300
wall-x: 1
frozen: yes
