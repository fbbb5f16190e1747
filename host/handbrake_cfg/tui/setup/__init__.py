"""The set-up guide: from a new board to a bound handbrake. Start at guide.py."""
