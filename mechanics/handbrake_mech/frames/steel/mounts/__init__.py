"""Where each sensor sits on the outside of the sensor plate."""
