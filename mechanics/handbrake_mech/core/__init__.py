"""What every mechanism is made of: its interface, its topics of checks, and plane geometry."""
