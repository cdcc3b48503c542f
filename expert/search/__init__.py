"""The search for the best plans. It knows only the interface in `problem.py`, and no machining."""
