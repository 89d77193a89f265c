description: |
  CF4, from tunnelgas's model CF4:ideal. Source: Sutton, NASA TM-83220, 1981, eq. 3-6.

  gas: the default. Its last region, declared to 1800 K, holds a fit that keeps cp, h and s sound
  up to 6000 K. 100-1000 K, cp within 0.001 % of the source; over 150-900 K, viscosity within 0.4
  % and conductivity within 1.2 % (0.72 % at 300 K).

  narrow: the same, declared to 1 K above the source's range. Its transport is the closest there,
  but does not hold above it. 100-1000 K, cp within 0.001 % of the source; over 150-900 K,
  viscosity within 0.24 % and conductivity within 0.74 % (0.36 % at 300 K).

  wide: the one in the species section, for import into other mechanisms. It does not dissociate.
  100-6000 K, cp within 0.003 % of the ideal gas of Sutton, NASA TM-83220, 1981, eq. 3-6; over
  150-900 K, viscosity within 2.3 % and conductivity within 8.3 % (1.2 % at 300 K).

  nasa7: the closest NASA-7 fit. Its polynomials do not extrapolate. 100-1000 K, cp within 0.037 %
  of the source; over 150-900 K, viscosity within 0.24 % and conductivity within 0.74 % (0.36 % at
  300 K).

  nasa7-wide: for Chemkin, with the usual seam. At 100 K its cp is within 7.9 %. 200-6000 K, cp
  within 0.54 % of the wide phase's source; over 150-900 K, viscosity within 2.3 % and
  conductivity within 3.4 % (0.47 % at 300 K).

  When hot, the default's conductivity is within 12 % of wide's up to 3000 K, and within 46 % up
  to 6000 K.

  real: Peng-Robinson with the critical point of Platzer, Polt and Maurer, Thermophysical
  Properties of Refrigerants, 1990, and the gas phase's cp. It has no transport. Set TP from a
  dilute state, or Cantera may take the liquid root.

  The formation enthalpy and absolute entropy at 298.15 K are from the NIST-JANAF tables, 1998.

  Cantera ignores the source's laws under transport-laws; tunnelgas_cantera.Solution applies them.

generator: python -m tunnelgas_cantera mechanisms

phases:
- name: gas
  thermo: ideal-gas
  species:
  - gas-species: [CF4]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: narrow
  thermo: ideal-gas
  species:
  - narrow-species: [CF4]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: wide
  thermo: ideal-gas
  species:
  - species: [CF4]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: nasa7
  thermo: ideal-gas
  species:
  - nasa7-species: [CF4]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: nasa7-wide
  thermo: ideal-gas
  species:
  - nasa7-wide-species: [CF4]
  kinetics: bulk
  reactions: none
  transport: mixture-averaged
  state: {T: 300.0, P: 101325.0}
- name: real
  thermo: Peng-Robinson
  species:
  - narrow-species: [CF4]
  kinetics: bulk
  reactions: none
  state: {T: 300.0, P: 101325.0}
  elements: [F, C]

species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 300.0, 1000.0, 6000.0]
    data:
    - [-25036.936299924, 976.84784821816, -10.182944676417, 0.08802250789345, -0.000194326357399,
      2.5192209385437e-07, -1.4123335320652e-10, -117478.31156876, 73.028818836372]
    - [77376.433322862, -670.03234067109, 2.3849014776083, 0.030781532351039, -3.8506683142545e-05,
      2.3595482668997e-08, -5.7804361558479e-12, -109943.84305591, 8.3649753986296]
    - [-397270.21233009, -1470.6881851683, 14.110963746018, -0.00045054696679156, 1.0081282621485e-07,
      -1.1674713381678e-11, 5.4479734229727e-16, -109121.34984255, -55.321633749026]
    note: 100-6000 K, cp within 0.003 % of the ideal gas of Sutton, NASA TM-83220, 1981, eq. 3-6
  transport: {model: gas, geometry: nonlinear, diameter: 4.52, well-depth: 165.5, rotational-relaxation: 0.47}
  transport-laws:
    format: 1
    temperature-range: [100.0, 900.0]
    viscosity:
      terms:
      - [1.6112e-06, 1.5]
      sutherland: 181.1
    conductivity: {eucken-factor: 1.32}

