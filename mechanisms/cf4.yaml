description: |
  CF4, from tunnelgas's model CF4:ideal. Source: Sutton, NASA TM-83220, 1981, eq. 3-6.

  gas: the default. Its last region, declared to 1800 K, holds a fit that keeps cp, h and s sound
  up to 6000 K. 100-1000 K, cp within 0.001 % of the source; over 150-900 K, viscosity within 0.4
  % and conductivity within 1.2 % (0.72 % at 300 K).

  narrow: the same, declared to 1 K above the source's range. Its transport is the closest there,
  but does not hold above it. 100-1000 K, cp within 0.001 % of the source; over 150-900 K,
  viscosity within 0.24 % and conductivity within 0.74 % (0.36 % at 300 K).

  wide: the one in the species section, for import into other mechanisms. It does not dissociate.
  100-6000 K, cp within 0.003 % of the ideal gas of Sutton, NASA TM-83220, 1981, eq. 3-6; over
  150-900 K, viscosity within 2.3 % and conductivity within 8.3 % (1.2 % at 300 K).

  nasa7: the closest NASA-7 fit. Its polynomials do not extrapolate. 100-1000 K, cp within 0.037 %
  of the source; over 150-900 K, viscosity within 0.24 % and conductivity within 0.74 % (0.36 % at
  300 K).

  nasa7-wide: for Chemkin, with the usual seam. At 100 K its cp is within 7.9 %. 200-6000 K, cp
  within 0.54 % of the wide phase's source; over 150-900 K, viscosity within 2.3 % and
  conductivity within 3.4 % (0.47 % at 300 K).

  When hot, the default's conductivity is within 12 % of wide's up to 3000 K, and within 46 % up
  to 6000 K.

  real: Peng-Robinson with the critical point of Platzer, Polt and Maurer, Thermophysical
  Properties of Refrigerants, 1990, and the gas phase's cp. It has no transport. Set TP from a
  dilute state, or Cantera may take the liquid root.

  The formation enthalpy and absolute entropy at 298.15 K are from the NIST-JANAF tables, 1998.

  Cantera ignores the source's laws under transport-laws; tunnelgas_cantera.Solution applies them.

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
- name: narrow
  thermo: ideal-gas
  species:
  - narrow-species: [CF4]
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
- name: nasa7-wide
  thermo: ideal-gas
  species:
  - nasa7-wide-species: [CF4]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: real
  thermo: Peng-Robinson
  species:
  - narrow-species: [CF4]
  kinetics: bulk
  reactions: none
  state: {T: 300.0, P: 101325.0}
  elements: [F, C]

species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 300.0, 1000.0, 6000.0]
    data:
    - [-25036.936299466, 976.84784820043, -10.182944676139, 0.088022507891173, -0.00019432635738877,
      2.5192209383041e-07, -1.4123335318371e-10, -117478.31156869, 73.028818835118]
    - [77376.433317596, -670.03234061288, 2.3849014773505, 0.030781532351625, -3.8506683143268e-05,
      2.3595482669458e-08, -5.7804361559665e-12, -109943.84305621, 8.3649754001177]
    - [-397270.21233141, -1470.6881851652, 14.110963746015, -0.00045054696679028, 1.0081282621452e-07,
      -1.1674713381634e-11, 5.4479734229488e-16, -109121.34984257, -55.321633749006]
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
    temperature-ranges: [100.0, 200.0, 450.0, 1000.0, 1800.0]
    data:
    - [-8768.8968592977, 297.87111816372, 1.4504159500809, -0.016720867318819, 0.00032852432923128,
      -1.120762826849e-06, 1.3406622086585e-09, -114971.37716999, 21.759447520764]
    - [30198.192067288, -355.31451371119, 2.9727970085818, 0.020173328460616, -2.4781345141178e-06,
      -2.8241930782103e-08, 2.2201023097752e-11, -111828.0706816, 7.7697555092799]
    - [378731.0183873, -3638.888023591, 14.336311138318, 0.0056388382664183, -9.3640493148867e-06,
      5.9479290784093e-09, -1.4165111227812e-12, -94689.531824946, -61.647701765811]
    - [-378839.69406304, -1517.6949808896, 14.1572083408, -0.00047302331269541, 1.0653145129748e-07,
      -1.2401953784914e-11, 5.8118961007022e-16, -108814.94734861, -55.659020655641]
    note: '100-1000 K, cp within 0.001 % of the source. Do not add it to a mechanism, whose range
      it would narrow: take the species section''s'
  transport: {model: gas, geometry: nonlinear, diameter: 4.522, well-depth: 165.5, rotational-relaxation: 0.64}
  transport-laws:
    format: 1
    temperature-range: [100.0, 900.0]
    viscosity:
      terms:
      - [1.6112e-06, 1.5]
      sutherland: 181.1
    conductivity: {eucken-factor: 1.32}
  critical-parameters: {critical-temperature: 227.396, critical-pressure: 3762332.0, acentric-factor: 0.1785}

