"""The shape of a part, from a list of segments or from a drawing."""
