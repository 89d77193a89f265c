description: |
  Air, from tunnelgas. Each phase gives its source, and the errors of its fit to that.

  gas: the default. An ideal gas of N2, O2, Ar, CO2, declared for 60-3000 K, after McBride, Zehe
  and Gordon, NASA/TP-2002-211556, with GRI-Mech 3.0's transport parameters. Over 60-2000 K, its
  cp is within 0.029 % of undissociated Air:real's, its viscosity within 2 % and its conductivity
  within 8.4 %.

  components: for hot air. An ideal gas of N2, O2, Ar, CO2, declared for 200-6000 K, after
  McBride, Zehe and Gordon, NASA/TP-2002-211556, with GRI-Mech 3.0's transport parameters. Over
  200-2000 K, its cp is within 0.025 % of undissociated Air:real's, its viscosity within 1.3 % and
  its conductivity within 4.3 %.

  report: the report's own relations and laws. Its transport does not hold above their range. An
  ideal gas, after Singhal, Savooi and Sandeep; NASA CEA above 1000 K. Over 100-1300 K, cp is
  within 0.001 %. Over 150-1300 K, viscosity is within 1 % and conductivity within 2.9 %.

  wide: the one in the species section, which narrows no other mechanism. It does not dissociate.
  An ideal gas, after Singhal, Savooi and Sandeep; NASA CEA above 1000 K. Over 100-6000 K, cp is
  within 0.001 %. Over 150-1300 K, viscosity is within 1.7 % and conductivity within 2.5 %.

  nasa7: the closest NASA-7 fit. NASA-7 polynomials cannot be extrapolated: outside their range,
  cp runs away. An ideal gas, after Singhal, Savooi and Sandeep; NASA CEA above 1000 K. Over
  100-1300 K, cp is within 0.054 %. Over 150-1300 K, viscosity is within 1 % and conductivity
  within 2.9 %.

  nasa7-wide: for Chemkin, with the mid-point temperature of 1000 K that it expects. NASA-7
  polynomials cannot be extrapolated: outside their range, cp runs away. An ideal gas, after
  McBride, Zehe and Gordon, NASA/TP-2002-211556, for cp, and Lemmon and Jacobsen, Int. J.
  Thermophys. 25, 21, 2004, for transport. Over 200-6000 K, cp is within 0.21 %. Over 200-2000 K,
  viscosity is within 0.38 % and conductivity within 4.3 %.

  Air's formula, where it is one species, is a placeholder that has its molar mass and makes it
  inert in any mechanism. yaml2ck writes only whole atoms, so the NASA-7 phases have another,
  within 0.01 % of that mass. Such air holds no oxygen: where air is to react or mix, use the
  default phase of dry-air.yaml.

  Outside its range, each NASA-9 species has a tail that keeps cp bounded and h and s continuous,
  so that a solver may step there. A tail keeps a solver on course, but it is no source of data.

  Cantera ignores the source's laws under transport-laws; tunnelgas_cantera.Solution applies them.

generator: python -m tools.mechanisms

phases:
- name: gas
  thermo: ideal-gas
  species:
  - gas-species: [N2, O2, Ar, CO2]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state:
    T: 300.0
    P: 101325.0
    X: {N2: 0.78084, O2: 0.209476, Ar: 0.009365, CO2: 0.000319}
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
- name: report
  thermo: ideal-gas
  species:
  - report-species: [Air]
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

report-species:
- name: Air
  composition: {Tr: 9.603661}
  thermo:
    model: NASA9
    temperature-ranges: [99.0, 99.000001, 100.0, 1000.0, 1300.0, 1300.999999, 1301.0]
    data:
    - [0.0, 0.0, 3.5736925051576, 0.0, 0.0, 0.0, 0.0, -1066.1129080824, 3.6138323977025]
    - [0.0, 0.0, 3.5736925051576, 0.0, 0.0, 0.0, 0.0, -1066.1129080824, 3.6138323977025]
    - [10099.501450783, -196.82755720393, 5.0091550740231, -0.0057610135691847, 1.0668598943196e-05,
      -7.9402975942082e-09, 2.1852317611778e-12, -176.79674707022, -3.9346670297661]
    - [243839.95018539, -1269.9731233721, 5.1708229277366, -0.00024421539682464, 9.0363861339098e-08,
      -1.7529619043125e-11, 1.6379592296689e-15, 6532.0088388029, -8.3304091808306]
    - [241521.44313745, -1257.8745998802, 5.1445586699283, -0.00021385417897508, 7.0652278395049e-08,
      -1.071483489948e-11, 6.5778001497773e-16, 6462.2632085312, -8.1605748216647]
    - [620337.46328499, -1552.1266917726, 4.9665768574162, 0.0, 0.0, 0.0, 0.0, 8958.7311678385, -7.2243824188592]
    note: 'An ideal gas, after Singhal, Savooi and Sandeep; NASA CEA above 1000 K. Over 100-1300 K,
      cp is within 0.001 %. Do not add it to a mechanism, whose range it would narrow: take the species
      section''s'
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

