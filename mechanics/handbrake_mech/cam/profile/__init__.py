"""The cam's shape: from the force asked for to the edge that is cut."""
