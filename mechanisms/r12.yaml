description: |
  CCl2F2, from tunnelgas's model R12:van-der-waals. Source: Huber, NACA TN 1024, 1946.

  gas: the default. Its last region, declared for 1 K, holds a fit that keeps cp, h and s sound up
  to 6000 K; transport does not hold there. 150-1000 K, cp within 0.001 % of the source; over
  220-425 K, viscosity within 0.25 % and conductivity within 27 % (0.74 % at 300 K).

  wide: the one in the species section, for import into other mechanisms. It does not dissociate.
  100-6000 K, cp within 0.003 % of the ideal gas of Huber, NACA TN 1024, 1946; over 220-425 K,
  viscosity within 0.36 % and conductivity within 28 % (1.1 % at 300 K).

  nasa7: the closest NASA-7 fit. Its polynomials do not extrapolate. 150-1000 K, cp within 0.014 %
  of the source; over 220-425 K, viscosity within 0.25 % and conductivity within 27 % (0.74 % at
  300 K).

  nasa7-wide: for Chemkin, with the usual seam. At 100 K its cp is within 1.5 %. 200-6000 K, cp
  within 0.22 % of the wide phase's source; over 220-425 K, viscosity within 0.27 % and
  conductivity within 28 % (1.6 % at 300 K).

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
  - gas-species: [CCl2F2]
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
    - [-6997.8876670591, 500.35325103303, -7.8520057540648, 0.11428446401088, -0.00037646624426599,
      7.1199795554114e-07, -5.7112898241211e-10, -62552.613962488, 60.049703065431]
    - [131190.1408595, -1713.3100856637, 10.51060411529, 0.01288374101048, -1.8838679516324e-05, 1.2543002866268e-08,
      -3.2443928662488e-12, -52489.727195981, -31.825691049114]
    - [-369733.59328963, -734.56201176615, 13.55843867893, -0.00022733630442011, 5.0985546208468e-08,
      -5.9128152925008e-12, 2.7616428987884e-16, -60052.158917142, -45.113050718887]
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
    - [38361.783907433, -885.51096224742, 9.5421571622345, -0.00042457551737311, 4.2533261647807e-05,
      -9.160103943581e-08, 6.1131795936512e-11, -57004.075543077, -22.020571020085]
    - [280214.75095207, -3242.5822514864, 16.88870291269, -0.00094854120451908, -2.3847636954661e-06,
      2.3578180476368e-09, -6.7856033479697e-13, -44690.332977122, -68.979868172584]
    - [-358061.35317837, -764.32493489424, 13.58769925703, -0.00024155394842078, 5.460293330354e-08,
      -6.372924404366e-12, 2.9919557435576e-16, -59858.140487661, -45.326545275463]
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
    - [1.3509035069944, 0.038358003483824, -5.6381818260071e-05, 3.6905818661092e-08, -5.0098947477908e-12,
      -60808.39477338, 19.232923835762]
    - [1.8925359812636, 0.034622278762871, -4.8128690361054e-05, 3.2667116163771e-08, -8.7820076345977e-12,
      -60867.403530748, 16.936358900827]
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
    - [1.4844038921657, 0.037160465839429, -5.3642243886253e-05, 3.763188810282e-08, -1.0344271297021e-11,
      -60818.094946997, 18.711696893814]
    - [10.742523941781, 0.0023054663967027, -9.0175026652296e-07, 1.5349921318038e-10, -9.4966340001427e-15,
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
