"""A ring load cell under the spring."""
