description: |
  CF4, from tunnelgas's model CF4:ideal. Source: Sutton, NASA TM-83220, 1981, eq. 3-6.

  gas: the default. Its last region, declared for 1 K, holds a fit that keeps cp, h and s sound up
  to 6000 K; transport does not hold there. 100-1000 K, cp within 0.001 % of the source; over
  150-900 K, viscosity within 0.24 % and conductivity within 0.74 % (0.36 % at 300 K).

  wide: the one in the species section, for import into other mechanisms. It does not dissociate.
  100-6000 K, cp within 0.003 % of the ideal gas of Sutton, NASA TM-83220, 1981, eq. 3-6; over
  150-900 K, viscosity within 2.3 % and conductivity within 8.3 % (1.2 % at 300 K).

  nasa7: the closest NASA-7 fit. Its polynomials do not extrapolate. 100-1000 K, cp within 0.037 %
  of the source; over 150-900 K, viscosity within 0.24 % and conductivity within 0.74 % (0.36 % at
  300 K).

  nasa7-wide: for Chemkin, with the usual seam. At 100 K its cp is within 7.9 %. 200-6000 K, cp
  within 0.54 % of the wide phase's source; over 150-900 K, viscosity within 2.3 % and
  conductivity within 3.4 % (0.47 % at 300 K).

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
  - gas-species: [CF4]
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
    - [-25036.936300227, 976.84784823076, -10.182944676626, 0.088022507895247, -0.00019432635740744,
      2.5192209387492e-07, -1.4123335322685e-10, -117478.3115688, 73.028818837302]
    - [77376.433329636, -670.03234074748, 2.3849014779552, 0.030781532350226, -3.8506683141508e-05,
      2.3595482668313e-08, -5.7804361556656e-12, -109943.84305553, 8.3649753966369]
    - [-397270.21232908, -1470.6881851695, 14.110963746017, -0.00045054696679034, 1.0081282621423e-07,
      -1.1674713381564e-11, 5.4479734228979e-16, -109121.34984254, -55.321633749025]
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
    temperature-ranges: [100.0, 200.0, 450.0, 1000.0, 1001.0]
    data:
    - [-8768.8968801388, 297.87111906552, 1.4504159339879, -0.016720867167224, 0.00032852432843612,
      -1.1207628246464e-06, 1.3406622061405e-09, -114971.37717328, 21.759447590996]
    - [30198.192117392, -355.31451471359, 2.9727970167835, 0.020173328425442, -2.4781344305949e-06,
      -2.8241930886369e-08, 2.2201023151276e-11, -111828.07067716, 7.7697554670599]
    - [378731.01809738, -3638.8880209978, 14.336311128785, 0.0056388382848582, -9.364049334678e-06,
      5.9479290895855e-09, -1.4165111253749e-12, -94689.531838514, -61.647701709131]
    - [-378839.69406849, -1517.6949808737, 14.157208340785, -0.00047302331268825, 1.065314512957e-07,
      -1.2401953784695e-11, 5.8118961005947e-16, -108814.94734871, -55.65902065553]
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
    - [5.1686117011064, -0.036134812129897, 0.00035021647156211, -9.7640127086313e-07, 9.7347042600239e-10,
      -113796.792887, 3.8902149816704]
    - [0.41817310559875, 0.03258769365251, -3.7043535484942e-05, 2.0126846966878e-08, -4.2050908358921e-12,
      -113521.65314256, 20.80667183318]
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
    - [1.7811200653402, 0.021431122028138, -5.7610994033108e-06, -1.5834560377828e-08, 1.0304138763467e-11,
      -113644.30268295, 15.266119734815]
    - [9.6487814067214, 0.0033690667027365, -1.3038985934902e-06, 2.203313490351e-10, -1.3559789196284e-14,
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
