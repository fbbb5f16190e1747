"""The strength of the steel kit's parts."""
