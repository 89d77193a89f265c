description: |
  C2F6, from tunnelgas. Each phase gives its source, and the errors of its fit to that.

  gas: the default. Its cp, h and s stay sound up to 6000 K. An ideal gas, after Lemmon and Span,
  J. Chem. Eng. Data 51, 785, 2006, for cp, and Huber, Laesecke and Perkins, Ind. Eng. Chem. Res.
  42, 3163, 2003, for transport. Over 150-3000 K, cp is within 0.002 %. Over 150-1100 K, viscosity
  is within 0.45 % and conductivity within 2.1 %.

  report: the report's own relations and laws. Its transport does not hold above their range. An
  ideal gas, after Hunt, Jones and Smith, NASA Langley, 1974, eq. A1-A20. Over 150-811 K, cp is
  within 0.001 %. Over 150-811 K, viscosity is within 0.57 % and conductivity within 83 %.

  wide: the one in the species section, which narrows no other mechanism. It does not dissociate.
  An ideal gas, after Lemmon and Span, J. Chem. Eng. Data 51, 785, 2006, for cp, and Huber,
  Laesecke and Perkins, Ind. Eng. Chem. Res. 42, 3163, 2003, for transport. Over 100-6000 K, cp is
  within 0.006 %. Over 150-1100 K, viscosity is within 2.1 % and conductivity within 9.6 %.

  nasa7: the closest NASA-7 fit. NASA-7 polynomials cannot be extrapolated: outside their range,
  cp runs away. An ideal gas, after Lemmon and Span, J. Chem. Eng. Data 51, 785, 2006, for cp, and
  Huber, Laesecke and Perkins, Ind. Eng. Chem. Res. 42, 3163, 2003, for transport. Over 150-811 K,
  cp is within 0.013 %. Over 150-811 K, viscosity is within 0.094 % and conductivity within 1.1 %.

  nasa7-wide: for Chemkin, with the mid-point temperature of 1000 K that it expects. NASA-7
  polynomials cannot be extrapolated: outside their range, cp runs away. An ideal gas, after
  Lemmon and Span, J. Chem. Eng. Data 51, 785, 2006, for cp, and Huber, Laesecke and Perkins, Ind.
  Eng. Chem. Res. 42, 3163, 2003, for transport. Over 200-6000 K, cp is within 0.26 %. Over
  200-1100 K, viscosity is within 0.59 % and conductivity within 1.7 %.

  report-nasa7: the report's own relations, for Chemkin. NASA-7 polynomials cannot be
  extrapolated: outside their range, cp runs away. An ideal gas, after Hunt, Jones and Smith, NASA
  Langley, 1974, eq. A1-A20. Over 150-811 K, cp is within 0.005 %. Over 150-811 K, viscosity is
  within 0.57 % and conductivity within 83 %.

  real: Redlich-Kwong with the report's constants, and the default phase's cp. It has no
  transport. In plain Cantera, set TP from a dilute state, or it may take the liquid root. A cubic
  equation can be several percent off in dense gas, where tunnelgas_cantera.RealSolution('C2F6')
  is right.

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
  - gas-species: [C2F6]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: report
  thermo: ideal-gas
  species:
  - report-species: [C2F6]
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
- name: report-nasa7
  thermo: ideal-gas
  species:
  - report-nasa7-species: [C2F6]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
  description: 'NASA-7 polynomials cannot be extrapolated: outside their range, cp runs away.'
- name: real
  thermo: Redlich-Kwong
  species:
  - gas-species: [C2F6]
  kinetics: bulk
  reactions: none
  state: {T: 300.0, P: 101325.0}
  elements: [F, C]

