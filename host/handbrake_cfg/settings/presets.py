"""Ready-made curves, as (lever %, brake %) points."""

Points = tuple[tuple[float, float], ...]

PRESETS: dict[str, Points] = {
    "linear": ((0, 0), (100, 100)),
    "progressive": ((0, 0), (25, 8), (50, 26), (75, 57), (100, 100)),
    "aggressive": ((0, 0), (25, 43), (50, 74), (75, 92), (100, 100)),
    "s": ((0, 0), (25, 11), (50, 50), (75, 89), (100, 100)),
    "snap": ((0, 0), (28, 0), (32, 100), (100, 100)),
    "drift": ((0, 0), (10, 45), (25, 85), (40, 100), (100, 100)),
    "rally": ((0, 0), (12, 22), (65, 55), (90, 100), (100, 100)),
}

PRESET_MEANINGS = {
    "linear": "The brake follows the lever.",
    "progressive": "Gentle at first, for fine control of a light brake.",
    "aggressive": "Strong at first, and gentle near the end.",
    "s": "Gentle at both ends, and steep in the middle.",
    "snap": "Off or on. It switches at about a third of the travel.",
    "drift": "A suggestion for drifting: a short tug locks the wheels. "
    "Start here, and tune it by feel.",
    "rally": "A suggestion for rally: it bites early, has a long middle to turn the car, "
    "and locks at the end. Start here, and tune it by feel.",
}


def preset_name(points: Points) -> str:
    return next((name for name, preset in PRESETS.items() if preset == points), "custom")
