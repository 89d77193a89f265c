description: |
  CCl2F2, from tunnelgas. Each phase gives its source, and the errors of its fit to that.

  gas: the default. Its cp, h and s stay sound up to 6000 K. An ideal gas, after Gurvich's
  wavenumbers, 1991, for cp, and Klein, McLinden and Laesecke, Int. J. Refrig. 20, 208, 1997, and
  McLinden, Klein and Perkins, Int. J. Refrig. 23, 43, 2000, for transport. Over 150-3000 K, cp is
  within 0.002 %. Over 150-1100 K, viscosity is within 0.29 % and conductivity within 2.9 %.

  report: the report's own relations and laws. Its transport does not hold above their range. An
  ideal gas, after Gurvich's wavenumbers, 1991, for cp, and Huber, NACA TN 1024, 1946. Over
  150-1000 K, cp is within 0.001 %. Over 220-425 K, viscosity is within 0.25 % and conductivity
  within 27 %.

  wide: the one in the species section, which narrows no other mechanism. It does not dissociate.
  An ideal gas, after Gurvich's wavenumbers, 1991, for cp, and Klein, McLinden and Laesecke, Int.
  J. Refrig. 20, 208, 1997, and McLinden, Klein and Perkins, Int. J. Refrig. 23, 43, 2000, for
  transport. Over 100-6000 K, cp is within 0.003 %. Over 150-1100 K, viscosity is within 1.2 % and
  conductivity within 8.7 %.

  nasa7: the closest NASA-7 fit. NASA-7 polynomials cannot be extrapolated: outside their range,
  cp runs away. An ideal gas, after Gurvich's wavenumbers, 1991, for cp, and Klein, McLinden and
  Laesecke, Int. J. Refrig. 20, 208, 1997, and McLinden, Klein and Perkins, Int. J. Refrig. 23,
  43, 2000, for transport. Over 150-1000 K, cp is within 0.014 %. Over 150-1000 K, viscosity is
  within 0.12 % and conductivity within 2.5 %.

  nasa7-wide: for Chemkin, with the mid-point temperature of 1000 K that it expects. NASA-7
  polynomials cannot be extrapolated: outside their range, cp runs away. An ideal gas, after
  Gurvich's wavenumbers, 1991, for cp, and Klein, McLinden and Laesecke, Int. J. Refrig. 20, 208,
  1997, and McLinden, Klein and Perkins, Int. J. Refrig. 23, 43, 2000, for transport. Over
  200-6000 K, cp is within 0.22 %. Over 200-1100 K, viscosity is within 0.84 % and conductivity
  within 2.8 %.

  report-nasa7: the report's own relations, for Chemkin. NASA-7 polynomials cannot be
  extrapolated: outside their range, cp runs away. An ideal gas, after Gurvich's wavenumbers,
  1991, for cp, and Huber, NACA TN 1024, 1946. Over 150-1000 K, cp is within 0.014 %. Over 220-425
  K, viscosity is within 0.25 % and conductivity within 27 %.

  real: Peng-Robinson with the critical point of Marx, Pruss and Wagner, VDI Verlag, series 19,
  no. 57, 1992, and the default phase's cp. It has no transport. In plain Cantera, set TP from a
  dilute state, or it may take the liquid root. A cubic equation can be several percent off in
  dense gas, where tunnelgas_cantera.RealSolution('R12') is right.

  The formation enthalpy and absolute entropy at 298.15 K are from the NIST-JANAF tables, 1998.

  Outside the report's phases, the diameter and the well depth are those of the source's
  viscosity. The rotational-relaxation of 30 is a fitting value for the conductivity, and no
  measurement.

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
- name: report
  thermo: ideal-gas
  species:
  - report-species: [CCl2F2]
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
- name: report-nasa7
  thermo: ideal-gas
  species:
  - report-nasa7-species: [CCl2F2]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
  description: 'NASA-7 polynomials cannot be extrapolated: outside their range, cp runs away.'
- name: real
  thermo: Peng-Robinson
  species:
  - gas-species: [CCl2F2]
  kinetics: bulk
  reactions: none
  state: {T: 300.0, P: 101325.0}
  elements: [F, Cl, C]

