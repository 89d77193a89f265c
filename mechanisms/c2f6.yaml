description: |
  C2F6, from tunnelgas's model C2F6:redlich-kwong. Source: Hunt, Jones and Smith, NASA Langley,
  1974, eq. A1-A20.

  gas: the default. It is declared to 2500 K, and its cp, h and s follow wide's up to 6000 K.
  150-811 K, cp within 0.001 % of the source; over 150-811 K, viscosity within 0.58 % and
  conductivity within 83 % (17 % at 300 K).

  narrow: the same, declared to 1 K above the source's range. Its transport is the closest there,
  but does not hold above it. 150-811 K, cp within 0.001 % of the source; over 150-811 K,
  viscosity within 0.57 % and conductivity within 83 % (17 % at 300 K).

  wide: the one in the species section, for import into other mechanisms. It does not dissociate.
  100-6000 K, cp within 0.006 % of the ideal gas of Lemmon and Span, J. Chem. Eng. Data 51, 785,
  2006; over 150-811 K, viscosity within 1.7 % and conductivity within 74 % (16 % at 300 K).

  nasa7: the closest NASA-7 fit. NASA-7 polynomials cannot be extrapolated: outside their range,
  cp runs away. 150-811 K, cp within 0.005 % of the source; over 150-811 K, viscosity within 0.57
  % and conductivity within 83 % (17 % at 300 K).

  nasa7-wide: for Chemkin, with the mid-point temperature of 1000 K that it expects. NASA-7
  polynomials cannot be extrapolated: outside their range, cp runs away. At 100 K its cp is still
  within 2.2 %. 200-6000 K, cp within 0.26 % of the wide phase's source; over 150-811 K, viscosity
  within 0.56 % and conductivity within 78 % (16 % at 300 K).

  When hot, the default's conductivity is within 2.4 % of wide's up to 3000 K, and within 16 % up
  to 6000 K.

  real: Redlich-Kwong with the report's constants, and the gas phase's cp. It has no transport.
  Set TP from a dilute state, or Cantera may take the liquid root. A cubic equation can be several
  percent off in dense gas, where tunnelgas_cantera.RealSolution('C2F6:real') is right.

  The formation enthalpy and absolute entropy at 298.15 K are from the NIST-JANAF tables, 1998.

  Outside its range, each NASA-9 species has a tail that keeps cp bounded and h and s continuous,
  so that a solver may step there. A tail keeps a solver on course, but it is no source of data.

  Cantera ignores the source's laws under transport-laws; tunnelgas_cantera.Solution applies them.

generator: python -m tools.mechanisms

phases:
- name: gas
  thermo: ideal-gas
  species:
  - gas-species: [C2F6]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: narrow
  thermo: ideal-gas
  species:
  - narrow-species: [C2F6]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: wide
  thermo: ideal-gas
  species:
  - species: [C2F6]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: nasa7
  thermo: ideal-gas
  species:
  - nasa7-species: [C2F6]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
  description: 'NASA-7 polynomials cannot be extrapolated: outside their range, cp runs away.'
- name: nasa7-wide
  thermo: ideal-gas
  species:
  - nasa7-wide-species: [C2F6]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
  description: 'NASA-7 polynomials cannot be extrapolated: outside their range, cp runs away.'
- name: real
  thermo: Redlich-Kwong
  species:
  - narrow-species: [C2F6]
  kinetics: bulk
  reactions: none
  state: {T: 300.0, P: 101325.0}
  elements: [F, C]

species:
- name: C2F6
  composition: {C: 2, F: 6}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 100.000001, 300.0, 1000.0, 5999.999999, 6000.0]
    data:
    - [0.0, 0.0, 4.7621251991432, -0.059116662816953, 0.0019403785260703, -1.7575988489045e-05, 5.7212257148388e-08,
      -164074.76153128, 8.5994369833045]
    - [-16010.412257675, 931.7475935344, -15.203332599545, 0.19522398239502, -0.00069886765948887,
      1.4835553078784e-06, -1.3089766161687e-09, -167280.57673753, 91.93273929496]
    - [301614.00111698, -3107.6097769765, 12.64797869021, 0.036885628714157, -5.2513990282211e-05,
      3.4817466722083e-08, -9.0197375406914e-12, -147927.64832297, -49.803207548662]
    - [-781904.57097109, -1530.7506593509, 22.70346413779, -0.00047398579917889, 1.0627206480764e-07,
      -1.2319836932713e-11, 5.7519152513934e-16, -161916.10533566, -97.824606390548]
    - [0.0, 0.0, 21.492862433581, 0.0, 0.0, 0.0, 0.0, -171816.21064414, -88.658657948522]
    note: 100-6000 K, cp within 0.006 % of the ideal gas of Lemmon and Span, J. Chem. Eng. Data 51,
      785, 2006
  transport: {model: gas, geometry: nonlinear, diameter: 6.009, well-depth: 108.2, rotational-relaxation: 0.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 811.0]
    viscosity:
      terms:
      - [1.2778e-06, 0.5]
      - [-7.88e-06, 0.0]
    conductivity:
      terms:
      - [9.591e-05, 1.0]
      - [-0.01163, 0.0]

