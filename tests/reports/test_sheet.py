"""The set-up sheet, as text and in a browser."""

import html
import json
import math
import re
from dataclasses import replace

import pytest

from benchmarks.browser import open_page
from expert.advice.recommend import Options, run_pipeline
from expert.files.shop import Shop
from expert.operations.clearances import load_clearances
from expert.operations.jobs.job import parse_job
from expert.operations.turning.insert_drawing import outline_mm
from expert.reports.sheet.page import sheet_html

MARKUP = '</title><script>document.title=1</script><img src="x.png">{{7*7}}'
SIZES = ("material", "feature", "start_diameter", "final_diameter", "length")
JOBS = {
    "shaft": (("42CrMo4", "external", 50, 40, 100), {"name": MARKUP}),
    "bush": (("316", "boring", 60, 110, 260), {"machine": "manual-lathe", "name": "W" * 190, "coolant": False}),
    "flange": (("1018", "facing", 12.125, 0, 0.75), {"units": "inch", "skin": True, "cut": "interrupted"}),
    "axle": (("4140", "external", 40, 16, 300), {"machine": "mini-lathe", "support": "tailstock", "stickout": 300}),
    "blade": (("Ti-6Al-4V", "profiling", 60, 50, 40), {"support": "steady", "inserts": "DCMT11T304"}),
    "die": (("D2 60 HRC", "facing", 120, 50, 0.2), {"operation": "finishing", "shoulder": True}),
}
MEASURE = """<script>addEventListener("load", () => {
  const found = [...document.querySelectorAll("iframe")].map(({contentDocument: page, name}) => {
    const outside = (inner, outer) => {
      const a = inner.getBoundingClientRect(), b = outer.getBoundingClientRect();
      return a.width && (a.left < b.left - 2 || a.right > b.right + 2 || a.top < b.top - 2 || a.bottom > b.bottom + 2);
    };
    return {
      name,
      sideways: page.documentElement.scrollWidth - page.documentElement.clientWidth,
      clipped: [...page.querySelectorAll("svg text, .chosen, .insert, .work")]
        .filter(part => outside(part, part.closest("svg"))).map(part => part.outerHTML),
      narrowest: Math.min(...[...page.querySelectorAll(".part, .chart")].map(svg => svg.getBoundingClientRect().width)),
      foreign: page.querySelectorAll("script, img, link, iframe").length,
      heading: page.querySelector("h1").textContent,
    };
  });
  document.body.textContent = JSON.stringify(found);
})</script>"""


def render(advice, plan):
    return sheet_html(advice, plan, load_clearances(Shop()))


def words_of(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup[markup.index("<body>") :])).split())


@pytest.fixture(scope="module")
def advised():
    jobs = {name: dict(zip(SIZES, sizes, strict=True)) | more for name, (sizes, more) in JOBS.items()}
    return {name: run_pipeline(parse_job(job), Shop(), Options()).advice for name, job in jobs.items()}


@pytest.fixture(scope="module")
def sheets(advised):
    found = {name: render(advice, advice.plans[0]) for name, advice in advised.items()}
    warnings = tuple(f"Warning {number}: " + "mind the chuck key, " * 8 for number in range(12))
    return found | {"warned": render(advised["bush"], replace(advised["bush"].plans[0], warnings=warnings))}


@pytest.mark.parametrize("name", JOBS)
def test_the_sheet_holds_the_whole_plan(name, advised, sheets):
    advice, sheet = advised[name], sheets[name]
    plan, said = advice.plans[0], words_of(sheet)
    differences = [other.differs for other in advice.plans[1:]]
    for text in (*plan.warnings, *(reason.text for reason in plan.reasons), *differences, *advice.notes):
        assert text in said
    passes = sum(len(step.passes) for step in plan.steps)
    assert set(re.findall(r'scope="row".*?</i>(\d+)', sheet)) == {str(number + 1) for number in range(passes)}
    assert sheet.count('<rect class="band') in (passes, 2 * passes) or passes > 7
    assert sheet.count('<svg class="chart"') == 2 * len(plan.steps)
    assert not re.search(r'url\(|@import|https?:|<(script|img|link)|href="[^#]', sheet)


def test_warnings_that_do_not_fit_the_first_page_follow_it(sheets):
    first, details = sheets["warned"].split('<section class="page details">')
    assert "Warning 0" in first and "Warning 11" not in first and "Read the other" in first
    assert "Warning 11" in details


def test_an_inch_sheet_has_no_metric_figure(sheets):
    said = words_of(sheets["flange"])
    assert "SFM" in said and not re.search(r"\d (mm|m/min|kW|um)\b", said)


@pytest.mark.parametrize(
    ("shape", "ic_mm", "corners", "side_mm"),
    [("C", 12.7, 4, 12.9), ("D", 12.7, 4, 15.5), ("T", 9.525, 3, 16.5), ("V", 9.525, 4, 16.6), ("W", 12.7, 6, 8.7)],
)
def test_an_outline_has_the_edge_length_of_iso_1832(shape, ic_mm, corners, side_mm):
    points = list(dict.fromkeys(outline_mm(shape, ic_mm, 0)))
    sides = [math.dist(point, points[index - 1]) for index, point in enumerate(points)]
    assert sides == pytest.approx([side_mm] * corners, abs=0.03)


def test_the_nose_radius_shortens_the_point():
    # The nose of a triangle lies one radius behind its sharp corner.
    assert max(x for x, _ in outline_mm("T", 9.525, 0.8)) == pytest.approx(9.525 - 0.8)


def test_sheets_fit_a_phone_and_a_desk(chromium, sheets, tmp_path):
    frames = [
        f'<iframe name="{name} {width}" width="{width}" srcdoc="{html.escape(sheet)}"></iframe>'
        for name, sheet in sheets.items()
        for width in (360, 780, 1280)
    ]
    (tmp_path / "all.html").write_text('<meta charset="utf-8">' + MEASURE + "".join(frames), encoding="utf-8")
    dom = open_page(tmp_path / "all.html", "--dump-dom")
    found = json.loads(html.unescape(re.search(r"<body>(.*)</body>", dom, re.DOTALL)[1]))
    assert len(found) == len(frames) and found[0]["heading"] == MARKUP
    for page in found:
        assert (page["sideways"], page["clipped"], page["foreign"]) == (0, [], 0), page["name"]
        assert page["narrowest"] > 280, page["name"]


@pytest.mark.parametrize(("paper", "height_pt"), [("A4", 842), ("letter", 792)])
def test_the_first_part_prints_on_one_page_and_the_details_start_the_next(chromium, sheets, tmp_path, paper, height_pt):
    head = sheets["shaft"].partition("<body>")[0] + f"<body><style>@page {{ size: {paper} }}</style>"
    firsts = [re.search(r'<section class="page first">.*?</section>', sheet, re.DOTALL)[0] for sheet in sheets.values()]
    details = '<section class="page details" style="break-after: page">Details</section>'
    (tmp_path / "all.html").write_text(head + "".join(first + details for first in firsts), encoding="utf-8")
    open_page(tmp_path / "all.html", f"--print-to-pdf={tmp_path / 'all.pdf'}")
    heights = re.findall(rb"/MediaBox \[0 0 [\d.]+ ([\d.]+)\]", (tmp_path / "all.pdf").read_bytes())
    assert [float(height) for height in heights] == pytest.approx([height_pt] * 2 * len(sheets), abs=1)
