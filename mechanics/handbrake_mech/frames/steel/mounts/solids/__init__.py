"""Each sensor's bracket and cover as solids, and the steps that fit them."""
