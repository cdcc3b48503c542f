"""Every example in the manual runs, in order, in a folder that holds only a copy of examples/."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

import expert
from benchmarks import drawings
from expert.operations.jobs.reading import read_job

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="([^"]+)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)


def run_commands(text, cli):
    for line in text.replace("\\\n", " ").splitlines():
        if words := shlex.split(line, comments=True):
            assert words[0] == "expert", f"put this in a console block, since it is not run: {line}"
            expected = re.search(r"# exits (\d)", line)
            outcome = cli(*words[1:])
            assert outcome.status == (int(expected[1]) if expected else 0), f"{line}\n{outcome.out}{outcome.err}"


def blocks_of(page):
    found = BLOCK.findall(page.read_text(encoding="utf-8"))
    return [(language, title, text) for language, title, text in found if title or language in ("sh", "python")]


@pytest.mark.parametrize("page", [page for page in PAGES if blocks_of(page)], ids=lambda page: page.name)
def test_the_examples_run(page, cli, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, title, text in blocks_of(page):
        if title:
            Path(title).parent.mkdir(parents=True, exist_ok=True)
            Path(title).write_text(text, encoding="utf-8")
        elif language == "sh":
            run_commands(text, cli)
        else:
            exec(compile(text, str(page), "exec"), names)


def anchors_of(page):
    headings = re.findall(r"^#+ (.+)$", BLOCK.sub("", page.read_text(encoding="utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors_of(target), f"{name}#{anchor}"


def test_the_drawings_are_current():
    for name, markup in drawings.pictures().items():
        assert (drawings.FOLDER / name).read_text(encoding="utf-8") == markup, "run: python -m benchmarks.drawings"


def test_the_readme_shows_the_example_part():
    part = (ROOT / "examples" / "pivot-pin.yaml").read_text(encoding="utf-8")
    assert f"```yaml\n{part}```" in PAGES[0].read_text(encoding="utf-8")


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


@pytest.mark.parametrize("number", [1, 2, 3])
def test_our_rows_beside_the_thesis_are_current(number):
    plan = expert.recommend(read_job(ROOT / "examples" / f"thesis-{number}.yaml")).plans[0]
    insert, passes = plan.steps[0].insert, plan.steps[0].passes
    cut, power_kw = passes[0], max(cut.power_kw for cut in passes)
    row = f"| {number} | ours | {insert.code} {insert.grade} | {len(passes)} | {cut.ap_mm:g} | {cut.fn_mm_rev:g} | "
    row += f"{cut.vc_m_min:.0f} | {power_kw:.2f} | {plan.cut_time_min:.2f} |"
    assert row in (ROOT / "docs" / "papers.md").read_text(encoding="utf-8")


def test_the_readmes_result_is_current(cli):
    command, *shown = re.search(r"```text\n\$ (.*?)```", PAGES[0].read_text(encoding="utf-8"), re.DOTALL)[
        1
    ].splitlines()
    printed = [line.rstrip() for line in cli(*shlex.split(command)[1:]).out.splitlines()]
    assert [line for line in shown if line not in (*printed, "...")] == []
