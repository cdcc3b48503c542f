"""A shop's observed cuts, and what is learnt from them."""
