description: |
  CCl2F2, from tunnelgas's model R12:van-der-waals. Source: Huber, NACA TN 1024, 1946.

  gas: the default. It is declared to 1001 K, and its cp, h and s follow wide's up to 6000 K.
  150-1000 K, cp within 0.001 % of the source; over 220-425 K, viscosity within 0.25 % and
  conductivity within 27 % (0.74 % at 300 K).

  narrow: the same, declared to 1 K above the source's range. Its transport is the closest there,
  but does not hold above it. 150-1000 K, cp within 0.001 % of the source; over 220-425 K,
  viscosity within 0.25 % and conductivity within 27 % (0.74 % at 300 K).

  wide: the one in the species section, for import into other mechanisms. It does not dissociate.
  100-6000 K, cp within 0.003 % of the ideal gas of Huber, NACA TN 1024, 1946; over 220-425 K,
  viscosity within 0.36 % and conductivity within 28 % (1.1 % at 300 K).

  nasa7: the closest NASA-7 fit. NASA-7 polynomials cannot be extrapolated: outside their range,
  cp runs away. 150-1000 K, cp within 0.014 % of the source; over 220-425 K, viscosity within 0.25
  % and conductivity within 27 % (0.74 % at 300 K).

  nasa7-wide: for Chemkin, with the mid-point temperature of 1000 K that it expects. NASA-7
  polynomials cannot be extrapolated: outside their range, cp runs away. At 100 K its cp is still
  within 1.5 %. 200-6000 K, cp within 0.22 % of the wide phase's source; over 220-425 K, viscosity
  within 0.27 % and conductivity within 28 % (1.6 % at 300 K).

  When hot, the default's conductivity is within 13 % of wide's up to 3000 K, and within 34 % up
  to 6000 K.

  real: Peng-Robinson with the critical point of Marx, Pruss and Wagner, VDI Verlag, series 19,
  no. 57, 1992, and the gas phase's cp. It has no transport. Set TP from a dilute state, or
  Cantera may take the liquid root. A cubic equation can be several percent off in dense gas,
  where tunnelgas_cantera.RealSolution('R12:real') is right.

  The formation enthalpy and absolute entropy at 298.15 K are from the NIST-JANAF tables, 1998.

  Outside its range, each NASA-9 species has a tail that keeps cp bounded and h and s continuous,
  so that a solver may step there. A tail keeps a solver on course, but it is no source of data.

  Cantera ignores the source's laws under transport-laws; tunnelgas_cantera.Solution applies them.

generator: python -m tunnelgas_cantera mechanisms

phases:
- name: gas
  thermo: ideal-gas
  species:
  - gas-species: [CCl2F2]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: narrow
  thermo: ideal-gas
  species:
  - narrow-species: [CCl2F2]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: wide
  thermo: ideal-gas
  species:
  - species: [CCl2F2]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: nasa7
  thermo: ideal-gas
  species:
  - nasa7-species: [CCl2F2]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
  description: 'NASA-7 polynomials cannot be extrapolated: outside their range, cp runs away.'
- name: nasa7-wide
  thermo: ideal-gas
  species:
  - nasa7-wide-species: [CCl2F2]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
  description: 'NASA-7 polynomials cannot be extrapolated: outside their range, cp runs away.'
- name: real
  thermo: Peng-Robinson
  species:
  - narrow-species: [CCl2F2]
  kinetics: bulk
  reactions: none
  state: {T: 300.0, P: 101325.0}
  elements: [F, Cl, C]

species:
- name: CCl2F2
  composition: {C: 1, Cl: 2, F: 2}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 100.000001, 300.0, 1000.0, 5999.999999, 6000.0]
    data:
    - [0.0, 0.0, 3.9983652040425, 0.0042383347655516, -0.00026833080443007, 4.984497096922e-06, -1.9529807278923e-08,
      -60918.169929835, 10.336826211585]
    - [-6997.8876669157, 500.35325102666, -7.8520057539537, 0.11428446400989, -0.0003764662442612,
      7.1199795552903e-07, -5.711289823997e-10, -62552.613962465, 60.049703064942]
    - [131190.1408603, -1713.3100856731, 10.510604115334, 0.01288374101037, -1.8838679516176e-05,
      1.2543002866164e-08, -3.2443928662193e-12, -52489.727195934, -31.825691049366]
    - [-369733.59328743, -734.56201177171, 13.558438678936, -0.00022733630442302, 5.0985546209319e-08,
      -5.9128152926205e-12, 2.7616428988543e-16, -60052.158917106, -45.113050718927]
    - [0.0, 0.0, 12.977943952857, 0.0, 0.0, 0.0, 0.0, -64805.256953691, -40.717989563305]
    note: 100-6000 K, cp within 0.003 % of the ideal gas of Huber, NACA TN 1024, 1946
  transport: {model: gas, geometry: nonlinear, diameter: 6.674, well-depth: 55.5, rotational-relaxation: 0.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 1000.0]
    viscosity:
      terms:
      - [2.49403566252e-07, 0.685893191625]
    conductivity:
      terms:
      - [5.61411263155e-05, 1.0]
      - [-0.00706481910105, 0.0]