gas-species:
- name: C2F6
  composition: {C: 2, F: 6}
  thermo:
    model: NASA9
    temperature-ranges: [150.0, 150.000001, 200.0, 450.0, 1000.0, 2999.999999, 3000.0]
    data:
    - [0.0, 0.0, 4.2647975439771, -0.02101332247399, 0.0009548987832486, -7.2826041372897e-06, 2.0111191053413e-08,
      -164069.08345673, 9.5108215163764]
    - [-319185.04123388, 11803.836239746, -177.34600274497, 1.4815340829347, -0.0064201971720515,
      1.5004218272036e-05, -1.4567163348604e-08, -209000.75597171, 827.99957061956]
    - [-72722.259408731, 1202.6609944938, -5.0376984352876, 0.061722704214786, -2.9740402805099e-05,
      -6.1990644992621e-08, 6.3885827213398e-11, -169616.60607415, 55.607675842499]
    - [825116.98212121, -8367.96091967, 34.202382100801, -0.0091677590888681, 1.5794923972251e-06,
      1.6936870034352e-09, -7.5336596227332e-13, -120998.13654087, -175.71304276028]
    - [-762589.92283751, -1580.0752167517, 22.7521425398, -0.00049775346147876, 1.1235153646154e-07,
      -1.3097270333794e-11, 6.143079104879e-16, -161594.71302799, -98.179559910025]
    - [-1635721.364852, -9.6969365955557, 21.539733803206, 0.0, 0.0, 0.0, 0.0, -172285.6474717, -89.090731966409]
    note: An ideal gas, after Lemmon and Span, J. Chem. Eng. Data 51, 785, 2006, for cp, and Huber,
      Laesecke and Perkins, Ind. Eng. Chem. Res. 42, 3163, 2003, for transport. Over 150-3000 K, cp
      is within 0.002 %
  transport: {model: gas, geometry: nonlinear, diameter: 5.249, well-depth: 226.16, rotational-relaxation: 30.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 1100.0]
    viscosity:
      terms:
      - [1.84904e-05, 0.0]
      - [-4.788637e-06, 0.5]
      - [5.058676e-07, 1.0]
      - [-1.998458e-08, 1.5]
      - [3.956523e-10, 2.0]
      - [-3.119661e-12, 2.5]
    conductivity:
      terms:
      - [-0.003191195, 0.0]
      - [0.002474848, 0.5]
      - [-0.0004719774, 1.0]
      - [3.809055e-05, 1.5]
      - [-1.088781e-06, 2.0]
      - [1.083925e-08, 2.5]
  equation-of-state: {model: Redlich-Kwong, a: 14585590.688759116, b: 0.07085387835055178}

report-species:
- name: C2F6
  composition: {C: 2, F: 6}
  thermo:
    model: NASA9
    temperature-ranges: [150.0, 150.000001, 811.0, 811.999999, 812.0]
    data:
    - [0.0, 0.0, 4.2431159227913, -0.019334348883528, 0.00091208178325895, -6.852947621285e-06, 1.8658279500381e-08,
      -164065.65250975, 9.5627438878237]
    - [-5766.7036016896, 1.6636735722345e-08, 2.6521286969251, 0.043300922525765, -3.1978453660861e-05,
      3.0831301959321e-09, -2.6524923648258e-22, -164092.37192552, 13.280242523194]
    - [-821639.98376322, -3023.4982272441, 24.124602023641, -0.0011635954347595, 2.8358249218231e-07,
      -3.5199066455247e-11, 1.7376169699172e-15, -153036.92477745, -108.89120040064]
    - [-1709129.0410806, -538.90244780274, 21.634822445005, 0.0, 0.0, 0.0, 0.0, -169090.43974334,
      -90.681526519374]
    note: 'An ideal gas, after Hunt, Jones and Smith, NASA Langley, 1974, eq. A1-A20. Over 150-811
      K, cp is within 0.001 %. Do not add it to a mechanism, whose range it would narrow: take the
      species section''s'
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

species:
- name: C2F6
  composition: {C: 2, F: 6}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 100.000001, 300.0, 1000.0, 5999.999999, 6000.0]
    data:
    - [0.0, 0.0, 4.7621251972024, -0.059116663507498, 0.0019403785527073, -1.7575988810703e-05, 5.7212258410521e-08,
      -164074.76153099, 8.599437003793]
    - [-16010.412266988, 931.74759376335, -15.203332602075, 0.19522398241064, -0.00069886765954506,
      1.4835553079896e-06, -1.3089766162629e-09, -167280.57673848, 91.932739307133]
    - [301614.00112772, -3107.6097770987, 12.647978690761, 0.036885628712879, -5.2513990280592e-05,
      3.4817466721023e-08, -9.0197375404108e-12, -147927.64832236, -49.803207551833]
    - [-781904.57097591, -1530.7506593394, 22.70346413778, -0.00047398579917456, 1.0627206480631e-07,
      -1.2319836932475e-11, 5.7519152512172e-16, -161916.10533573, -97.824606390478]
    - [0.0, 0.0, 21.49286243358, 0.0, 0.0, 0.0, 0.0, -171816.21064413, -88.658657948513]
    note: An ideal gas, after Lemmon and Span, J. Chem. Eng. Data 51, 785, 2006, for cp, and Huber,
      Laesecke and Perkins, Ind. Eng. Chem. Res. 42, 3163, 2003, for transport. Over 100-6000 K, cp
      is within 0.006 %
  transport: {model: gas, geometry: nonlinear, diameter: 5.249, well-depth: 226.16, rotational-relaxation: 30.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 1100.0]
    viscosity:
      terms:
      - [1.84904e-05, 0.0]
      - [-4.788637e-06, 0.5]
      - [5.058676e-07, 1.0]
      - [-1.998458e-08, 1.5]
      - [3.956523e-10, 2.0]
      - [-3.119661e-12, 2.5]
    conductivity:
      terms:
      - [-0.003191195, 0.0]
      - [0.002474848, 0.5]
      - [-0.0004719774, 1.0]
      - [3.809055e-05, 1.5]
      - [-1.088781e-06, 2.0]
      - [1.083925e-08, 2.5]

