"""Headless Chromium, for the tests and pictures of the set-up sheet and the page."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from playwright.sync_api import Browser

_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--hide-scrollbars",
    "--no-pdf-header-footer",
)


def find_chromium() -> str | None:
    return next(filter(None, map(shutil.which, _NAMES)), None)


def open_page(page: Path, *flags: str) -> str:
    """Load a file in a new profile, and give what Chromium prints."""
    as_root = ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [_chromium(), *_FLAGS, *as_root, f"--user-data-dir={profile}", *flags, page.resolve().as_uri()]
        return subprocess.run(command, capture_output=True, check=True, encoding="utf-8", timeout=120).stdout


@contextmanager
def driven_browser() -> Iterator["Browser"]:
    """The installed Chromium under Playwright, which then needs no browser of its own."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=_chromium(), args=["--disable-quic", "--disable-lcd-text"])


def _chromium() -> str:
    if (chromium := find_chromium()) is None:
        raise SystemExit("Chromium is not on PATH; .ci/install-tools installs it")
    return chromium