narrow-species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 200.0, 450.0, 1000.0, 1001.0]
    data:
    - [-8768.8968592977, 297.87111816372, 1.4504159500809, -0.016720867318819, 0.00032852432923128,
      -1.120762826849e-06, 1.3406622086585e-09, -114971.37716999, 21.759447520764]
    - [30198.192067288, -355.31451371119, 2.9727970085818, 0.020173328460616, -2.4781345141178e-06,
      -2.8241930782103e-08, 2.2201023097752e-11, -111828.0706816, 7.7697555092799]
    - [378731.0183873, -3638.888023591, 14.336311138318, 0.0056388382664183, -9.3640493148867e-06,
      5.9479290784093e-09, -1.4165111227812e-12, -94689.531824946, -61.647701765811]
    - [-378839.69406304, -1517.6949808896, 14.1572083408, -0.00047302331269541, 1.0653145129748e-07,
      -1.2401953784914e-11, 5.8118961007022e-16, -108814.94734861, -55.659020655641]
    note: '100-1000 K, cp within 0.001 % of the source. Do not add it to a mechanism, whose range
      it would narrow: take the species section''s'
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
    - [5.1686117011056, -0.036134812129885, 0.00035021647156207, -9.7640127086324e-07, 9.734704260028e-10,
      -113796.792887, 3.8902149816734]
    - [0.41817310559231, 0.032587693652554, -3.7043535485048e-05, 2.0126846966987e-08, -4.2050908359315e-12,
      -113521.65314256, 20.806671833207]
    note: '100-1000 K, cp within 0.037 % of the source. Do not add it to a mechanism, whose range
      it would narrow: take the species section''s'
  transport: {model: gas, geometry: nonlinear, diameter: 4.52, well-depth: 165.5, rotational-relaxation: 0.47}
  transport-laws:
    format: 1
    temperature-range: [100.0, 900.0]
    viscosity:
      terms:
      - [1.6112e-06, 1.5]
      sutherland: 181.1
    conductivity: {eucken-factor: 1.32}

nasa7-wide-species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [1.7811200653401, 0.021431122028141, -5.7610994033234e-06, -1.5834560377811e-08, 1.030413876346e-11,
      -113644.30268295, 15.266119734816]
    - [9.6487814067211, 0.0033690667027369, -1.3038985934904e-06, 2.2033134903512e-10, -1.3559789196286e-14,
      -115916.85318609, -26.020510446317]
    note: 200-6000 K, cp within 0.54 % of the wide phase's source
  transport: {model: gas, geometry: nonlinear, diameter: 4.52, well-depth: 165.5, rotational-relaxation: 0.47}
  transport-laws:
    format: 1
    temperature-range: [100.0, 900.0]
    viscosity:
      terms:
      - [1.6112e-06, 1.5]
      sutherland: 181.1
    conductivity: {eucken-factor: 1.32}
