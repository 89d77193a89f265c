description: |
  Air, from tunnelgas's model Air:ideal. Source: Singhal, Savooi and Sandeep; NASA CEA above 1000
  K.

  gas: the default. Its last region, declared for 1 K, holds a fit that keeps cp, h and s sound up
  to 6000 K; transport does not hold there. 100-1300 K, cp within 0.001 % of the source; over
  150-1300 K, viscosity within 1.1 % and conductivity within 2.9 % (1.9 % at 300 K).

  nasa7: for yaml2ck. Its polynomials do not extrapolate. 100-1300 K, cp within 0.054 % of the
  source; over 150-1300 K, viscosity within 1 % and conductivity within 2.9 % (1.9 % at 300 K).

  Air's formula counts its argon and carbon as nitrogen, by mass. yaml2ck writes only whole atoms,
  so in the nasa7 phase the formula is a placeholder that has air's molar mass within 0.01 %.

  Cantera ignores the source's laws under transport-laws; tunnelgas_cantera.Solution applies them.

generator: python -m tunnelgas_cantera mechanisms

phases:
- name: gas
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

species:
- name: Air
  composition: {N: 1.588641, O: 0.41959}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 1000.0, 1300.0, 1301.0]
    data:
    - [10099.501450788, -196.82755720403, 5.0091550740239, -0.0057610135691871, 1.06685989432e-05,
      -7.9402975942108e-09, 2.1852317611785e-12, -176.7967470698, -3.9346670297699]
    - [243839.94816121, -1269.9731126353, 5.170822904041, -0.00024421536897423, 9.0363842953164e-08,
      -1.752961257918e-11, 1.6379582841999e-15, 6532.0087770837, -8.3304090279986]
    - [241521.44313707, -1257.8745998791, 5.1445586699271, -0.0002138541789744, 7.065227839486e-08,
      -1.0714834899454e-11, 6.5778001497631e-16, 6462.263208524, -8.1605748216557]
    note: 100-1300 K, cp within 0.001 % of the source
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
    note: 100-1300 K, cp within 0.054 % of the source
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
