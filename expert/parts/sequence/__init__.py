"""The set-ups of a part, and the operations of each in order."""
