"""The printed kit: a closed plastic housing, a hub on two skate bearings, and a profile handle."""
