"""The printed kit as solids. Only this folder needs the CAD library."""
