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

generator: python -m tools.mechanisms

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
    - [0.0, 0.0, 3.9983652040425, 0.0042383347655491, -0.00026833080442994, 4.9844970969198e-06, -1.952980727891e-08,
      -60918.169929835, 10.336826211585]
    - [-6997.8876670381, 500.35325103088, -7.8520057540126, 0.11428446401032, -0.00037646624426292,
      7.1199795553265e-07, -5.7112898240284e-10, -62552.613962481, 60.049703065214]
    - [131190.14085981, -1713.3100856673, 10.510604115307, 0.012883741010436, -1.8838679516261e-05,
      1.2543002866221e-08, -3.2443928662349e-12, -52489.727195963, -31.82569104921]
    - [-369733.5932893, -734.56201176672, 13.558438678931, -0.00022733630442053, 5.0985546208656e-08,
      -5.912815292534e-12, 2.7616428988095e-16, -60052.158917138, -45.113050718891]
    - [0.0, 0.0, 12.977943952857, 0.0, 0.0, 0.0, 0.0, -64805.25695369, -40.717989563303]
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
    - [0.0, 0.0, 4.0903625919221, -0.0051013119447241, 1.0022984286225e-05, 1.8134975966097e-06, -7.3331592868087e-09,
      -60918.649967791, 10.207160682265]
    - [38361.783908531, -885.51096227318, 9.5421571624875, -0.00042457551870233, 4.253326165177e-05,
      -9.1601039442175e-08, 6.1131795940785e-11, -57004.075542967, -22.020571021339]
    - [280214.75095463, -3242.5822515098, 16.888702912779, -0.00094854120470224, -2.3847636952562e-06,
      2.3578180475092e-09, -6.7856033476436e-13, -44690.332977, -68.979868173113]
    - [-358061.35317924, -764.32493489045, 13.587699257026, -0.00024155394841875, 5.4602933302988e-08,
      -6.3729244042915e-12, 2.9919557435188e-16, -59858.140487684, -45.326545275434]
    - [-627724.76403648, -118.68657790114, 13.018655808648, 0.0, 0.0, 0.0, 0.0, -64122.781585552,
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
    - [0.0, 0.0, 4.0903625919221, -0.0051013119447241, 1.0022984286225e-05, 1.8134975966097e-06, -7.3331592868087e-09,
      -60918.649967791, 10.207160682265]
    - [38361.783908531, -885.51096227318, 9.5421571624875, -0.00042457551870233, 4.253326165177e-05,
      -9.1601039442175e-08, 6.1131795940785e-11, -57004.075542967, -22.020571021339]
    - [280214.75095463, -3242.5822515098, 16.888702912779, -0.00094854120470224, -2.3847636952562e-06,
      2.3578180475092e-09, -6.7856033476436e-13, -44690.332977, -68.979868173113]
    - [-358061.35317924, -764.32493489045, 13.587699257026, -0.00024155394841875, 5.4602933302988e-08,
      -6.3729244042915e-12, 2.9919557435188e-16, -59858.140487684, -45.326545275434]
    - [-627724.76403648, -118.68657790114, 13.018655808648, 0.0, 0.0, 0.0, 0.0, -64122.781585552,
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
    - [1.3509035069897, 0.03835800348391, -5.6381818260634e-05, 3.6905818662616e-08, -5.0098947492468e-12,
      -60808.394773379, 19.232923835777]
    - [1.892535981258, 0.034622278762904, -4.8128690361127e-05, 3.2667116163841e-08, -8.7820076346216e-12,
      -60867.403530748, 16.936358900851]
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
    - [10.742523941781, 0.0023054663967028, -9.0175026652297e-07, 1.5349921318038e-10, -9.4966340001422e-15,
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
