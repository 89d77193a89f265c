description: |
  CF4, from tunnelgas. Each phase gives its source, and the errors of its fit to that.

  gas: the default. Its cp, h and s stay sound up to 6000 K. An ideal gas, after Sutton, NASA
  TM-83220, 1981. Over 100-1800 K, cp is within 0.003 %. Over 150-900 K, viscosity is within 0.4 %
  and conductivity within 1.2 %.

  report: the report's own relations and laws. Its transport does not hold above their range. An
  ideal gas, after Sutton, NASA TM-83220, 1981, eq. 3-6. Over 100-1000 K, cp is within 0.001 %.
  Over 150-900 K, viscosity is within 0.24 % and conductivity within 0.74 %.

  wide: the one in the species section, which narrows no other mechanism. It does not dissociate.
  An ideal gas, after Sutton, NASA TM-83220, 1981. Over 100-6000 K, cp is within 0.003 %. Over
  150-900 K, viscosity is within 2.3 % and conductivity within 8.3 %.

  nasa7: the closest NASA-7 fit. NASA-7 polynomials cannot be extrapolated: outside their range,
  cp runs away. An ideal gas, after Sutton, NASA TM-83220, 1981. Over 100-1000 K, cp is within
  0.037 %. Over 150-900 K, viscosity is within 0.24 % and conductivity within 0.74 %.

  nasa7-wide: for Chemkin, with the mid-point temperature of 1000 K that it expects. NASA-7
  polynomials cannot be extrapolated: outside their range, cp runs away. An ideal gas, after
  Sutton, NASA TM-83220, 1981. Over 200-6000 K, cp is within 0.54 %. Over 200-900 K, viscosity is
  within 0.43 % and conductivity within 0.9 %.

  real: Peng-Robinson with the critical point of Platzer, Polt and Maurer, Thermophysical
  Properties of Refrigerants, 1990, and the default phase's cp. It has no transport. In plain
  Cantera, set TP from a dilute state, or it may take the liquid root. A cubic equation can be
  several percent off in dense gas, where tunnelgas_cantera.RealSolution('CF4') is right.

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
- name: report
  thermo: ideal-gas
  species:
  - report-species: [CF4]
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
  - gas-species: [CF4]
  kinetics: bulk
  reactions: none
  state: {T: 300.0, P: 101325.0}
  elements: [F, C]

gas-species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 100.000001, 200.0, 450.0, 1000.0, 1799.999999, 1800.0]
    data:
    - [0.0, 0.0, 3.9921133649861, 0.0016313745563403, -5.761218569888e-05, 5.3248663319732e-07, 6.7081800989807e-10,
      -113769.15133586, 7.0753533638546]
    - [-8770.6973384013, 297.95149947233, 1.4489364389148, -0.016706499172241, 0.00032844669131411,
      -1.1205415178143e-06, 1.3404022021009e-09, -114971.66836718, 21.765858815953]
    - [30032.181767112, -351.71445774552, 2.9407396455559, 0.020323252502201, -2.8662486996215e-06,
      -2.7714902757248e-08, 2.1907793985139e-11, -111843.71905342, 7.9320201032781]
    - [333559.21576912, -3208.2292339082, 12.649946682998, 0.0091093745838114, -1.3322408613104e-05,
      8.3202084067036e-09, -2.0002057990391e-12, -96915.37293909, -51.72683156085]
    - [-388914.6252661, -1492.0401924726, 14.132049258612, -0.00046084802349358, 1.0344902370465e-07,
      -1.2011970350512e-11, 5.6177249686392e-16, -108982.23626178, -55.475372642255]
    - [-1130950.8075111, -59.539485303263, 13.006730891844, 0.0, 0.0, 0.0, 0.0, -118681.14475659,
      -47.042995632739]
    note: An ideal gas, after Sutton, NASA TM-83220, 1981. Over 100-1800 K, cp is within 0.003 %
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

