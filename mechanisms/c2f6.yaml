description: |
  C2F6, from tunnelgas's model C2F6:redlich-kwong. Source: Hunt, Jones and Smith, NASA Langley,
  1974, eq. A1-A20.

  gas: the default. Its last region, declared to 2500 K, holds a fit that keeps cp, h and s sound
  up to 6000 K. 150-811 K, cp within 0.001 % of the source; over 150-811 K, viscosity within 0.58
  % and conductivity within 83 % (17 % at 300 K).

  narrow: the same, declared to 1 K above the source's range. Its transport is the closest there,
  but does not hold above it. 150-811 K, cp within 0.001 % of the source; over 150-811 K,
  viscosity within 0.57 % and conductivity within 83 % (17 % at 300 K).

  wide: the one in the species section, for import into other mechanisms. It does not dissociate.
  100-6000 K, cp within 0.006 % of the ideal gas of Lemmon and Span, J. Chem. Eng. Data 51, 785,
  2006; over 150-811 K, viscosity within 1.7 % and conductivity within 74 % (16 % at 300 K).

  nasa7: the closest NASA-7 fit. Its polynomials do not extrapolate. 150-811 K, cp within 0.005 %
  of the source; over 150-811 K, viscosity within 0.57 % and conductivity within 83 % (17 % at 300
  K).

  nasa7-wide: for Chemkin, with the usual seam. At 100 K its cp is within 2.2 %. 200-6000 K, cp
  within 0.26 % of the wide phase's source; over 150-811 K, viscosity within 0.56 % and
  conductivity within 78 % (16 % at 300 K).

  When hot, the default's conductivity is within 2.4 % of wide's up to 3000 K, and within 16 % up
  to 6000 K.

  real: Redlich-Kwong with the report's constants, and the gas phase's cp. It has no transport.
  Set TP from a dilute state, or Cantera may take the liquid root.

  The formation enthalpy and absolute entropy at 298.15 K are from the NIST-JANAF tables, 1998.

  Cantera ignores the source's laws under transport-laws; tunnelgas_cantera.Solution applies them.

generator: python -m tunnelgas_cantera mechanisms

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
- name: nasa7-wide
  thermo: ideal-gas
  species:
  - nasa7-wide-species: [C2F6]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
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
    temperature-ranges: [100.0, 300.0, 1000.0, 6000.0]
    data:
    - [-16010.41226045, 931.74759363059, -15.203332600902, 0.19522398240494, -0.00069886765952853,
      1.4835553079607e-06, -1.3089766162381e-09, -167280.5767379, 91.93273930121]
    - [301614.00111424, -3107.6097769481, 12.647978690093, 0.036885628714397, -5.2513990282469e-05,
      3.4817466722225e-08, -9.0197375407234e-12, -147927.64832312, -49.803207547977]
    - [-781904.57096622, -1530.7506593642, 22.703464137805, -0.00047398579918753, 1.062720648101e-07,
      -1.2319836933029e-11, 5.7519152515298e-16, -161916.10533557, -97.824606390654]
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
    temperature-ranges: [150.0, 811.0, 2500.0]
    data:
    - [-5766.7035995017, -2.4355728963805e-08, 2.6521286972297, 0.043300922524657, -3.1978453658767e-05,
      3.0831301939608e-09, 4.5939568417539e-22, -164092.37192534, 13.280242521587]
    - [-821639.98376383, -3023.4982272452, 24.124602023641, -0.0011635954347591, 2.835824921821e-07,
      -3.5199066455207e-11, 1.7376169699144e-15, -153036.92477744, -108.89120040065]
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
    temperature-ranges: [150.0, 811.0, 812.0]
    data:
    - [-5766.7035995017, -2.4355728963805e-08, 2.6521286972297, 0.043300922524657, -3.1978453658767e-05,
      3.0831301939608e-09, 4.5939568417539e-22, -164092.37192534, 13.280242521587]
    - [-821639.98376383, -3023.4982272452, 24.124602023641, -0.0011635954347591, 2.835824921821e-07,
      -3.5199066455207e-11, 1.7376169699144e-15, -153036.92477744, -108.89120040065]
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
    - [0.81512912992073, 0.065203970111814, -0.00013994662416912, 2.5045252243265e-07, -2.1722085142408e-10,
      -163931.32641951, 20.291328741063]
    - [2.2887672247807, 0.045202824047294, -3.6059902473637e-05, 7.122677045968e-09, -1.5217646000039e-12,
      -164020.42806351, 14.964654120823]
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
    - [1.7652765571054, 0.049275221426378, -4.4409995081518e-05, 9.7179225616588e-09, 3.7126103796574e-12,
      -163979.18299716, 17.070958794201]
    - [16.869925143596, 0.0047463554986232, -1.8499253723672e-06, 3.1407320451196e-10, -1.9392631082546e-14,
      -167908.72558139, -59.951808938052]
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
