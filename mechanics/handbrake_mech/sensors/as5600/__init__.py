"""An AS5600 angle sensor that faces a magnet on the handle's pivot."""