report-species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 100.000001, 200.0, 450.0, 1000.0, 1000.999999, 1001.0]
    data:
    - [0.0, 0.0, 3.9921133683411, 0.0016313739436864, -5.7612161591173e-05, 5.3248629058908e-07, 6.708196255593e-10,
      -113769.15133606, 7.0753533630106]
    - [-8768.8968555153, 297.87111800369, 1.450415952861, -0.016720867344291, 0.00032852432936128,
      -1.1207628271995e-06, 1.3406622090489e-09, -114971.3771694, 21.759447508555]
    - [30198.192066799, -355.31451370386, 2.9727970085447, 0.020173328460667, -2.478134513961e-06,
      -2.8241930782654e-08, 2.2201023098211e-11, -111828.07068163, 7.7697555094951]
    - [378731.01836062, -3638.8880233441, 14.33631113738, 0.0056388382682933, -9.3640493169644e-06,
      5.9479290796192e-09, -1.4165111230707e-12, -94689.53182623, -61.647701760264]
    - [-378839.69406605, -1517.6949808826, 14.157208340793, -0.00047302331269193, 1.0653145129657e-07,
      -1.2401953784796e-11, 5.8118961006417e-16, -108814.94734865, -55.65902065559]
    - [-912117.06283849, -243.81171946727, 13.038202707571, 0.0, 0.0, 0.0, 0.0, -117232.87828767,
      -47.345705239222]
    note: 'An ideal gas, after Sutton, NASA TM-83220, 1981, eq. 3-6. Over 100-1000 K, cp is within
      0.001 %. Do not add it to a mechanism, whose range it would narrow: take the species section''s'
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

species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 100.000001, 300.0, 1000.0, 5999.999999, 6000.0]
    data:
    - [0.0, 0.0, 3.9920008537692, 0.0016519198993823, -5.842063745279e-05, 5.4397599789774e-07, 6.1663682369214e-10,
      -113769.15222655, 7.0753827694715]
    - [-25036.93630203, 976.84784829722, -10.182944677621, 0.088022507903002, -0.00019432635744068,
      2.5192209394956e-07, -1.4123335329546e-10, -117478.31156906, 73.028818841826]
    - [77376.433320376, -670.03234064245, 2.3849014774752, 0.030781532351359, -3.8506683142966e-05,
      2.3595482669283e-08, -5.7804361559265e-12, -109943.84305606, 8.364975399391]
    - [-397270.21232835, -1470.6881851724, 14.110963746021, -0.00045054696679266, 1.0081282621498e-07,
      -1.1674713381679e-11, 5.4479734229645e-16, -109121.34984252, -55.321633749052]
    - [0.0, 0.0, 12.96511297296, 0.0, 0.0, 0.0, 0.0, -118760.96728274, -46.655371663652]
    note: An ideal gas, after Sutton, NASA TM-83220, 1981. Over 100-6000 K, cp is within 0.003 %
  transport: {model: gas, geometry: nonlinear, diameter: 4.52, well-depth: 165.5, rotational-relaxation: 0.47}
  transport-laws:
    format: 1
    temperature-range: [100.0, 900.0]
    viscosity:
      terms:
      - [1.6112e-06, 1.5]
      sutherland: 181.1
    conductivity: {eucken-factor: 1.32}

nasa7-species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA7
    temperature-ranges: [100.0, 300.0, 1000.0]
    data:
    - [5.1686117011063, -0.036134812129901, 0.0003502164715622, -9.7640127086362e-07, 9.7347042600322e-10,
      -113796.792887, 3.8902149816711]
    - [0.4181731055925, 0.032587693652553, -3.7043535485046e-05, 2.0126846966984e-08, -4.2050908359311e-12,
      -113521.65314256, 20.806671833207]
    note: 'An ideal gas, after Sutton, NASA TM-83220, 1981. Over 100-1000 K, cp is within 0.037 %.
      Do not add it to a mechanism, whose range it would narrow: take the species section''s'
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
    - [1.7811200653401, 0.02143112202814, -5.7610994033177e-06, -1.583456037782e-08, 1.0304138763463e-11,
      -113644.30268295, 15.266119734816]
    - [9.6487814067213, 0.0033690667027368, -1.3038985934903e-06, 2.2033134903511e-10, -1.3559789196285e-14,
      -115916.85318609, -26.020510446318]
    note: An ideal gas, after Sutton, NASA TM-83220, 1981. Over 200-6000 K, cp is within 0.54 %
  transport: {model: gas, geometry: nonlinear, diameter: 4.52, well-depth: 165.5, rotational-relaxation: 0.47}
  transport-laws:
    format: 1
    temperature-range: [100.0, 900.0]
    viscosity:
      terms:
      - [1.6112e-06, 1.5]
      sutherland: 181.1
    conductivity: {eucken-factor: 1.32}
