description: |
  CF4, from tunnelgas's model CF4:ideal. Source: Sutton, NASA TM-83220, 1981, eq. 3-6.

  gas: the default. It is declared to 1800 K, and its cp, h and s follow wide's up to 6000 K.
  100-1000 K, cp within 0.001 % of the source; over 150-900 K, viscosity within 0.4 % and
  conductivity within 1.2 % (0.72 % at 300 K).

  narrow: the same, declared to 1 K above the source's range. Its transport is the closest there,
  but does not hold above it. 100-1000 K, cp within 0.001 % of the source; over 150-900 K,
  viscosity within 0.24 % and conductivity within 0.74 % (0.36 % at 300 K).

  wide: the one in the species section, for import into other mechanisms. It does not dissociate.
  100-6000 K, cp within 0.003 % of the ideal gas of Sutton, NASA TM-83220, 1981, eq. 3-6; over
  150-900 K, viscosity within 2.3 % and conductivity within 8.3 % (1.2 % at 300 K).

  nasa7: the closest NASA-7 fit. NASA-7 polynomials cannot be extrapolated: outside their range,
  cp runs away. 100-1000 K, cp within 0.037 % of the source; over 150-900 K, viscosity within 0.24
  % and conductivity within 0.74 % (0.36 % at 300 K).

  nasa7-wide: for Chemkin, with the mid-point temperature of 1000 K that it expects. NASA-7
  polynomials cannot be extrapolated: outside their range, cp runs away. At 100 K its cp is still
  within 7.9 %. 200-6000 K, cp within 0.54 % of the wide phase's source; over 150-900 K, viscosity
  within 2.3 % and conductivity within 3.4 % (0.47 % at 300 K).

  When hot, the default's conductivity is within 12 % of wide's up to 3000 K, and within 46 % up
  to 6000 K.

  real: Peng-Robinson with the critical point of Platzer, Polt and Maurer, Thermophysical
  Properties of Refrigerants, 1990, and the gas phase's cp. It has no transport. Set TP from a
  dilute state, or Cantera may take the liquid root. A cubic equation can be several percent off
  in dense gas, where tunnelgas_cantera.RealSolution('CF4:real') is right.

  The formation enthalpy and absolute entropy at 298.15 K are from the NIST-JANAF tables, 1998.

  Outside its range, each NASA-9 species has a tail that keeps cp bounded and h and s continuous,
  so that a solver may step there. A tail keeps a solver on course, but it is no source of data.

  Cantera ignores the source's laws under transport-laws; tunnelgas_cantera.Solution applies them.

generator: python -m tools.mechanisms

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
  description: 'NASA-7 polynomials cannot be extrapolated: outside their range, cp runs away.'
- name: nasa7-wide
  thermo: ideal-gas
  species:
  - nasa7-wide-species: [CF4]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
  description: 'NASA-7 polynomials cannot be extrapolated: outside their range, cp runs away.'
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
    temperature-ranges: [100.0, 100.000001, 300.0, 1000.0, 5999.999999, 6000.0]
    data:
    - [0.0, 0.0, 3.9920008537602, 0.0016519198990565, -5.8420637429794e-05, 5.4397599755598e-07, 6.1663682522599e-10,
      -113769.15222655, 7.0753827695065]
    - [-25036.936299957, 976.84784821908, -10.182944676425, 0.088022507893468, -0.00019432635739893,
      2.5192209385391e-07, -1.4123335320587e-10, -117478.31156876, 73.028818836413]
    - [77376.433320828, -670.03234064636, 2.384901477489, 0.030781532351333, -3.8506683142936e-05,
      2.3595482669264e-08, -5.780436155921e-12, -109943.84305604, 8.3649753993085]
    - [-397270.21232901, -1470.6881851718, 14.110963746022, -0.00045054696679385, 1.0081282621547e-07,
      -1.1674713381767e-11, 5.4479734230145e-16, -109121.34984253, -55.321633749056]
    - [0.0, 0.0, 12.965112972959, 0.0, 0.0, 0.0, 0.0, -118760.96728274, -46.655371663643]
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
    temperature-ranges: [100.0, 100.000001, 200.0, 450.0, 1000.0, 1799.999999, 1800.0]
    data:
    - [0.0, 0.0, 3.9921133683324, 0.0016313739432951, -5.7612161565596e-05, 5.3248629021065e-07, 6.7081962726607e-10,
      -113769.15133606, 7.0753533630453]
    - [-8768.8968563987, 297.8711180413, 1.450415952207, -0.016720867338313, 0.00032852432933084,
      -1.1207628271174e-06, 1.3406622089567e-09, -114971.37716954, 21.759447511428]
    - [30198.192078442, -355.31451394666, 2.9727970106176, 0.020173328451385, -2.4781344909645e-06,
      -2.8241930812578e-08, 2.2201023114207e-11, -111828.07068057, 7.7697554989136]
    - [378731.01837898, -3638.888023512, 14.336311138012, 0.005638838267044, -9.3640493155936e-06,
      5.9479290788274e-09, -1.416511122883e-12, -94689.531825355, -61.647701764005]
    - [-378839.6940655, -1517.6949808858, 14.157208340796, -0.00047302331269403, 1.0653145129721e-07,
      -1.2401953784892e-11, 5.8118961006971e-16, -108814.94734863, -55.659020655617]
    - [-1131359.7017441, -59.183737733813, 13.006676419387, 0.0, 0.0, 0.0, 0.0, -118683.94067788,
      -47.042451123653]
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
    temperature-ranges: [100.0, 100.000001, 200.0, 450.0, 1000.0, 1000.999999, 1001.0]
    data:
    - [0.0, 0.0, 3.9921133683324, 0.0016313739432951, -5.7612161565596e-05, 5.3248629021065e-07, 6.7081962726607e-10,
      -113769.15133606, 7.0753533630453]
    - [-8768.8968563987, 297.8711180413, 1.450415952207, -0.016720867338313, 0.00032852432933084,
      -1.1207628271174e-06, 1.3406622089567e-09, -114971.37716954, 21.759447511428]
    - [30198.192078442, -355.31451394666, 2.9727970106176, 0.020173328451385, -2.4781344909645e-06,
      -2.8241930812578e-08, 2.2201023114207e-11, -111828.07068057, 7.7697554989136]
    - [378731.01837898, -3638.888023512, 14.336311138012, 0.005638838267044, -9.3640493155936e-06,
      5.9479290788274e-09, -1.416511122883e-12, -94689.531825355, -61.647701764005]
    - [-378839.6940655, -1517.6949808858, 14.157208340796, -0.00047302331269403, 1.0653145129721e-07,
      -1.2401953784892e-11, 5.8118961006971e-16, -108814.94734863, -55.659020655617]
    - [-912117.06283928, -243.81171946686, 13.038202707571, 0.0, 0.0, 0.0, 0.0, -117232.87828767,
      -47.345705239221]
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
    - [5.1686117011059, -0.03613481212989, 0.00035021647156211, -9.7640127086333e-07, 9.7347042600289e-10,
      -113796.792887, 3.8902149816724]
    - [0.41817310559255, 0.032587693652553, -3.7043535485045e-05, 2.0126846966983e-08, -4.2050908359308e-12,
      -113521.65314256, 20.806671833206]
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
    - [1.78112006534, 0.02143112202814, -5.7610994033184e-06, -1.5834560377819e-08, 1.0304138763463e-11,
      -113644.30268295, 15.266119734816]
    - [9.6487814067213, 0.0033690667027368, -1.3038985934903e-06, 2.2033134903511e-10, -1.3559789196285e-14,
      -115916.85318609, -26.020510446318]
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
