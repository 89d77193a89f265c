description: |
  Air, from tunnelgas's model Air:ideal. Source: Singhal, Savooi and Sandeep; NASA CEA above 1000
  K.

  gas: the default. Its last region, declared for 1 K, holds a fit that keeps cp, h and s sound up
  to 6000 K; transport does not hold there. 100-1300 K, cp within 0.001 % of the source; over
  150-1300 K, viscosity within 1 % and conductivity within 2.9 % (1.9 % at 300 K).

  wide: the one in the species section, for import into other mechanisms. It does not dissociate.
  100-6000 K, cp within 0.001 % of the ideal gas of Singhal, Savooi and Sandeep; NASA CEA above
  1000 K; over 150-1300 K, viscosity within 1.7 % and conductivity within 2.5 % (2.2 % at 300 K).

  nasa7: the closest NASA-7 fit. Its polynomials do not extrapolate. 100-1300 K, cp within 0.054 %
  of the source; over 150-1300 K, viscosity within 1 % and conductivity within 2.9 % (1.9 % at 300
  K).

  nasa7-wide: for Chemkin, with the usual seam. At 100 K its cp is within 1.4 %. 200-6000 K, cp
  within 0.21 % of the wide phase's source; over 150-1300 K, viscosity within 1.1 % and
  conductivity within 8.7 % (3 % at 300 K).

  Air's formula is a placeholder that has its molar mass and makes it inert in any mechanism.
  yaml2ck writes only whole atoms, so the NASA-7 phases have another, within 0.01 % of that mass.
  For reacting work, use the phase components.

  Cantera ignores the source's laws under transport-laws; tunnelgas_cantera.Solution applies them.

generator: python -m tunnelgas_cantera mechanisms

phases:
- name: gas
  thermo: ideal-gas
  species:
  - gas-species: [Air]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: wide
  thermo: ideal-gas
  species:
  - species: [Air]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: nasa7
  thermo: ideal-gas
  species:
  - nasa7-species: [Air]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: nasa7-wide
  thermo: ideal-gas
  species:
  - nasa7-wide-species: [Air]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}

species:
- name: Air
  composition: {Tr: 9.603661}
  thermo:
    model: NASA9
    temperature-ranges: [99.0, 100.0, 300.0, 1000.0, 6000.0]
    data:
    - [0.0, 0.0, 3.5736925052184, 0.0, 0.0, 0.0, 0.0, -1066.1129080885, 3.6138323974224]
    - [10099.501427902, -196.8275544793, 5.0091550097731, -0.0057610129307025, 1.0668595812965e-05,
      -7.9402900776901e-09, 2.185224664846e-12, -176.79675574416, -3.9346667583066]
    - [10099.473135847, -196.82721258579, 5.0091533895391, -0.0057610093482205, 1.0668593231982e-05,
      -7.9402936364502e-09, 2.1852306618378e-12, -176.7984477579, -3.9346574730924]
    - [241521.58578598, -1257.874966031, 5.1445590326654, -0.00021385435678254, 7.065232404694e-08,
      -1.0714840757439e-11, 6.5778031062575e-16, 6462.265592854, -8.1605774653092]
    note: 100-6000 K, cp within 0.001 % of the ideal gas of Singhal, Savooi and Sandeep; NASA CEA
      above 1000 K
  transport: {model: gas, geometry: linear, diameter: 3.626, well-depth: 95.9, rotational-relaxation: 3.0}
  transport-laws:
    format: 1
    temperature-range: [100.0, 1300.0]
    viscosity:
      terms:
      - [1.47022491e-06, 1.5]
      - [-3.9807079646e-12, 2.5]
      - [1.76137520558e-14, 3.5]
      sutherland: 113.0
    conductivity:
      terms:
      - [4.69566870445e-05, 1.0]
      - [1.46640100301e-05, 0.5]
      - [0.0259778, 0.0]
      - [-6.62992097978, -1.0]
      - [913.892261137, -2.0]
      - [-64993.8902151, -3.0]
      - [1836901.20564, -4.0]

