"""A cam build's force curve and side view."""