species:
- name: Air
  composition: {Tr: 9.603661}
  thermo:
    model: NASA9
    temperature-ranges: [99.0, 99.000001, 100.0, 300.0, 1000.0, 5999.999999, 6000.0]
    data:
    - [0.0, 0.0, 3.5736925052184, 0.0, 0.0, 0.0, 0.0, -1066.1129080885, 3.6138323974225]
    - [0.0, 0.0, 3.5736925052184, 0.0, 0.0, 0.0, 0.0, -1066.1129080885, 3.6138323974225]
    - [10099.501427838, -196.82755447718, 5.0091550097443, -0.0057610129305013, 1.06685958122e-05,
      -7.940290076185e-09, 2.185224663651e-12, -176.79675575247, -3.9346667581727]
    - [10099.473135634, -196.82721258365, 5.0091533895306, -0.0057610093482038, 1.0668593231964e-05,
      -7.9402936364413e-09, 2.1852306618362e-12, -176.79844776889, -3.9346574730427]
    - [241521.58578618, -1257.8749660315, 5.1445590326659, -0.00021385435678272, 7.065232404698e-08,
      -1.0714840757443e-11, 6.5778031062588e-16, 6462.2655928572, -8.1605774653124]
    - [0.0, 0.0, 4.740057341813, 0.0, 0.0, 0.0, 0.0, -3304.9192350846, -5.0050497006029]
    note: An ideal gas, after Singhal, Savooi and Sandeep; NASA CEA above 1000 K. Over 100-6000 K,
      cp is within 0.001 %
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
    - [5.0874990970668, -0.033281443917907, 0.00025854639904891, -8.8572541391465e-07, 1.1287759543949e-09,
      -1117.3774538765, -1.0551206492822]
    - [3.6841500471237, -0.0016140702080874, 4.1379638305204e-06, -2.9376487606165e-09, 7.0529662992082e-13,
      -1072.8728129571, 3.2306150154299]
    note: 'An ideal gas, after Singhal, Savooi and Sandeep; NASA CEA above 1000 K. Over 100-1300 K,
      cp is within 0.054 %. Do not add it to a mechanism, whose range it would narrow: take the species
      section''s'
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
    - [3.5687434669832, -0.00073411084222345, 1.8288263543887e-06, -4.4766792214175e-10, -2.3692110729268e-13,
      -1061.6470910933, 3.7028620340594]
    - [3.1171297614243, 0.0012078799757922, -4.0674162193115e-07, 6.4379004331986e-11, -3.7771699031644e-15,
      -1010.4799881985, 5.7693238696675]
    note: An ideal gas, after McBride, Zehe and Gordon, NASA/TP-2002-211556, for cp, and Lemmon and
      Jacobsen, Int. J. Thermophys. 25, 21, 2004, for transport. Over 200-6000 K, cp is within 0.21
      %
  transport: {model: gas, geometry: linear, diameter: 3.536, well-depth: 111.8, rotational-relaxation: 1.72}
  transport-laws:
    format: 1
    temperature-range: [200.0, 2000.0]
    viscosity:
      terms:
      - [-3.183327e-06, 0.0]
      - [4.086905e-07, 0.5]
      - [8.327889e-08, 1.0]
      - [-2.626511e-09, 1.5]
      - [4.046046e-11, 2.0]
      - [-2.260716e-13, 2.5]
    conductivity:
      terms:
      - [-0.0216049, 0.0]
      - [0.00405602, 0.5]
      - [-0.0001718332, 1.0]
      - [8.05857e-06, 1.5]
      - [-1.61636e-07, 2.0]
      - [1.255861e-09, 2.5]

gas-species:
- name: N2
  composition: {N: 2}
  thermo:
    model: NASA9
    temperature-ranges: [60.0, 60.000001, 200.0, 1000.0, 2999.999999, 3000.0]
    data:
    - [0.0, 0.0, 3.5000268094874, 2.6309803491072e-06, -2.0451000995584e-07, 4.9003737433371e-09,
      -3.3550473494716e-11, -1043.7047640379, 3.08947887634]
    - [3.6937339897228e-05, -2.9164267316307e-06, 3.5000000906283, -1.4144083104739e-09, 2.0039138586952e-08,
      -4.8525536949784e-14, 7.9452877610464e-17, -1043.7039179918, 3.0895861109083]
    - [22103.738163669, -381.84653717493, 6.0827404925386, -0.0085309208469343, 1.3846472251617e-05,
      -9.6258020682386e-09, 2.5197085400885e-12, 710.84776158243, -10.773212109803]
    - [587717.25547829, -2239.2638771083, 6.0669667480702, -0.00061397878893314, 1.4918377310446e-07,
      -1.9231522378341e-11, 1.0619818264298e-15, 12832.19793092, -15.879687885591]
    - [2903638.9689916, -2409.1265355063, 4.9337500142052, 0.0, 0.0, 0.0, 0.0, 16605.728312517, -8.0568847064201]
    note: after McBride, Zehe and Gordon, NASA/TP-2002-211556
  transport: {model: gas, geometry: linear, diameter: 3.621, well-depth: 97.53, polarizability: 1.76,
    rotational-relaxation: 4.0}
