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
    - [0.0, 0.0, 3.9920008537598, 0.0016519198991293, -5.8420637432656e-05, 5.4397599759665e-07, 6.1663682503417e-10,
      -113769.15222655, 7.0753827695069]
    - [-25036.936299702, 976.84784820885, -10.182944676259, 0.088022507892065, -0.0001943263573924,
      2.5192209383815e-07, -1.4123335319051e-10, -117478.31156872, 73.028818835672]
    - [77376.433316969, -670.03234060472, 2.3849014773072, 0.030781532351743, -3.8506683143442e-05,
      2.3595482669589e-08, -5.7804361560055e-12, -109943.84305625, 8.3649754003598]
    - [-397270.21233329, -1470.6881851603, 14.11096374601, -0.00045054696678765, 1.008128262138e-07,
      -1.1674713381546e-11, 5.4479734229022e-16, -109121.3498426, -55.321633748969]
    - [0.0, 0.0, 12.965112972959, 0.0, 0.0, 0.0, 0.0, -118760.96728274, -46.655371663644]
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
    - [0.0, 0.0, 3.9921133683332, 0.0016313739431593, -5.7612161560255e-05, 5.3248629013474e-07, 6.7081962762403e-10,
      -113769.15133606, 7.075353363045]
    - [-8768.8968556347, 297.87111800895, 1.4504159527681, -0.016720867343396, 0.00032852432935639,
      -1.1207628271858e-06, 1.3406622090337e-09, -114971.37716942, 21.75944750896]
    - [30198.192076151, -355.31451389681, 2.9727970101695, 0.020173328453512, -2.478134496586e-06,
      -2.8241930804733e-08, 2.2201023109691e-11, -111828.07068078, 7.7697555011759]
    - [378731.01836686, -3638.8880233967, 14.33631113756, 0.0056388382679727, -9.3640493166519e-06,
      5.9479290794613e-09, -1.4165111230371e-12, -94689.531825951, -61.64770176135]
    - [-378839.69406842, -1517.6949808738, 14.157208340785, -0.00047302331268824, 1.0653145129571e-07,
      -1.2401953784698e-11, 5.8118961005976e-16, -108814.94734871, -55.659020655529]
    - [-1131359.7017415, -59.183737734511, 13.006676419388, 0.0, 0.0, 0.0, 0.0, -118683.94067787,
      -47.042451123654]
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
    - [0.0, 0.0, 3.9921133683332, 0.0016313739431593, -5.7612161560255e-05, 5.3248629013474e-07, 6.7081962762403e-10,
      -113769.15133606, 7.075353363045]
    - [-8768.8968556347, 297.87111800895, 1.4504159527681, -0.016720867343396, 0.00032852432935639,
      -1.1207628271858e-06, 1.3406622090337e-09, -114971.37716942, 21.75944750896]
    - [30198.192076151, -355.31451389681, 2.9727970101695, 0.020173328453512, -2.478134496586e-06,
      -2.8241930804733e-08, 2.2201023109691e-11, -111828.07068078, 7.7697555011759]
    - [378731.01836686, -3638.8880233967, 14.33631113756, 0.0056388382679727, -9.3640493166519e-06,
      5.9479290794613e-09, -1.4165111230371e-12, -94689.531825951, -61.64770176135]
    - [-378839.69406842, -1517.6949808738, 14.157208340785, -0.00047302331268824, 1.0653145129571e-07,
      -1.2401953784698e-11, 5.8118961005976e-16, -108814.94734871, -55.659020655529]
    - [-912117.06283776, -243.81171946661, 13.038202707571, 0.0, 0.0, 0.0, 0.0, -117232.87828767,
      -47.34570523922]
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
    - [5.1686117011072, -0.036134812129921, 0.00035021647156235, -9.7640127086412e-07, 9.7347042600384e-10,
      -113796.792887, 3.8902149816682]
    - [0.41817310559256, 0.032587693652553, -3.7043535485044e-05, 2.0126846966983e-08, -4.2050908359311e-12,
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
    - [1.7811200653401, 0.021431122028141, -5.7610994033225e-06, -1.5834560377812e-08, 1.030413876346e-11,
      -113644.30268295, 15.266119734815]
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
