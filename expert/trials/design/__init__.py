"""Choose the test cuts to make."""