nasa7-species:
- name: C2F6
  composition: {C: 2, F: 6}
  thermo:
    model: NASA7
    temperature-ranges: [150.0, 330.0, 811.0]
    data:
    - [1.4810011834428, 0.055932608733661, -9.582068119313e-05, 1.6860744215858e-07, -1.6572177373979e-10,
      -163970.18689196, 17.92178709282]
    - [0.067832576597183, 0.062062788017087, -7.7918315892136e-05, 4.6055968683146e-08, -1.0165529746832e-11,
      -163810.49612753, 24.125990385804]
    note: 'An ideal gas, after Lemmon and Span, J. Chem. Eng. Data 51, 785, 2006, for cp, and Huber,
      Laesecke and Perkins, Ind. Eng. Chem. Res. 42, 3163, 2003, for transport. Over 150-811 K, cp
      is within 0.013 %. Do not add it to a mechanism, whose range it would narrow: take the species
      section''s'
  transport: {model: gas, geometry: nonlinear, diameter: 5.249, well-depth: 226.16, rotational-relaxation: 30.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 1100.0]
    viscosity:
      terms:
      - [1.84904e-05, 0.0]
      - [-4.788637e-06, 0.5]
      - [5.058676e-07, 1.0]
      - [-1.998458e-08, 1.5]
      - [3.956523e-10, 2.0]
      - [-3.119661e-12, 2.5]
    conductivity:
      terms:
      - [-0.003191195, 0.0]
      - [0.002474848, 0.5]
      - [-0.0004719774, 1.0]
      - [3.809055e-05, 1.5]
      - [-1.088781e-06, 2.0]
      - [1.083925e-08, 2.5]

nasa7-wide-species:
- name: C2F6
  composition: {C: 2, F: 6}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [1.7652765570345, 0.049275221426966, -4.4409995083181e-05, 9.7179225635772e-09, 3.7126103788844e-12,
      -163979.18299716, 17.070958794488]
    - [16.869925143591, 0.0047463554986299, -1.8499253723704e-06, 3.1407320451255e-10, -1.9392631082585e-14,
      -167908.72558139, -59.951808938024]
    note: An ideal gas, after Lemmon and Span, J. Chem. Eng. Data 51, 785, 2006, for cp, and Huber,
      Laesecke and Perkins, Ind. Eng. Chem. Res. 42, 3163, 2003, for transport. Over 200-6000 K, cp
      is within 0.26 %
  transport: {model: gas, geometry: nonlinear, diameter: 5.249, well-depth: 226.16, rotational-relaxation: 30.0}
  transport-laws:
    format: 1
    temperature-range: [150.0, 1100.0]
    viscosity:
      terms:
      - [1.84904e-05, 0.0]
      - [-4.788637e-06, 0.5]
      - [5.058676e-07, 1.0]
      - [-1.998458e-08, 1.5]
      - [3.956523e-10, 2.0]
      - [-3.119661e-12, 2.5]
    conductivity:
      terms:
      - [-0.003191195, 0.0]
      - [0.002474848, 0.5]
      - [-0.0004719774, 1.0]
      - [3.809055e-05, 1.5]
      - [-1.088781e-06, 2.0]
      - [1.083925e-08, 2.5]

report-nasa7-species:
- name: C2F6
  composition: {C: 2, F: 6}
  thermo:
    model: NASA7
    temperature-ranges: [150.0, 330.0, 811.0]
    data:
    - [0.81512912990221, 0.065203970111992, -0.00013994662416964, 2.5045252243259e-07, -2.1722085142257e-10,
      -163931.32641951, 20.291328741137]
    - [2.2887672247649, 0.045202824047407, -3.6059902473933e-05, 7.1226770463049e-09, -1.5217646001442e-12,
      -164020.42806351, 14.96465412089]
    note: 'An ideal gas, after Hunt, Jones and Smith, NASA Langley, 1974, eq. A1-A20. Over 150-811
      K, cp is within 0.005 %. Do not add it to a mechanism, whose range it would narrow: take the
      species section''s'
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
