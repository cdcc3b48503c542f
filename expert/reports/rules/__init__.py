"""Reports on rules: for the terminal, as a reference page, and as changes in the advice."""