gas-species:
- name: C2F6
  composition: {C: 2, F: 6}
  thermo:
    model: NASA9
    temperature-ranges: [150.0, 150.000001, 811.0, 2499.999999, 2500.0]
    data:
    - [0.0, 0.0, 4.2431159333904, -0.019334348981527, 0.0009120817797627, -6.8529475689616e-06, 1.8658279315054e-08,
      -164065.65251011, 9.5627438533382]
    - [-5766.7035999211, -1.6679866898454e-08, 2.6521286971758, 0.043300922524847, -3.1978453659121e-05,
      3.083130194291e-09, 3.3993545494611e-22, -164092.37192537, 13.280242521874]
    - [-821639.98376676, -3023.4982272366, 24.124602023632, -0.0011635954347543, 2.8358249218084e-07,
      -3.5199066455047e-11, 1.7376169699067e-15, -153036.9247775, -108.89120040058]
    - [-2261190.2062859, -41.400387846179, 21.543383162254, 0.0, 0.0, 0.0, 0.0, -172960.81505607,
      -89.807103001336]
    note: '150-811 K, cp within 0.001 % of the source. Do not add it to a mechanism, whose range it
      would narrow: take the species section''s'
  transport: {model: gas, geometry: nonlinear, diameter: 6.009, well-depth: 108.2, rotational-relaxation: 0.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 811.0]
    viscosity:
      terms:
      - [1.2778e-06, 0.5]
      - [-7.88e-06, 0.0]
    conductivity:
      terms:
      - [9.591e-05, 1.0]
      - [-0.01163, 0.0]
  equation-of-state: {model: Redlich-Kwong, a: 14585590.688759116, b: 0.07085387835055178}

narrow-species:
- name: C2F6
  composition: {C: 2, F: 6}
  thermo:
    model: NASA9
    temperature-ranges: [150.0, 150.000001, 811.0, 811.999999, 812.0]
    data:
    - [0.0, 0.0, 4.2431159333904, -0.019334348981527, 0.0009120817797627, -6.8529475689616e-06, 1.8658279315054e-08,
      -164065.65251011, 9.5627438533382]
    - [-5766.7035999211, -1.6679866898454e-08, 2.6521286971758, 0.043300922524847, -3.1978453659121e-05,
      3.083130194291e-09, 3.3993545494611e-22, -164092.37192537, 13.280242521874]
    - [-821639.98376676, -3023.4982272366, 24.124602023632, -0.0011635954347543, 2.8358249218084e-07,
      -3.5199066455047e-11, 1.7376169699067e-15, -153036.9247775, -108.89120040058]
    - [-1709129.0410821, -538.90244780224, 21.634822445005, 0.0, 0.0, 0.0, 0.0, -169090.43974334,
      -90.681526519373]
    note: '150-811 K, cp within 0.001 % of the source. Do not add it to a mechanism, whose range it
      would narrow: take the species section''s'
  transport: {model: gas, geometry: nonlinear, diameter: 6.009, well-depth: 108.2, rotational-relaxation: 0.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 811.0]
    viscosity:
      terms:
      - [1.2778e-06, 0.5]
      - [-7.88e-06, 0.0]
    conductivity:
      terms:
      - [9.591e-05, 1.0]
      - [-0.01163, 0.0]
  equation-of-state: {model: Redlich-Kwong, a: 14585590.688759116, b: 0.07085387835055178}

nasa7-species:
- name: C2F6
  composition: {C: 2, F: 6}
  thermo:
    model: NASA7
    temperature-ranges: [150.0, 330.0, 811.0]
    data:
    - [0.81512912991816, 0.065203970111858, -0.00013994662416938, 2.5045252243334e-07, -2.1722085142478e-10,
      -163931.32641951, 20.291328741071]
    - [2.2887672247827, 0.045202824047279, -3.6059902473592e-05, 7.1226770459104e-09, -1.5217645999775e-12,
      -164020.42806352, 14.964654120814]
    note: '150-811 K, cp within 0.005 % of the source. Do not add it to a mechanism, whose range it
      would narrow: take the species section''s'
  transport: {model: gas, geometry: nonlinear, diameter: 6.009, well-depth: 108.2, rotational-relaxation: 0.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 811.0]
    viscosity:
      terms:
      - [1.2778e-06, 0.5]
      - [-7.88e-06, 0.0]
    conductivity:
      terms:
      - [9.591e-05, 1.0]
      - [-0.01163, 0.0]

nasa7-wide-species:
- name: C2F6
  composition: {C: 2, F: 6}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [1.7652765571055, 0.049275221426377, -4.4409995081517e-05, 9.7179225616577e-09, 3.712610379658e-12,
      -163979.18299716, 17.070958794201]
    - [16.869925143596, 0.0047463554986233, -1.8499253723673e-06, 3.1407320451197e-10, -1.9392631082546e-14,
      -167908.72558139, -59.951808938051]
    note: 200-6000 K, cp within 0.26 % of the wide phase's source
  transport: {model: gas, geometry: nonlinear, diameter: 6.009, well-depth: 108.2, rotational-relaxation: 0.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 811.0]
    viscosity:
      terms:
      - [1.2778e-06, 0.5]
      - [-7.88e-06, 0.0]
    conductivity:
      terms:
      - [9.591e-05, 1.0]
      - [-0.01163, 0.0]
