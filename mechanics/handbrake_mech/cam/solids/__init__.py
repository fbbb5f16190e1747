"""The cam and the rocker as solids, and the steps that fit them."""
