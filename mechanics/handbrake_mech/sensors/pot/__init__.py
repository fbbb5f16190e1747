"""A potentiometer, turned by two printed gears or moved by a rack."""
