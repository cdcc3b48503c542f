"""What each module of an operation must offer."""
