description: |
  Air, from tunnelgas's model Air:ideal. Source: Singhal, Savooi and Sandeep; NASA CEA above 1000
  K.

  gas: the default. It is declared to 1301 K, and its cp, h and s follow wide's up to 6000 K.
  100-1300 K, cp within 0.001 % of the source; over 150-1300 K, viscosity within 1 % and
  conductivity within 2.9 % (1.9 % at 300 K).

  narrow: the same, declared to 1 K above the source's range. Its transport is the closest there,
  but does not hold above it. 100-1300 K, cp within 0.001 % of the source; over 150-1300 K,
  viscosity within 1 % and conductivity within 2.9 % (1.9 % at 300 K).

  wide: the one in the species section, for import into other mechanisms. It does not dissociate.
  100-6000 K, cp within 0.001 % of the ideal gas of Singhal, Savooi and Sandeep; NASA CEA above
  1000 K; over 150-1300 K, viscosity within 1.7 % and conductivity within 2.5 % (2.2 % at 300 K).

  nasa7: the closest NASA-7 fit. NASA-7 polynomials cannot be extrapolated: outside their range,
  cp runs away. 100-1300 K, cp within 0.054 % of the source; over 150-1300 K, viscosity within 1 %
  and conductivity within 2.9 % (1.9 % at 300 K).

  nasa7-wide: for Chemkin, with the mid-point temperature of 1000 K that it expects. NASA-7
  polynomials cannot be extrapolated: outside their range, cp runs away. At 100 K its cp is still
  within 1.4 %. 200-6000 K, cp within 0.21 % of the wide phase's source; over 150-1300 K,
  viscosity within 1.1 % and conductivity within 8.7 % (3 % at 300 K).

  When hot, the default's conductivity is within 12 % of wide's up to 3000 K, and within 29 % up
  to 6000 K.

  Air's formula is a placeholder that has its molar mass and makes it inert in any mechanism.
  yaml2ck writes only whole atoms, so the NASA-7 phases have another, within 0.01 % of that mass.
  For reacting work, use the phase components.

  components: N2, O2, Ar, CO2 for reacting work, after McBride, Zehe and Gordon,
  NASA/TP-2002-211556, with GRI-Mech 3.0's transport parameters. Its cp is within 0.002 % of the
  source's and, over 200-1300 K, viscosity within 2.9 % and conductivity within 3.2 % (1 % at 300
  K).

  Outside its range, each NASA-9 species has a tail that keeps cp bounded and h and s continuous,
  so that a solver may step there. A tail keeps a solver on course, but it is no source of data.

  Cantera ignores the source's laws under transport-laws; tunnelgas_cantera.Solution applies them.

generator: python -m tools.mechanisms

phases:
- name: gas
  thermo: ideal-gas
  species:
  - gas-species: [Air]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: narrow
  thermo: ideal-gas
  species:
  - narrow-species: [Air]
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
  description: 'NASA-7 polynomials cannot be extrapolated: outside their range, cp runs away.'
- name: nasa7-wide
  thermo: ideal-gas
  species:
  - nasa7-wide-species: [Air]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
  description: 'NASA-7 polynomials cannot be extrapolated: outside their range, cp runs away.'
- name: components
  thermo: ideal-gas
  species:
  - components-species: [N2, O2, Ar, CO2]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state:
    T: 300.0
    P: 101325.0
    X: {N2: 0.78084, O2: 0.209476, Ar: 0.009365, CO2: 0.000319}