gas-species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 200.0, 450.0, 1000.0, 1800.0]
    data:
    - [-8768.8968627867, 297.87111831044, 1.4504159475391, -0.016720867295613, 0.00032852432911352,
      -1.1207628265339e-06, 1.3406622083108e-09, -114971.37717053, 21.759447531934]
    - [30198.192066078, -355.31451368966, 2.9727970084241, 0.020173328461229, -2.4781345154612e-06,
      -2.8241930780509e-08, 2.2201023096943e-11, -111828.07068169, 7.7697555101086]
    - [378731.01836696, -3638.8880234032, 14.336311137609, 0.0056388382678212, -9.364049316418e-06,
      5.9479290792831e-09, -1.416511122985e-12, -94689.531825923, -61.647701761612]
    - [-378839.69406561, -1517.6949808838, 14.157208340794, -0.00047302331269274, 1.0653145129681e-07,
      -1.2401953784831e-11, 5.8118961006599e-16, -108814.94734864, -55.6590206556]
    note: '100-1000 K, cp within 0.001 % of the source. Do not add it to a mechanism, whose range
      it would narrow: take the species section''s'
  transport: {model: gas, geometry: nonlinear, diameter: 4.522, well-depth: 165.5, rotational-relaxation: 0.64}
  transport-laws:
    format: 1
    temperature-range: [100.0, 900.0]
    viscosity:
      terms:
      - [1.6112e-06, 1.5]
      sutherland: 181.1
    conductivity: {eucken-factor: 1.32}
  critical-parameters: {critical-temperature: 227.396, critical-pressure: 3762332.0, acentric-factor: 0.1785}

narrow-species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA9
    temperature-ranges: [100.0, 200.0, 450.0, 1000.0, 1001.0]
    data:
    - [-8768.8968627867, 297.87111831044, 1.4504159475391, -0.016720867295613, 0.00032852432911352,
      -1.1207628265339e-06, 1.3406622083108e-09, -114971.37717053, 21.759447531934]
    - [30198.192066078, -355.31451368966, 2.9727970084241, 0.020173328461229, -2.4781345154612e-06,
      -2.8241930780509e-08, 2.2201023096943e-11, -111828.07068169, 7.7697555101086]
    - [378731.01836696, -3638.8880234032, 14.336311137609, 0.0056388382678212, -9.364049316418e-06,
      5.9479290792831e-09, -1.416511122985e-12, -94689.531825923, -61.647701761612]
    - [-378839.69406561, -1517.6949808838, 14.157208340794, -0.00047302331269274, 1.0653145129681e-07,
      -1.2401953784831e-11, 5.8118961006599e-16, -108814.94734864, -55.6590206556]
    note: '100-1000 K, cp within 0.001 % of the source. Do not add it to a mechanism, whose range
      it would narrow: take the species section''s'
  transport: {model: gas, geometry: nonlinear, diameter: 4.52, well-depth: 165.5, rotational-relaxation: 0.47}
  transport-laws:
    format: 1
    temperature-range: [100.0, 900.0]
    viscosity:
      terms:
      - [1.6112e-06, 1.5]
      sutherland: 181.1
    conductivity: {eucken-factor: 1.32}
  critical-parameters: {critical-temperature: 227.396, critical-pressure: 3762332.0, acentric-factor: 0.1785}

nasa7-species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA7
    temperature-ranges: [100.0, 300.0, 1000.0]
    data:
    - [5.1686117011059, -0.03613481212989, 0.0003502164715621, -9.7640127086329e-07, 9.7347042600283e-10,
      -113796.792887, 3.8902149816723]
    - [0.41817310559262, 0.032587693652552, -3.7043535485043e-05, 2.0126846966981e-08, -4.2050908359295e-12,
      -113521.65314256, 20.806671833206]
    note: '100-1000 K, cp within 0.037 % of the source. Do not add it to a mechanism, whose range
      it would narrow: take the species section''s'
  transport: {model: gas, geometry: nonlinear, diameter: 4.52, well-depth: 165.5, rotational-relaxation: 0.47}
  transport-laws:
    format: 1
    temperature-range: [100.0, 900.0]
    viscosity:
      terms:
      - [1.6112e-06, 1.5]
      sutherland: 181.1
    conductivity: {eucken-factor: 1.32}

nasa7-wide-species:
- name: CF4
  composition: {C: 1, F: 4}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [1.7811200653401, 0.02143112202814, -5.7610994033177e-06, -1.5834560377819e-08, 1.0304138763463e-11,
      -113644.30268295, 15.266119734815]
    - [9.6487814067212, 0.0033690667027368, -1.3038985934903e-06, 2.2033134903511e-10, -1.3559789196285e-14,
      -115916.85318609, -26.020510446318]
    note: 200-6000 K, cp within 0.54 % of the wide phase's source
  transport: {model: gas, geometry: nonlinear, diameter: 4.52, well-depth: 165.5, rotational-relaxation: 0.47}
  transport-laws:
    format: 1
    temperature-range: [100.0, 900.0]
    viscosity:
      terms:
      - [1.6112e-06, 1.5]
      sutherland: 181.1
    conductivity: {eucken-factor: 1.32}
