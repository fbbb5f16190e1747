"""Charts of a strut on the handle, and its dimensioned side view."""
