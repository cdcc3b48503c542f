"""Thread turning, outside and inside."""