gas-species:
- name: CCl2F2
  composition: {C: 1, Cl: 2, F: 2}
  thermo:
    model: NASA9
    temperature-ranges: [150.0, 150.000001, 200.0, 450.0, 1000.0, 2999.999999, 3000.0]
    data:
    - [0.0, 0.0, 4.0903512508739, -0.0051002431864876, 9.9937827330755e-06, 1.8137964193812e-06, -7.3341713035838e-09,
      -60918.649967164, 10.207177370854]
    - [-77991.645601008, 3057.1202082595, -46.134217046649, 0.41905016547057, -0.0017359781197249,
      3.9320452818367e-06, -3.7336204634163e-09, -72353.271385008, 233.69272353966]
    - [13907.013888659, -354.60462124454, 4.8007630090849, 0.021871290061742, -1.5694561888758e-05,
      -1.15110329641e-08, 1.5792593629329e-11, -59310.758407112, 1.959632116721]
    - [310145.03086324, -3507.1824830637, 17.842301644212, -0.0027407621593774, -5.3293794188325e-07,
      1.3607650075022e-09, -4.6009421059754e-13, -43301.803927862, -74.672689296832]
    - [-363437.91502116, -750.62811715959, 13.574283323345, -0.00023506801711222, 5.2962222504728e-08,
      -6.1654814759354e-12, 2.888725748601e-16, -59947.462646073, -45.228596816035]
    - [-779296.19749124, -5.0291256641575, 13.000343431929, 0.0, 0.0, 0.0, 0.0, -65025.759850511,
      -40.924507038085]
    note: An ideal gas, after Gurvich's wavenumbers, 1991, for cp, and Klein, McLinden and Laesecke,
      Int. J. Refrig. 20, 208, 1997, and McLinden, Klein and Perkins, Int. J. Refrig. 23, 43, 2000,
      for transport. Over 150-3000 K, cp is within 0.002 %
  transport: {model: gas, geometry: nonlinear, diameter: 5.186, well-depth: 297.24, rotational-relaxation: 30.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 1100.0]
    viscosity:
      terms:
      - [1.079559e-05, 0.0]
      - [-2.330216e-06, 0.5]
      - [2.130449e-07, 1.0]
      - [-5.030499e-09, 1.5]
      - [3.919497e-11, 2.0]
      - [1.238644e-13, 2.5]
    conductivity:
      terms:
      - [0.0003586404, 0.0]
      - [0.0008165252, 0.5]
      - [-0.0002050659, 1.0]
      - [1.895528e-05, 1.5]
      - [-5.590157e-07, 2.0]
      - [5.638392e-09, 2.5]
  critical-parameters: {critical-temperature: 385.12, critical-pressure: 4136166.0, acentric-factor: 0.17948}

report-species:
- name: CCl2F2
  composition: {C: 1, Cl: 2, F: 2}
  thermo:
    model: NASA9
    temperature-ranges: [150.0, 150.000001, 400.0, 1000.0, 1000.999999, 1001.0]
    data:
    - [0.0, 0.0, 4.0903625918935, -0.0051013119448148, 1.0022984300582e-05, 1.8134975964535e-06, -7.3331592863252e-09,
      -60918.64996779, 10.207160682376]
    - [38361.783906233, -885.51096221448, 9.5421571618719, -0.00042457551537052, 4.2533261641975e-05,
      -9.1601039427347e-08, 6.113179593175e-11, -57004.075543212, -22.020571018318]
    - [280214.75093962, -3242.5822513645, 16.888702912202, -0.00094854120350243, -2.3847636966337e-06,
      2.3578180483367e-09, -6.785603349677e-13, -44690.332977749, -68.979868169725]
    - [-358061.35317784, -764.3249348946, 13.58769925703, -0.00024155394842074, 5.4602933303496e-08,
      -6.3729244043554e-12, 2.9919557435494e-16, -59858.140487658, -45.326545275464]
    - [-627724.76403678, -118.68657790098, 13.018655808648, 0.0, 0.0, 0.0, 0.0, -64122.781585554,
      -41.10122770854]
    note: 'An ideal gas, after Gurvich''s wavenumbers, 1991, for cp, and Huber, NACA TN 1024, 1946.
      Over 150-1000 K, cp is within 0.001 %. Do not add it to a mechanism, whose range it would narrow:
      take the species section''s'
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

species:
- name: CCl2F2
  composition: {C: 1, Cl: 2, F: 2}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 100.000001, 300.0, 1000.0, 5999.999999, 6000.0]
    data:
    - [0.0, 0.0, 3.9983652040283, 0.0042383347640478, -0.00026833080437272, 4.9844970962546e-06, -1.9529807276361e-08,
      -60918.169929834, 10.336826211673]
    - [-6997.8876655059, 500.3532509764, -7.8520057532402, 0.11428446400464, -0.00037646624424016,
      7.1199795548545e-07, -5.7112898236324e-10, -62552.61396227, 60.049703061658]
    - [131190.14085648, -1713.3100856288, 10.510604115125, 0.012883741010884, -1.8838679516863e-05,
      1.2543002866639e-08, -3.2443928663525e-12, -52489.727196155, -31.825691048172]
    - [-369733.59328651, -734.56201177403, 13.558438678938, -0.00022733630442346, 5.0985546209287e-08,
      -5.912815292595e-12, 2.7616428988273e-16, -60052.15891709, -45.113050718941]
    - [0.0, 0.0, 12.977943952857, 0.0, 0.0, 0.0, 0.0, -64805.256953689, -40.717989563303]
    note: An ideal gas, after Gurvich's wavenumbers, 1991, for cp, and Klein, McLinden and Laesecke,
      Int. J. Refrig. 20, 208, 1997, and McLinden, Klein and Perkins, Int. J. Refrig. 23, 43, 2000,
      for transport. Over 100-6000 K, cp is within 0.003 %
  transport: {model: gas, geometry: nonlinear, diameter: 5.186, well-depth: 297.24, rotational-relaxation: 30.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 1100.0]
    viscosity:
      terms:
      - [1.079559e-05, 0.0]
      - [-2.330216e-06, 0.5]
      - [2.130449e-07, 1.0]
      - [-5.030499e-09, 1.5]
      - [3.919497e-11, 2.0]
      - [1.238644e-13, 2.5]
    conductivity:
      terms:
      - [0.0003586404, 0.0]
      - [0.0008165252, 0.5]
      - [-0.0002050659, 1.0]
      - [1.895528e-05, 1.5]
      - [-5.590157e-07, 2.0]
      - [5.638392e-09, 2.5]

