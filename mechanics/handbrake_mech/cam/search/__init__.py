"""The search for a spring, a preload and a rocker that give the feel asked for."""
