"""The README's pictures: the page, a job at a terminal and as a set-up sheet, and the sheet of a whole part."""

import io
import tempfile
from pathlib import Path

from PIL import Image, ImageChops
from rich.console import Console
from rich.terminal_theme import MONOKAI
from rich.text import Text

from benchmarks.browser import driven_browser, open_page
from benchmarks.serving import serving
from expert.advice.recommend import Options, run_pipeline
from expert.files.shop import Shop
from expert.operations.clearances import load_clearances
from expert.operations.jobs.reading import read_job
from expert.parts.planning import run_part
from expert.parts.reading import read_part
from expert.reports.parts.sheet import part_sheet_html
from expert.reports.sheet.page import sheet_html
from expert.reports.terminal import render_advice
from expert.results.advice import Advice

ROOT = Path(__file__).parent.parent
JOB, PART = "examples/shaft.yaml", "examples/pivot-pin.yaml"
_TERMINAL = """<meta charset="utf-8"><body style="margin: 0; background: #17212b; color: #dfe5ea">
<pre style="margin: 24px; font: 15px/1.3 'DejaVu Sans Mono', 'Liberation Mono', monospace">{code}</pre>"""
_SIDE_BY_SIDE = """<style>
main { display: flex; gap: 24px; padding: 24px; } .page { flex: 1; margin: 0; }
.details > :not(.block) { display: none; }
</style>"""
_MARGIN_PX = 20


def main(folder: Path = ROOT / "docs" / "pictures") -> None:
    advice = run_pipeline(read_job(ROOT / JOB, {}), Shop(), Options()).advice
    sheet = sheet_html(advice, advice.plans[0], load_clearances(Shop()))
    _photograph(_terminal_html(advice), 800, folder / "terminal.png")
    _photograph(sheet + _SIDE_BY_SIDE, 1700, folder / "sheet.png")
    part_picture(folder)
    page_picture(folder)


def page_picture(folder: Path = ROOT / "docs" / "pictures") -> None:
    """A job on a desktop, and a thread on a phone."""
    with serving() as served, driven_browser() as browser:
        desktop, phone = (browser.new_page(viewport={"width": px, "height": 900}) for px in (1200, 360))
        desktop.goto(f"{served.address}?material=4140&start_diameter=50&final_diameter=40&length=100&ra_max=1.6")
        phone.goto(f"{served.address}?feature=threading&material=316&thread=M20x1.5&length=25#answer")
        left, right = (Image.open(io.BytesIO(page.screenshot())) for page in (desktop, phone))
    image = Image.new("RGB", (left.width + _MARGIN_PX + right.width, left.height), "white")
    image.paste(left)
    image.paste(right, (left.width + _MARGIN_PX, 0))
    _save(image, folder / "page.png")


def part_picture(folder: Path = ROOT / "docs" / "pictures") -> None:
    sheet = part_sheet_html(run_part(read_part(ROOT / PART), Shop()).advice)
    _photograph(sheet + "<style>.details, .cautions, footer { display: none; }</style>", 960, folder / "part.png")


def _terminal_html(advice: Advice) -> str:
    console = Console(file=io.StringIO(), width=80, record=True, markup=False, highlight=False, force_terminal=True)
    console.print(Text(f"$ expert recommend {JOB}", style="green"), render_advice(advice))
    return console.export_html(theme=MONOKAI, code_format=_TERMINAL, inline_styles=True)


def _photograph(markup: str, width_px: int, path: Path) -> None:
    """A screenshot, cut off below the page's content."""
    with tempfile.TemporaryDirectory() as scratch:
        page, shot = Path(scratch, "page.html"), Path(scratch, "page.png")
        page.write_text(markup, encoding="utf-8")
        open_page(page, "--disable-lcd-text", f"--screenshot={shot}", f"--window-size={width_px},1800")
        image = Image.open(shot).convert("RGB")
    content = ImageChops.difference(image, Image.new("RGB", image.size, image.getpixel((0, 0)))).getbbox()
    image = image.crop((0, 0, width_px, min(content[3] + _MARGIN_PX, image.height))) if content else image
    _save(image, path)


def _save(image: Image.Image, path: Path) -> None:
    """In 256 colours, to keep the file small."""
    image.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=2, dither=Image.Dither.NONE).save(path, optimize=True)
    print(f"{path.name}: {image.width} x {image.height}, {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    main()
