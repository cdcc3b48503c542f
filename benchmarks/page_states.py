"""Every state of the page, on a phone and on a desktop: axe-core's findings, any overflow, and a screenshot.

npm install --prefix /tmp/axe axe-core
python -m benchmarks.page_states /tmp/axe/node_modules/axe-core/axe.min.js FOLDER [STATE ...]
"""

import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlencode

from playwright.sync_api import Page

from benchmarks.browser import driven_browser
from benchmarks.serving import serving
from expert.operations.registry import FEATURES
from expert.web.part_form import EXAMPLE

WIDTHS_PX = (360, 1360)
_SHAFT = "/?material=4140&start_diameter=50&final_diameter=36+h7&length=100&ra_max=1.6"
_PIN = f"/part?{urlencode(EXAMPLE)}"
_CONTOUR = "[[0,10],[0,24],[-15,24],[-15,40],[-40,40],[-40,10]]"
Act = Callable[[Page], object]


def _suggest(page: Page) -> None:
    page.locator("#material").press_sequentially("31")
    page.wait_for_selector("#suggestions li")
    page.keyboard.press("ArrowDown")


def _observe(page: Page) -> None:
    page.click("#went-like-this summary")
    page.fill("#cut-measured_life", "9")
    page.click("#record")
    page.wait_for_selector("#went-like-this .reply")


def _example(page: Page) -> None:
    page.get_by_role("link", name="see an example").click()
    page.wait_for_selector(".readout article")


STATES: dict[str, tuple[str, Act | None]] = {
    "empty": ("/", None),
    "suggestions": ("/", _suggest),
    "more": (f"{_SHAFT}&power=5&support=tailstock", lambda page: page.click("#more summary")),
    "error": ("/?material=4140&start_diameter=50&final_diameter=60&length=100", None),
    "no-plan": (f"{_SHAFT}&inserts=CCMT060202&ap=5", None),
    "stop": ("/?material=1045&start_diameter=12&final_diameter=10&length=50&stickout=50", None),
    "follow-ups": (f"{_SHAFT}&why_not=DNMG150608&symptom=chatter", None),
    "observation": ("/?material=316&start_diameter=50&final_diameter=44&length=60", _observe),
    "inch-thread": ("/?feature=threading&material=12L14&thread=1/2-13&length=1&units=inch&machine=manual-lathe", None),
    **{feature: (f"/?feature={feature}", _example) for feature in FEATURES},
    "sheet": (_SHAFT.replace("/", "/sheet"), None),
    "not-found": ("/nowhere", None),
    "part-empty": ("/part", None),
    "part-error": (_PIN.replace("25+h7", "25+q"), None),
    "part-drawing": (f"/part?{urlencode({'contour': _CONTOUR, 'surfaces-1-z': 5, 'surfaces-1-thread': 'M24'})}", None),
    "part-plan": (f"{_PIN}&show=plan", None),
    "part-no-plan": (f"{_PIN}&ra_max=0.02&show=plan", None),
    "token": ("", None),
}


def main(axe: Path, folder: Path, names: list[str]) -> int:
    folder.mkdir(parents=True, exist_ok=True)
    source, faults = axe.read_text(encoding="utf-8"), []
    with (
        tempfile.TemporaryDirectory() as shop,
        serving("--shop", shop) as served,
        serving("--host", "127.0.0.2") as guarded,
        driven_browser() as browser,
    ):
        for name in names or STATES:
            for width_px in WIDTHS_PX:
                page = browser.new_page(base_url=served.address, viewport={"width": width_px, "height": 800})
                page.set_default_timeout(120_000)
                path, act = STATES[name]
                page.goto(path or guarded.address.partition("?")[0])
                if act:
                    act(page)
                page.wait_for_selector("main:not([aria-busy])")
                page.screenshot(path=folder / f"{name}-{width_px}.png", full_page=True)
                faults += [f"{name} at {width_px} px: {fault}" for fault in _faults(page, source, width_px)]
                page.close()
    print(*faults, f"{len(faults)} findings in {len(names or STATES)} states at {len(WIDTHS_PX)} widths", sep="\n")
    return len(faults)


def _faults(page: Page, axe_source: str, width_px: int) -> list[str]:
    page.evaluate(f"() => {{ {axe_source} }}")
    found = page.evaluate("axe.run({preload: false, rules: {'target-size': {enabled: true}}})")["violations"]
    faults = [f"{one['impact']} {one['id']} {[node['target'] for node in one['nodes'][:3]]}" for one in found]
    return faults + ["wider than the screen"] * (page.evaluate("document.documentElement.scrollWidth") > width_px)


if __name__ == "__main__":
    sys.exit(bool(main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:])))