species:
- name: Air
  composition: {Tr: 9.603661}
  thermo:
    model: NASA9
    temperature-ranges: [99.0, 99.000001, 100.0, 300.0, 1000.0, 5999.999999, 6000.0]
    data:
    - [0.0, 0.0, 3.5736925052184, 0.0, 0.0, 0.0, 0.0, -1066.1129080885, 3.6138323974226]
    - [0.0, 0.0, 3.5736925052184, 0.0, 0.0, 0.0, 0.0, -1066.1129080885, 3.6138323974226]
    - [10099.501427903, -196.82755447955, 5.0091550097792, -0.0057610129307681, 1.066859581332e-05,
      -7.9402900786323e-09, 2.1852246658291e-12, -176.79675574338, -3.9346667583319]
    - [10099.473135655, -196.82721258401, 5.0091533895328, -0.0057610093482106, 1.0668593231975e-05,
      -7.9402936364499e-09, 2.1852306618388e-12, -176.79844776722, -3.9346574730548]
    - [241521.58578608, -1257.8749660312, 5.1445590326656, -0.00021385435678261, 7.0652324046954e-08,
      -1.0714840757441e-11, 6.5778031062581e-16, 6462.2655928555, -8.1605774653105]
    - [0.0, 0.0, 4.740057341813, 0.0, 0.0, 0.0, 0.0, -3304.9192350845, -5.0050497006027]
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
    temperature-ranges: [99.0, 99.000001, 100.0, 1000.0, 1300.0, 1300.999999, 1301.0]
    data:
    - [0.0, 0.0, 3.5736925051575, 0.0, 0.0, 0.0, 0.0, -1066.1129080824, 3.6138323977026]
    - [0.0, 0.0, 3.5736925051575, 0.0, 0.0, 0.0, 0.0, -1066.1129080824, 3.6138323977026]
    - [10099.501450784, -196.82755720396, 5.0091550740234, -0.0057610135691857, 1.0668598943198e-05,
      -7.9402975942095e-09, 2.1852317611782e-12, -176.79674707008, -3.9346670297676]
    - [243839.94908468, -1269.9731176202, 5.1708229152316, -0.00024421538234663, 9.0363851923904e-08,
      -1.7529615782279e-11, 1.6379587597606e-15, 6532.0088056526, -8.330409099988]
    - [241521.44313674, -1257.8745998787, 5.144558669927, -0.00021385417897451, 7.0652278394918e-08,
      -1.0714834899465e-11, 6.5778001497702e-16, 6462.2632085211, -8.1605748216551]
    - [620337.46328499, -1552.1266917727, 4.9665768574162, 0.0, 0.0, 0.0, 0.0, 8958.7311678386, -7.2243824188593]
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

narrow-species:
- name: Air
  composition: {Tr: 9.603661}
  thermo:
    model: NASA9
    temperature-ranges: [99.0, 99.000001, 100.0, 1000.0, 1300.0, 1300.999999, 1301.0]
    data:
    - [0.0, 0.0, 3.5736925051575, 0.0, 0.0, 0.0, 0.0, -1066.1129080824, 3.6138323977026]
    - [0.0, 0.0, 3.5736925051575, 0.0, 0.0, 0.0, 0.0, -1066.1129080824, 3.6138323977026]
    - [10099.501450784, -196.82755720396, 5.0091550740234, -0.0057610135691857, 1.0668598943198e-05,
      -7.9402975942095e-09, 2.1852317611782e-12, -176.79674707008, -3.9346670297676]
    - [243839.94908468, -1269.9731176202, 5.1708229152316, -0.00024421538234663, 9.0363851923904e-08,
      -1.7529615782279e-11, 1.6379587597606e-15, 6532.0088056526, -8.330409099988]
    - [241521.44313674, -1257.8745998787, 5.144558669927, -0.00021385417897451, 7.0652278394918e-08,
      -1.0714834899465e-11, 6.5778001497702e-16, 6462.2632085211, -8.1605748216551]
    - [620337.46328499, -1552.1266917727, 4.9665768574162, 0.0, 0.0, 0.0, 0.0, 8958.7311678386, -7.2243824188593]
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
    - [5.0874990970665, -0.033281443917901, 0.00025854639904885, -8.8572541391441e-07, 1.1287759543946e-09,
      -1117.3774538765, -1.0551206492815]
    - [3.6841500471237, -0.0016140702080871, 4.1379638305197e-06, -2.937648760616e-09, 7.0529662992067e-13,
      -1072.8728129571, 3.2306150154301]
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
    - [3.5999626806512, -0.00099684740122626, 2.5755013055453e-06, -1.3054353211232e-09, 1.0653632767083e-13,
      -1064.3445789802, 3.5824650461582]
    - [3.1192936968805, 0.0012057265078278, -4.0571859257422e-07, 6.4179474191622e-11, -3.7634948079442e-15,
      -1011.5663180297, 5.7618814867633]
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

