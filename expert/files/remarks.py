"""Report a part of a file that was not used, or was read in a way that the user should know of."""

from functools import lru_cache

from expert.files.safe_text import printable


@lru_cache(maxsize=256)  # a file is often read twice, and once is enough to say it
def remark(place: str, text: str) -> None:
    """Log a warning as `expert`. Unless a program sets up logging, it goes to standard error."""
    import logging

    logging.getLogger("expert").warning("%s", printable(f"note: {place}: {text}"))
