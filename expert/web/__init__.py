"""The page and its API: thin, over the same use cases as the commands."""
