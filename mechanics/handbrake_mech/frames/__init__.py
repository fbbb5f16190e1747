"""What holds the handle, the spring and the sensor, one folder for each kind."""
