"""The steel kit: two cut plates, a flat bar and stock bolts.

The origin is the pivot, x points at the driver and y is up, as in physics.linkage.
"""
