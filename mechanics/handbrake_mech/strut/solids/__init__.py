"""The strut's parts as solids, and the steps that put them together."""