gas-species:
- name: Air
  composition: {Tr: 9.603661}
  thermo:
    model: NASA9
    temperature-ranges: [99.0, 100.0, 1000.0, 1300.0, 1301.0]
    data:
    - [0.0, 0.0, 3.5736925051576, 0.0, 0.0, 0.0, 0.0, -1066.1129080824, 3.6138323977024]
    - [10099.501450788, -196.82755720403, 5.0091550740239, -0.0057610135691871, 1.06685989432e-05,
      -7.9402975942108e-09, 2.1852317611785e-12, -176.7967470698, -3.9346670297699]
    - [243839.94816121, -1269.9731126353, 5.170822904041, -0.00024421536897423, 9.0363842953164e-08,
      -1.752961257918e-11, 1.6379582841999e-15, 6532.0087770837, -8.3304090279986]
    - [241521.44313707, -1257.8745998791, 5.1445586699271, -0.0002138541789744, 7.065227839486e-08,
      -1.0714834899454e-11, 6.5778001497631e-16, 6462.263208524, -8.1605748216557]
    note: '100-1300 K, cp within 0.001 % of the source. Do not add it to a mechanism, whose range
      it would narrow: take the species section''s'
  transport: {model: gas, geometry: linear, diameter: 3.626, well-depth: 95.9, rotational-relaxation: 3.0}
  transport-laws:
    format: 1
    temperature-range: [100.0, 1300.0]
    viscosity:
      terms:
      - [1.47022491e-06, 1.5]
      - [-3.9807079646e-12, 2.5]
      - [1.76137520558e-14, 3.5]
      sutherland: 113.0
    conductivity:
      terms:
      - [4.69566870445e-05, 1.0]
      - [1.46640100301e-05, 0.5]
      - [0.0259778, 0.0]
      - [-6.62992097978, -1.0]
      - [913.892261137, -2.0]
      - [-64993.8902151, -3.0]
      - [1836901.20564, -4.0]

nasa7-species:
- name: Air
  composition: {Li: 1, Be: 2, He: 1}
  thermo:
    model: NASA7
    temperature-ranges: [100.0, 250.0, 1300.0]
    data:
    - [5.0874990970665, -0.0332814439179, 0.00025854639904885, -8.8572541391443e-07, 1.1287759543947e-09,
      -1117.3774538765, -1.0551206492815]
    - [3.6841500471236, -0.0016140702080865, 4.1379638305187e-06, -2.9376487606152e-09, 7.0529662992045e-13,
      -1072.8728129571, 3.2306150154306]
    note: '100-1300 K, cp within 0.054 % of the source. Do not add it to a mechanism, whose range
      it would narrow: take the species section''s'
  transport: {model: gas, geometry: linear, diameter: 3.626, well-depth: 95.9, rotational-relaxation: 3.0}
  transport-laws:
    format: 1
    temperature-range: [100.0, 1300.0]
    viscosity:
      terms:
      - [1.47022491e-06, 1.5]
      - [-3.9807079646e-12, 2.5]
      - [1.76137520558e-14, 3.5]
      sutherland: 113.0
    conductivity:
      terms:
      - [4.69566870445e-05, 1.0]
      - [1.46640100301e-05, 0.5]
      - [0.0259778, 0.0]
      - [-6.62992097978, -1.0]
      - [913.892261137, -2.0]
      - [-64993.8902151, -3.0]
      - [1836901.20564, -4.0]

nasa7-wide-species:
- name: Air
  composition: {Li: 1, Be: 2, He: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.5999626806512, -0.00099684740122609, 2.5755013055448e-06, -1.3054353211227e-09, 1.0653632767061e-13,
      -1064.3445789802, 3.5824650461583]
    - [3.1192936968805, 0.0012057265078278, -4.0571859257423e-07, 6.4179474191624e-11, -3.7634948079443e-15,
      -1011.5663180297, 5.7618814867634]
    note: 200-6000 K, cp within 0.21 % of the wide phase's source
  transport: {model: gas, geometry: linear, diameter: 3.626, well-depth: 95.9, rotational-relaxation: 3.0}
  transport-laws:
    format: 1
    temperature-range: [100.0, 1300.0]
    viscosity:
      terms:
      - [1.47022491e-06, 1.5]
      - [-3.9807079646e-12, 2.5]
      - [1.76137520558e-14, 3.5]
      sutherland: 113.0
    conductivity:
      terms:
      - [4.69566870445e-05, 1.0]
      - [1.46640100301e-05, 0.5]
      - [0.0259778, 0.0]
      - [-6.62992097978, -1.0]
      - [913.892261137, -2.0]
      - [-64993.8902151, -3.0]
      - [1836901.20564, -4.0]
