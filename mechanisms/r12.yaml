description: |
  CCl2F2, from tunnelgas's model R12:van-der-waals. Source: Huber, NACA TN 1024, 1946.

  gas: the default. Its last region, declared to 1001 K, holds a fit that keeps cp, h and s sound
  up to 6000 K. 150-1000 K, cp within 0.001 % of the source; over 220-425 K, viscosity within 0.25
  % and conductivity within 27 % (0.74 % at 300 K).

  narrow: the same, declared to 1 K above the source's range. Its transport is the closest there,
  but does not hold above it. 150-1000 K, cp within 0.001 % of the source; over 220-425 K,
  viscosity within 0.25 % and conductivity within 27 % (0.74 % at 300 K).

  wide: the one in the species section, for import into other mechanisms. It does not dissociate.
  100-6000 K, cp within 0.003 % of the ideal gas of Huber, NACA TN 1024, 1946; over 220-425 K,
  viscosity within 0.36 % and conductivity within 28 % (1.1 % at 300 K).

  nasa7: the closest NASA-7 fit. Its polynomials do not extrapolate. 150-1000 K, cp within 0.014 %
  of the source; over 220-425 K, viscosity within 0.25 % and conductivity within 27 % (0.74 % at
  300 K).

  nasa7-wide: for Chemkin, with the usual seam. At 100 K its cp is within 1.5 %. 200-6000 K, cp
  within 0.22 % of the wide phase's source; over 220-425 K, viscosity within 0.27 % and
  conductivity within 28 % (1.6 % at 300 K).

  When hot, the default's conductivity is within 13 % of wide's up to 3000 K, and within 34 % up
  to 6000 K.

  real: Peng-Robinson with the critical point of Marx, Pruss and Wagner, VDI Verlag, series 19,
  no. 57, 1992, and the gas phase's cp. It has no transport. Set TP from a dilute state, or
  Cantera may take the liquid root.

  The formation enthalpy and absolute entropy at 298.15 K are from the NIST-JANAF tables, 1998.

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
- name: nasa7-wide
  thermo: ideal-gas
  species:
  - nasa7-wide-species: [CCl2F2]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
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
    temperature-ranges: [100.0, 300.0, 1000.0, 6000.0]
    data:
    - [-6997.8876668533, 500.35325102454, -7.8520057539235, 0.11428446400967, -0.00037646624426031,
      7.1199795552723e-07, -5.7112898239825e-10, -62552.613962457, 60.049703064803]
    - [131190.14085925, -1713.3100856604, 10.510604115273, 0.012883741010523, -1.883867951638e-05,
      1.2543002866304e-08, -3.2443928662582e-12, -52489.727195997, -31.825691049016]
    - [-369733.59328837, -734.56201176941, 13.558438678933, -0.00022733630442191, 5.0985546209002e-08,
      -5.9128152925805e-12, 2.7616428988344e-16, -60052.158917121, -45.113050718911]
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
    temperature-ranges: [150.0, 400.0, 1000.0, 1001.0]
    data:
    - [38361.783908865, -885.5109622814, 9.54215716257, -0.00042457551913613, 4.253326165303e-05,
      -9.1601039444063e-08, 6.113179594191e-11, -57004.075542932, -22.020571021746]
    - [280214.75095366, -3242.5822514999, 16.888702912738, -0.00094854120460955, -2.3847636953697e-06,
      2.3578180475819e-09, -6.7856033478321e-13, -44690.33297705, -68.97986817287]
    - [-358061.35317816, -764.32493489337, 13.587699257029, -0.00024155394842056, 5.4602933303512e-08,
      -6.3729244043668e-12, 2.9919557435607e-16, -59858.140487666, -45.326545275457]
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
    temperature-ranges: [150.0, 400.0, 1000.0, 1001.0]
    data:
    - [38361.783908865, -885.5109622814, 9.54215716257, -0.00042457551913613, 4.253326165303e-05,
      -9.1601039444063e-08, 6.113179594191e-11, -57004.075542932, -22.020571021746]
    - [280214.75095366, -3242.5822514999, 16.888702912738, -0.00094854120460955, -2.3847636953697e-06,
      2.3578180475819e-09, -6.7856033478321e-13, -44690.33297705, -68.97986817287]
    - [-358061.35317816, -764.32493489337, 13.587699257029, -0.00024155394842056, 5.4602933303512e-08,
      -6.3729244043668e-12, 2.9919557435607e-16, -59858.140487666, -45.326545275457]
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
    - [1.3509035069905, 0.038358003483897, -5.6381818260564e-05, 3.6905818662448e-08, -5.0098947491018e-12,
      -60808.394773379, 19.232923835775]
    - [1.8925359812586, 0.0346222787629, -4.8128690361117e-05, 3.266711616383e-08, -8.782007634618e-12,
      -60867.403530748, 16.936358900849]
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
    - [1.4844038921658, 0.037160465839427, -5.3642243886249e-05, 3.7631888102815e-08, -1.0344271297019e-11,
      -60818.094946997, 18.711696893813]
    - [10.742523941781, 0.0023054663967028, -9.01750266523e-07, 1.5349921318038e-10, -9.4966340001429e-15,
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
