"""The checks that every handbrake has, and the verdict on a whole design."""
