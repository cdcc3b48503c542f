"""Check advice afterwards: replay a trace, ask why an insert was not chosen, or compare two sets of knowledge."""
