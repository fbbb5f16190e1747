"""The plates, feet, pivot, handle, stops and the board's box as solids."""
