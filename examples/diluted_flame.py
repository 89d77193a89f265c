"""How CF4 slows a hydrogen flame, beside nitrogen. Here CF4 has no reactions: it only takes up heat."""

import cantera as ct

import tunnelgas_cantera as tct

mechanism = ct.Solution("h2o2.yaml")
gas = tct.Solution(
    thermo="ideal-gas",
    kinetics="gas",
    transport_model="mixture-averaged",
    species=mechanism.species() + ct.Species.list_from_file("cf4.yaml"),
    reactions=mechanism.reactions(),
)

print(f"{'diluent':10}{'burnt T, K':>12}{'speed, m/s':>12}")
for diluent, share in (("N2", 0.0), ("N2", 0.1), ("CF4", 0.1), ("CF4", 0.2)):
    moles = {"H2": 2.0, "O2": 1.0, "N2": 3.76}
    moles[diluent] = moles.get(diluent, 0) + 6.76 * share / (1 - share)
    gas.TPX = 300, ct.one_atm, moles
    flame = ct.FreeFlame(gas, width=0.03)
    flame.set_refine_criteria(ratio=3, slope=0.1, curve=0.2)
    flame.solve(loglevel=0, auto=True)
    print(f"{f'{share:.0%} {diluent}' if share else 'none':10}{flame.T[-1]:12.0f}{flame.velocity[0]:12.2f}")
