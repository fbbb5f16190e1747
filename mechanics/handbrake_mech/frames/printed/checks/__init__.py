"""The printed kit's checks."""
