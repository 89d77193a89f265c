format: 1
gas: CF4:real
p0: 17 MPa
T0: 800
area-ratio: 1900
throat_diameter: 11 mm
frozen: no
uncertainty:
  p0: 0.5%
