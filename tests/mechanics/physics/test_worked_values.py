"""Each strength formula against a value worked by hand. The working is in the comments."""

import pytest
from pytest import approx

from handbrake_mech.cam.profile.duty import contact_pressure
from handbrake_mech.physics import beams, bumper, gears, shafts, springs

CASES = {
    # 10,000 / (π·8³/32 = 50.27)
    "round bar in bending": (shafts.bending_stress, (10_000, 8), 198.9),
    "round bar in torsion": (shafts.torsion_stress, (10_000, 8), 99.47),
    # √(100² + 3·50²)
    "von Mises": (shafts.von_mises, (100, 50), 132.3),
    # 235/√3 × π·6³/16
    "torque at yield": (shafts.yield_torque, (6, 235), 5754),
    # 1000·100 / (79,300 × π·6⁴/32 = 127.2) = 0.009911 radians
    "twist": (shafts.twist_deg, (1000, 100, 6, 79_300), 0.5679),
    # 1200/6 = 200 N on each of two sections of 3.142 mm²
    "cross pin": (shafts.pin_shear, (1200, 6, 2), 63.66),
    # 1000 N on two sections of 19.63 mm²
    "double shear": (shafts.double_shear, (1000, 5), 25.46),
    # π² × 206,000 × (π·5⁴/64 = 30.68) / 150²
    "Euler's load": (shafts.buckling_load, (5, 150, 206_000), 2772),
    # Round a rigid boss, the plate's moment peaks at 1000/(2π·5) = 31.83 a mm. Then 6·31.83/3².
    "plate round a stud": (shafts.plate_stress, (1000, 5, 3), 21.22),
    "tightening torque": (shafts.tightening_torque, (5000, 6), 6000),
    # 20,000 / (5·20²/6 = 333.3)
    "flat bar": (beams.bar_stress, (20_000, 5, 20), 60),
    # 250³ / (3 × 206,000 × 853.3), and 5/16 of that half way up
    "cantilever's tip": (beams.cantilever_give, (250, beams.bar_inertia(20, 8), 250), 0.02963),
    "cantilever's middle": (beams.cantilever_give, (250, 853.3, 125), 0.009259),
    # 20³/(3 × 206,000 × 427.3) + 20/(0.55 × 79,300 × 50.27)
    "short tube": (beams.short_tube_give, (20, 10, 6), 3.942e-5),
    # Timoshenko's ring: 400·10/(2π) = 636.6; then 6·636.6 / (5² × 4 × ln 4)
    "twisted ring": (beams.ring_stress, (400, 10, 4, 16, 5), 27.55),
    # 8·20·100 / (π·2³), and then times (10 + 0.5)/(10 − 0.75)
    "spring's shear": (springs.shear_stress, (100, 2, 20), 636.6),
    "spring's peak stress": (springs.peak_stress, (100, 2, 20), 722.6),
    # 2220 − 820·log 2 = 1973; 0.36·1973 + 200·(1 − 0.36/0.67)
    "spring's fatigue": (springs.fatigue_limit, (2, 200, 1e5), 802.9),
    "die spring's fatigue": (springs.die_spring_limit, (20, 1e5), 17),
    # G/E = 0.3956; 0.6748·(π·10/50)² = 0.2664; 100 × 0.8273 × (1 − √0.7336)
    "spring's buckling": (springs.buckling_deflection, (100, 10, 0.5), 11.87),
    # 206,000·1⁴/(64·10·5) = 64.38 a radian
    "torsion spring": (springs.torsion_rate, (1, 10, 5), 1.1236),
    # 4/3 × 26 × 5 × √25 / 7
    "bumper's stiffness": (bumper.stiffness, (26, 5, 12.5, 7), 123.8),
    # 0.4 × 100 × 4^2.5, and 100 × 4^1.5
    "bumper's energy": (bumper.energy, (100, 4), 1280),
    "bumper's force": (bumper.peak_force, (100, 1280), 800),
    # Hertz, steel on steel: the strip is 2 × 0.1016 wide, and 2·500/(π × 0.1016 × 6)
    "line contact": (contact_pressure, (500, 6, 1 / 11), 522.4),
    # A rack's tooth is π/2 + 2·1.25·tan 20° = 2.481 at its root: 6·20·2.25 / (6 × 2.481²)
    "gear tooth": (gears.Gear(100_000, 1, 20).tooth_stress, (20, 6), 7.312),
}


@pytest.mark.parametrize("name", CASES)
def test_the_formula_gives_the_worked_value(name):
    formula, given, worked = CASES[name]
    assert formula(*given) == approx(worked, rel=1e-3)