nasa7-species:
- name: CCl2F2
  composition: {C: 1, Cl: 2, F: 2}
  thermo:
    model: NASA7
    temperature-ranges: [150.0, 400.0, 1000.0]
    data:
    - [1.3509035069842, 0.038358003483944, -5.6381818260645e-05, 3.6905818662328e-08, -5.0098947487883e-12,
      -60808.394773379, 19.2329238358]
    - [1.8925359812645, 0.034622278762864, -4.8128690361038e-05, 3.2667116163757e-08, -8.7820076345927e-12,
      -60867.403530748, 16.936358900824]
    note: 'An ideal gas, after Gurvich''s wavenumbers, 1991, for cp, and Klein, McLinden and Laesecke,
      Int. J. Refrig. 20, 208, 1997, and McLinden, Klein and Perkins, Int. J. Refrig. 23, 43, 2000,
      for transport. Over 150-1000 K, cp is within 0.014 %. Do not add it to a mechanism, whose range
      it would narrow: take the species section''s'
  transport: {model: gas, geometry: nonlinear, diameter: 5.186, well-depth: 297.24, rotational-relaxation: 30.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 1100.0]
    viscosity:
      terms:
      - [1.079559e-05, 0.0]
      - [-2.330216e-06, 0.5]
      - [2.130449e-07, 1.0]
      - [-5.030499e-09, 1.5]
      - [3.919497e-11, 2.0]
      - [1.238644e-13, 2.5]
    conductivity:
      terms:
      - [0.0003586404, 0.0]
      - [0.0008165252, 0.5]
      - [-0.0002050659, 1.0]
      - [1.895528e-05, 1.5]
      - [-5.590157e-07, 2.0]
      - [5.638392e-09, 2.5]

nasa7-wide-species:
- name: CCl2F2
  composition: {C: 1, Cl: 2, F: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [1.4844038921613, 0.037160465839458, -5.3642243886326e-05, 3.7631888102898e-08, -1.034427129705e-11,
      -60818.094946996, 18.711696893833]
    - [10.74252394178, 0.0023054663967033, -9.0175026652323e-07, 1.5349921318043e-10, -9.4966340001459e-15,
      -62926.237525353, -26.847275488711]
    note: An ideal gas, after Gurvich's wavenumbers, 1991, for cp, and Klein, McLinden and Laesecke,
      Int. J. Refrig. 20, 208, 1997, and McLinden, Klein and Perkins, Int. J. Refrig. 23, 43, 2000,
      for transport. Over 200-6000 K, cp is within 0.22 %
  transport: {model: gas, geometry: nonlinear, diameter: 5.186, well-depth: 297.24, rotational-relaxation: 30.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 1100.0]
    viscosity:
      terms:
      - [1.079559e-05, 0.0]
      - [-2.330216e-06, 0.5]
      - [2.130449e-07, 1.0]
      - [-5.030499e-09, 1.5]
      - [3.919497e-11, 2.0]
      - [1.238644e-13, 2.5]
    conductivity:
      terms:
      - [0.0003586404, 0.0]
      - [0.0008165252, 0.5]
      - [-0.0002050659, 1.0]
      - [1.895528e-05, 1.5]
      - [-5.590157e-07, 2.0]
      - [5.638392e-09, 2.5]

report-nasa7-species:
- name: CCl2F2
  composition: {C: 1, Cl: 2, F: 2}
  thermo:
    model: NASA7
    temperature-ranges: [150.0, 400.0, 1000.0]
    data:
    - [1.3509035069852, 0.038358003483929, -5.6381818260565e-05, 3.6905818662156e-08, -5.0098947486601e-12,
      -60808.394773379, 19.232923835797]
    - [1.8925359812646, 0.034622278762863, -4.8128690361036e-05, 3.2667116163754e-08, -8.7820076345916e-12,
      -60867.403530748, 16.936358900823]
    note: 'An ideal gas, after Gurvich''s wavenumbers, 1991, for cp, and Huber, NACA TN 1024, 1946.
      Over 150-1000 K, cp is within 0.014 %. Do not add it to a mechanism, whose range it would narrow:
      take the species section''s'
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