- name: O2
  composition: {O: 2}
  thermo:
    model: NASA9
    temperature-ranges: [60.0, 60.000001, 200.0, 1000.0, 2999.999999, 3000.0]
    data:
    - [0.0, 0.0, 3.5000444896307, 6.8411497367252e-06, -4.720860987843e-07, 1.047653160417e-08, -6.8460704563858e-11,
      -1045.0926878079, 4.7123387671303]
    - [7.999477856127, -0.67814406653041, 3.523000088767, -0.00039941111161537, 3.7877083440769e-06,
      -1.8145621542767e-08, 3.5473366183998e-11, -1043.0590228338, 4.6265908264374]
    - [-34259.669725271, 484.75584339668, 1.1187086319386, 0.0042947128232728, -6.8482066715077e-07,
      -2.0225030140119e-09, 1.0387879540807e-12, -3391.7235726454, 18.485518720467]
    - [-1037940.4124166, 2344.8327311893, 1.8197308124905, 0.0012678475792669, -2.1880661193477e-07,
      2.0537146081948e-11, -8.1934287645337e-16, -16890.126413885, 17.374012222463]
    - [4435089.8181247, -5085.0121277348, 6.0106506970119, 0.0, 0.0, 0.0, 0.0, 35959.637997546, -15.365434931951]
    note: after McBride, Zehe and Gordon, NASA/TP-2002-211556
  transport: {model: gas, geometry: linear, diameter: 3.458, well-depth: 107.4, polarizability: 1.6,
    rotational-relaxation: 3.8}
- name: Ar
  composition: {Ar: 1}
  thermo:
    model: NASA9
    temperature-ranges: [60.0, 60.000001, 200.0, 1000.0, 2999.999999, 3000.0]
    data:
    - [0.0, 0.0, 2.4999999996531, 0.0, 0.0, 0.0, 0.0, -745.37499930591, 4.366511926952]
    - [-0.00046236201267646, 3.6475319410252e-05, 2.4999988673488, 1.766585808527e-08, -1.4585554231755e-10,
      6.0550497907319e-13, -9.9108091400346e-16, -745.37511152086, 4.3665162689042]
    - [-0.18373699121721, 0.0024463748697324, 2.4999878285475, 2.9019581483158e-08, -3.6194807438328e-11,
      2.2653910189518e-14, -5.5785817361098e-18, -745.38693798113, 4.3665812106512]
    - [20.255397405577, -0.059088630215133, 2.5000673879499, -3.8494227641239e-08, 1.1562164729183e-11,
      -1.7334289068218e-15, 1.0206239509315e-19, -744.99819087328, 4.3660306626062]
    - [0.0, 0.0, 2.4999999836127, 0.0, 0.0, 0.0, 0.0, -745.37512119816, 4.3665119103775]
    note: after McBride, Zehe and Gordon, NASA/TP-2002-211556
  transport: {model: gas, geometry: atom, diameter: 3.33, well-depth: 136.5}
- name: CO2
  composition: {C: 1, O: 2}
  thermo:
    model: NASA9
    temperature-ranges: [60.0, 60.000001, 200.0, 1000.0, 2999.999999, 3000.0]
    data:
    - [0.0, 0.0, 3.4984639271854, 0.00056259206103209, -2.8133700272096e-05, 4.8766592986038e-07,
      -2.7629343493399e-09, -48454.673640494, 5.3931964819594]
    - [286.32171927356, -17.921454536306, 3.8402130314236, -0.00032722771072331, -5.4732071211491e-05,
      5.0746933275403e-07, -1.0442784458759e-09, -48393.84463826, 3.8293058557547]
    - [48365.797507554, -611.43469812125, 5.2195268958884, 0.0027301842373894, -5.4322000038273e-07,
      -5.2550340765037e-10, 2.1387286134436e-13, -45353.989922576, -6.6037129617393]
    - [116818.47176372, -1786.5492997867, 8.2893100493792, -9.1149990376879e-05, 4.5869040333979e-09,
      -1.8556747806002e-12, 6.3122574312132e-16, -39098.115102433, -26.523720069964]
    - [20897548.586459, -13544.119263093, 9.6683882555033, 0.0, 0.0, 0.0, 0.0, 57451.194482435, -40.586559728834]
    note: after McBride, Zehe and Gordon, NASA/TP-2002-211556
  transport: {model: gas, geometry: linear, diameter: 3.763, well-depth: 244.0, polarizability: 2.65,
    rotational-relaxation: 2.1}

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
