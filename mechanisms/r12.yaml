description: |
  CCl2F2, from tunnelgas's model R12:van-der-waals. Source: Huber, NACA TN 1024, 1946.

  gas: the default. Its last region, declared for 1 K, holds a fit that keeps cp, h and s sound up
  to 6000 K; transport does not hold there. 150-1000 K, cp within 0.001 % of the source; over
  220-425 K, viscosity within 0.25 % and conductivity within 27 % (0.74 % at 300 K).

  nasa7: for yaml2ck. Its polynomials do not extrapolate. 150-1000 K, cp within 0.014 % of the
  source; over 220-425 K, viscosity within 0.25 % and conductivity within 27 % (0.74 % at 300 K).

  wide: the one in the species section, for import into other mechanisms. It does not dissociate.
  100-6000 K, cp within 0.003 % of the ideal gas of Huber, NACA TN 1024, 1946; over 220-425 K,
  viscosity within 0.36 % and conductivity within 28 % (1.1 % at 300 K).

  real: Peng-Robinson with the critical point of Marx, Pruss and Wagner, VDI Verlag, series 19,
  no. 57, 1992, and the gas phase's cp. It has no transport. Set TP from a dilute state, or
  Cantera may take the liquid root.

  The formation enthalpy and the absolute entropy at 298.15 K are from the NIST-JANAF tables,
  1998.

  Cantera ignores the source's transport laws under transport-laws; tunnelgas_cantera.Solution
  applies them.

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
- name: real
  thermo: Peng-Robinson
  species:
  - gas-species: [CCl2F2]
  kinetics: bulk
  reactions: none
  state: {T: 300.0, P: 101325.0}

species:
- name: CCl2F2
  composition: {C: 1, Cl: 2, F: 2}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 300.0, 1000.0, 6000.0]
    data:
    - [-6997.8876666018, 500.35325101476, -7.8520057537689, 0.1142844640084, -0.00037646624425462,
      7.11997955514e-07, -5.7112898238582e-10, -62552.61396242, 60.049703064108]
    - [131190.14085695, -1713.3100856368, 10.510604115177, 0.012883741010723, -1.8838679516602e-05,
      1.2543002866428e-08, -3.2443928662851e-12, -52489.727196118, -31.825691048452]
    - [-369733.59329239, -734.56201175862, 13.558438678922, -0.00022733630441587, 5.0985546207308e-08,
      -5.9128152923357e-12, 2.7616428986956e-16, -60052.15891719, -45.113050718829]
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
    - [38361.783908659, -885.51096227639, 9.5421571625166, -0.0004245755188159, 4.2533261651913e-05,
      -9.1601039441996e-08, 6.1131795940369e-11, -57004.075542954, -22.020571021487]
    - [280214.75095788, -3242.5822515435, 16.88870291292, -0.00094854120500557, -2.3847636948998e-06,
      2.3578180472918e-09, -6.7856033471093e-13, -44690.332976828, -68.979868173934]
    - [-358061.35317889, -764.32493489291, 13.587699257029, -0.00024155394842027, 5.4602933303428e-08,
      -6.372924404355e-12, 2.9919557435545e-16, -59858.140487669, -45.326545275454]
    note: 150-1000 K, cp within 0.001 % of the source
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
    - [1.3509035069931, 0.038358003483841, -5.6381818260159e-05, 3.6905818661297e-08, -5.0098947479755e-12,
      -60808.39477338, 19.232923835766]
    - [1.8925359812635, 0.034622278762871, -4.8128690361054e-05, 3.2667116163772e-08, -8.7820076345978e-12,
      -60867.403530748, 16.936358900827]
    note: 150-1000 K, cp within 0.014 % of the source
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