gas-species:
- name: CCl2F2
  composition: {C: 1, Cl: 2, F: 2}
  thermo:
    model: NASA9
    temperature-ranges: [150.0, 150.000001, 400.0, 1000.0, 1000.999999, 1001.0]
    data:
    - [0.0, 0.0, 4.0903625919221, -0.0051013119447204, 1.0022984286123e-05, 1.8134975966107e-06, -7.3331592868122e-09,
      -60918.649967791, 10.207160682265]
    - [38361.783909565, -885.51096229863, 9.5421571627428, -0.00042457552003861, 4.2533261655618e-05,
      -9.1601039447945e-08, 6.1131795944304e-11, -57004.07554286, -22.020571022601]
    - [280214.75095682, -3242.582251531, 16.888702912863, -0.00094854120487215, -2.3847636950651e-06,
      2.3578180473969e-09, -6.7856033473765e-13, -44690.33297689, -68.979868173602]
    - [-358061.35317886, -764.32493489235, 13.587699257028, -0.00024155394841992, 5.460293330332e-08,
      -6.372924404337e-12, 2.9919557435422e-16, -59858.140487673, -45.326545275449]
    - [-627724.76403675, -118.68657790114, 13.018655808648, 0.0, 0.0, 0.0, 0.0, -64122.781585552,
      -41.10122770854]
    note: '150-1000 K, cp within 0.001 % of the source. Do not add it to a mechanism, whose range
      it would narrow: take the species section''s'
  transport: {model: gas, geometry: nonlinear, diameter: 6.674, well-depth: 55.5, rotational-relaxation: 0.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 1000.0]
    viscosity:
      terms:
      - [2.49403566252e-07, 0.685893191625]
    conductivity:
      terms:
      - [5.61411263155e-05, 1.0]
      - [-0.00706481910105, 0.0]
  critical-parameters: {critical-temperature: 385.12, critical-pressure: 4136166.0, acentric-factor: 0.17948}

narrow-species:
- name: CCl2F2
  composition: {C: 1, Cl: 2, F: 2}
  thermo:
    model: NASA9
    temperature-ranges: [150.0, 150.000001, 400.0, 1000.0, 1000.999999, 1001.0]
    data:
    - [0.0, 0.0, 4.0903625919221, -0.0051013119447204, 1.0022984286123e-05, 1.8134975966107e-06, -7.3331592868122e-09,
      -60918.649967791, 10.207160682265]
    - [38361.783909565, -885.51096229863, 9.5421571627428, -0.00042457552003861, 4.2533261655618e-05,
      -9.1601039447945e-08, 6.1131795944304e-11, -57004.07554286, -22.020571022601]
    - [280214.75095682, -3242.582251531, 16.888702912863, -0.00094854120487215, -2.3847636950651e-06,
      2.3578180473969e-09, -6.7856033473765e-13, -44690.33297689, -68.979868173602]
    - [-358061.35317886, -764.32493489235, 13.587699257028, -0.00024155394841992, 5.460293330332e-08,
      -6.372924404337e-12, 2.9919557435422e-16, -59858.140487673, -45.326545275449]
    - [-627724.76403675, -118.68657790114, 13.018655808648, 0.0, 0.0, 0.0, 0.0, -64122.781585552,
      -41.10122770854]
    note: '150-1000 K, cp within 0.001 % of the source. Do not add it to a mechanism, whose range
      it would narrow: take the species section''s'
  transport: {model: gas, geometry: nonlinear, diameter: 6.674, well-depth: 55.5, rotational-relaxation: 0.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 1000.0]
    viscosity:
      terms:
      - [2.49403566252e-07, 0.685893191625]
    conductivity:
      terms:
      - [5.61411263155e-05, 1.0]
      - [-0.00706481910105, 0.0]
  critical-parameters: {critical-temperature: 385.12, critical-pressure: 4136166.0, acentric-factor: 0.17948}

nasa7-species:
- name: CCl2F2
  composition: {C: 1, Cl: 2, F: 2}
  thermo:
    model: NASA7
    temperature-ranges: [150.0, 400.0, 1000.0]
    data:
    - [1.3509035069909, 0.03835800348389, -5.6381818260522e-05, 3.6905818662348e-08, -5.0098947490124e-12,
      -60808.394773379, 19.232923835773]
    - [1.8925359812588, 0.034622278762899, -4.8128690361115e-05, 3.2667116163828e-08, -8.7820076346174e-12,
      -60867.403530748, 16.936358900848]
    note: '150-1000 K, cp within 0.014 % of the source. Do not add it to a mechanism, whose range
      it would narrow: take the species section''s'
  transport: {model: gas, geometry: nonlinear, diameter: 6.674, well-depth: 55.5, rotational-relaxation: 0.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 1000.0]
    viscosity:
      terms:
      - [2.49403566252e-07, 0.685893191625]
    conductivity:
      terms:
      - [5.61411263155e-05, 1.0]
      - [-0.00706481910105, 0.0]

nasa7-wide-species:
- name: CCl2F2
  composition: {C: 1, Cl: 2, F: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [1.4844038921658, 0.037160465839428, -5.3642243886249e-05, 3.7631888102815e-08, -1.0344271297019e-11,
      -60818.094946997, 18.711696893813]
    - [10.742523941781, 0.0023054663967029, -9.0175026652302e-07, 1.5349921318039e-10, -9.4966340001431e-15,
      -62926.237525353, -26.847275488713]
    note: 200-6000 K, cp within 0.22 % of the wide phase's source
  transport: {model: gas, geometry: nonlinear, diameter: 6.674, well-depth: 55.5, rotational-relaxation: 0.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 1000.0]
    viscosity:
      terms:
      - [2.49403566252e-07, 0.685893191625]
    conductivity:
      terms:
      - [5.61411263155e-05, 1.0]
      - [-0.00706481910105, 0.0]
