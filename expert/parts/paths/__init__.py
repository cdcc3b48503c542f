"""The toolpaths of a part, and the stock simulation that proves them."""