components-species:
- name: N2
  composition: {N: 2}
  thermo:
    model: NASA9
    temperature-ranges: [200.0, 200.000001, 1000.0, 5999.999999, 6000.0]
    data:
    - [0.0, 0.0, 3.5000316226907, -1.4008704646785e-06, 4.0646845404127e-08, -1.2184822101137e-10,
      2.4910115695287e-13, -1043.7044223157, 3.0895119857366]
    - [22103.738163669, -381.84653717493, 6.0827404925386, -0.0085309208469343, 1.3846472251617e-05,
      -9.6258020682386e-09, 2.5197085400885e-12, 710.84776158243, -10.773212109803]
    - [587717.25547829, -2239.2638771083, 6.0669667480702, -0.00061397878893314, 1.4918377310446e-07,
      -1.9231522378341e-11, 1.0619818264298e-15, 12832.19793092, -15.879687885591]
    - [265175662.17803, -84927.997315446, 11.407819895712, 0.0, 0.0, 0.0, 0.0, 739347.12027174, -74.488293933413]
    note: after McBride, Zehe and Gordon, NASA/TP-2002-211556
  transport: {model: gas, geometry: linear, diameter: 3.621, well-depth: 97.53, polarizability: 1.76,
    rotational-relaxation: 4.0}
- name: O2
  composition: {O: 2}
  thermo:
    model: NASA9
    temperature-ranges: [200.0, 200.000001, 1000.0, 5999.999999, 6000.0]
    data:
    - [0.0, 0.0, 3.5004074575213, -2.7716188930459e-05, 6.2886406406839e-07, -4.9641368419455e-09,
      1.4201370616002e-11, -1045.0950163297, 4.7117805572041]
    - [-34259.669725271, 484.75584339668, 1.1187086319386, 0.0042947128232728, -6.8482066715077e-07,
      -2.0225030140119e-09, 1.0387879540807e-12, -3391.7235726454, 18.485518720467]
    - [-1037940.4124166, 2344.8327311893, 1.8197308124905, 0.0012678475792669, -2.1880661193477e-07,
      2.0537146081948e-11, -8.1934287645337e-16, -16890.126413885, 17.374012222463]
    - [-128032583.73452, 38048.207283944, 2.501, 0.0, 0.0, 0.0, 0.0, -340298.57525193, 20.515822699802]
    note: after McBride, Zehe and Gordon, NASA/TP-2002-211556
  transport: {model: gas, geometry: linear, diameter: 3.458, well-depth: 107.4, polarizability: 1.6,
    rotational-relaxation: 3.8}
- name: Ar
  composition: {Ar: 1}
  thermo:
    model: NASA9
    temperature-ranges: [200.0, 200.000001, 1000.0, 5999.999999, 6000.0]
    data:
    - [0.0, 0.0, 2.4999999954266, 0.0, 0.0, 0.0, 0.0, -745.37499842486, 4.3665119497015]
    - [-0.18373699121721, 0.0024463748697324, 2.4999878285475, 2.9019581483158e-08, -3.6194807438328e-11,
      2.2653910189518e-14, -5.5785817361098e-18, -745.38693798113, 4.3665812106512]
    - [20.255397405577, -0.059088630215133, 2.5000673879499, -3.8494227641239e-08, 1.1562164729183e-11,
      -1.7334289068218e-15, 1.0206239509315e-19, -744.99819087328, 4.3660306626062]
    - [0.0, 0.0, 2.5000012272794, 0.0, 0.0, 0.0, 0.0, -745.38196892562, 4.3665012100494]
    note: after McBride, Zehe and Gordon, NASA/TP-2002-211556
  transport: {model: gas, geometry: atom, diameter: 3.33, well-depth: 136.5}
- name: CO2
  composition: {C: 1, O: 2}
  thermo:
    model: NASA9
    temperature-ranges: [200.0, 200.000001, 1000.0, 5999.999999, 6000.0]
    data:
    - [0.0, 0.0, 3.4752309477734, 0.0020139849442649, -4.7280113441518e-05, 3.8078185113263e-07, -7.1320853037387e-10,
      -48454.44300636, 5.4372486509539]
    - [48365.797507554, -611.43469812125, 5.2195268958884, 0.0027301842373894, -5.4322000038273e-07,
      -5.2550340765037e-10, 2.1387286134436e-13, -45353.989922576, -6.6037129617393]
    - [116818.47176372, -1786.5492997867, 8.2893100493792, -9.1149990376879e-05, 4.5869040333979e-09,
      -1.8556747806002e-12, 6.3122574312132e-16, -39098.115102433, -26.523720069964]
    - [282825484.21709, -105039.19467176, 17.680537198473, 0.0, 0.0, 0.0, 0.0, 848990.54507612, -121.89853125259]
    note: after McBride, Zehe and Gordon, NASA/TP-2002-211556
  transport: {model: gas, geometry: linear, diameter: 3.763, well-depth: 244.0, polarizability: 2.65,
    rotational-relaxation: 2.1}
