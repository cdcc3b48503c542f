"""A simulated lathe, for trying the controller."""
