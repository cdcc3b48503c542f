"""The advice for a whole part: terminal, drawing, sheet and programs."""
