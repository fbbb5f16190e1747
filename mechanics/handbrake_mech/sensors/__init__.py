"""What reads the handle, one folder for each kind. A frame brings its own mount for each."""
