description: |
  CF4, from tunnelgas's model CF4:ideal. Source: Sutton, NASA TM-83220, 1981, eq. 3-6.

  gas: the default. Its last region, declared for 1 K, holds a fit that keeps cp, h and s sound up
  to 6000 K; transport does not hold there. 100-1000 K, cp within 0.001 % of the source; over
  150-900 K, viscosity within 0.24 % and conductivity within 0.74 % (0.36 % at 300 K).

  nasa7: for yaml2ck. Its polynomials do not extrapolate. 100-1000 K, cp within 0.037 % of the
  source; over 150-900 K, viscosity within 0.24 % and conductivity within 0.74 % (0.36 % at 300
  K).

  wide: the one in the species section, for import into other mechanisms. It does not dissociate.
  100-6000 K, cp within 0.003 % of the ideal gas of Sutton, NASA TM-83220, 1981, eq. 3-6; over
  150-900 K, viscosity within 2.3 % and conductivity within 8.3 % (1.2 % at 300 K).

  real: Peng-Robinson with the critical point of Platzer, Polt and Maurer, Thermophysical
  Properties of Refrigerants, 1990, and the gas phase's cp. It has no transport. Set TP from a
  dilute state, or Cantera may take the liquid root.

  The formation enthalpy and the absolute entropy at 298.15 K are from the NIST-JANAF tables,
  1998.

  Cantera ignores the source's transport laws under transport-laws; tunnelgas_cantera.Solution
  applies them.

generator: python -m tunnelgas_cantera mechanisms

phases:
- name: gas
  thermo: ideal-gas
  species:
  - gas-species: [CF4]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: wide
  thermo: ideal-gas
  species:
  - species: [CF4]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: nasa7
  thermo: ideal-gas
  species:
  - nasa7-species: [CF4]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: real
  thermo: Peng-Robinson
  species:
  - gas-species: [CF4]
  kinetics: bulk
  reactions: none
  state: {T: 300.0, P: 101325.0}

species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 300.0, 1000.0, 6000.0]
    data:
    - [-25036.936299408, 976.84784820209, -10.182944676217, 0.088022507892209, -0.00019432635739504,
      2.5192209384853e-07, -1.4123335320392e-10, -117478.31156869, 73.028818835422]
    - [77376.433325231, -670.03234069746, 2.3849014777279, 0.030781532350756, -3.850668314218e-05,
      2.3595482668752e-08, -5.7804361557806e-12, -109943.84305578, 8.364975397943]
    - [-397270.21233364, -1470.6881851579, 14.110963746005, -0.00045054696678438, 1.0081282621269e-07,
      -1.1674713381367e-11, 5.4479734228005e-16, -109121.34984262, -55.32163374894]
    note: 100-6000 K, cp within 0.003 % of the ideal gas of Sutton, NASA TM-83220, 1981, eq. 3-6
  transport: {model: gas, geometry: nonlinear, diameter: 4.52, well-depth: 165.5, rotational-relaxation: 0.47}
  transport-laws:
    format: 1
    temperature-range: [100.0, 900.0]
    viscosity:
      terms:
      - [1.6112e-06, 1.5]
      sutherland: 181.1
    conductivity: {eucken-factor: 1.32}

gas-species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 200.0, 450.0, 1000.0, 1001.0]
    data:
    - [-8768.8968816929, 297.87111913038, 1.4504159328665, -0.016720867156983, 0.00032852432838409,
      -1.1207628245068e-06, 1.3406622059858e-09, -114971.37717352, 21.759447595925]
    - [30198.19212084, -355.31451478368, 2.9727970173657, 0.020173328422915, -2.4781344245386e-06,
      -2.8241930893997e-08, 2.2201023155236e-11, -111828.07067685, 7.7697554640707]
    - [378731.01812054, -3638.8880212114, 14.336311129594, 0.0056388382832461, -9.3640493328974e-06,
      5.9479290885511e-09, -1.4165111251299e-12, -94689.531837403, -61.647701713918]
    - [-378839.69406837, -1517.6949808786, 14.157208340789, -0.00047302331268997, 1.0653145129608e-07,
      -1.2401953784736e-11, 5.8118961006123e-16, -108814.94734868, -55.659020655562]
    note: 100-1000 K, cp within 0.001 % of the source
  transport: {model: gas, geometry: nonlinear, diameter: 4.52, well-depth: 165.5, rotational-relaxation: 0.47}
  transport-laws:
    format: 1
    temperature-range: [100.0, 900.0]
    viscosity:
      terms:
      - [1.6112e-06, 1.5]
      sutherland: 181.1
    conductivity: {eucken-factor: 1.32}
  critical-parameters: {critical-temperature: 227.396, critical-pressure: 3762332.0, acentric-factor: 0.1785}

nasa7-species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA7
    temperature-ranges: [100.0, 300.0, 1000.0]
    data:
    - [5.168611701104, -0.036134812129845, 0.0003502164715617, -9.7640127086179e-07, 9.7347042600075e-10,
      -113796.792887, 3.890214981678]
    - [0.41817310559877, 0.03258769365251, -3.7043535484943e-05, 2.0126846966878e-08, -4.2050908358925e-12,
      -113521.65314256, 20.80667183318]
    note: 100-1000 K, cp within 0.037 % of the source
  transport: {model: gas, geometry: nonlinear, diameter: 4.52, well-depth: 165.5, rotational-relaxation: 0.47}
  transport-laws:
    format: 1
    temperature-range: [100.0, 900.0]
    viscosity:
      terms:
      - [1.6112e-06, 1.5]
      sutherland: 181.1
    conductivity: {eucken-factor: 1.32}
