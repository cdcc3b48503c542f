"""Render a kit, and plot its cost against its size."""

from pathlib import Path

from rich.console import Group, RenderableType
from rich.text import Text

from expert.files.safe_text import printable
from expert.machining.wording import UnitFormatter, listed, number_of
from expert.reports.pictures import save_picture
from expert.reports.tables import ruled_table, section
from expert.results.kit import Kit, KitInsert, Purchase

_MOST_NAMED = 3
_MOST_PROBLEMS = 10


def render_kit(kit: Kit, with_owned: bool) -> RenderableType:
    words, planned = UnitFormatter(kit.units), kit.jobs - len(kit.unplanned)
    title = f"Stock {number_of(len(kit.inserts), 'insert')} for {planned:,} of {number_of(kit.jobs, 'job')}"
    parts: list[RenderableType] = [Text(title, style="bold")]
    if kit.inserts:
        table = ruled_table()
        for header in ("Insert", "Maker", "Jobs", "What for"):
            table.add_column(header, justify="right" if header == "Jobs" else "left", overflow="fold")
        for one in kit.inserts:
            cells = _name(one, words), one.maker or "any", f"{len(one.jobs):,}", _first(one.uses)
            table.add_row(*(Text(printable(cell)) for cell in cells))
        parts += [Text(), table]
    if kit.cost_unrestricted:
        extra = kit.cost - kit.cost_unrestricted
        cost = f"With this kit the work costs {kit.cost:,.2f}, and with a free choice {kit.cost_unrestricted:,.2f}"
        parts += [Text(), Text(f"{cost}: {extra:,.2f} or {extra / kit.cost_unrestricted:.1%} more with the kit.")]
    if buy := kit.buy_next:
        gains = [f"It saves {buy.saves:,.2f}."] if buy.saves else []
        gains += [f"It makes possible: {_first(buy.new_jobs)}."] if buy.new_jobs else []
        parts += section(f"Buy next: {_name(buy, words)}", gains, "green")
    elif with_owned:
        parts += [Text(), Text("No insert would save anything beside those that you own.")]
    not_shown = len(kit.problems) - _MOST_PROBLEMS
    problems = [*kit.problems[:_MOST_PROBLEMS], *[f"And {not_shown:,} more, which --json lists."] * (not_shown > 0)]
    return Group(*parts, *section("Jobs with no plan", problems, "red"))


def plot_kit(kit: Kit, path: Path) -> None:
    """The estimated extra cost of each size of kit, above the number of jobs that it cannot do."""
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator, PercentFormatter

    figure, sizes = Figure(figsize=(7, 5.5), layout="constrained"), [size.tools for size in kit.curve]
    cost, jobs = figure.subplots(2, sharex=True, height_ratios=(2, 1))
    # Only kits that do the same jobs can be compared, so only those are joined by a line.
    fewest = min(size.unplanned for size in kit.curve)
    for whole, style, label in ((True, "o-", "does the most jobs"), (False, "x", "leaves jobs out")):
        if points := [(one.tools, one.extra_cost) for one in kit.curve if (one.unplanned == fewest) == whole]:
            cost.plot(*zip(*points, strict=True), style, label=label)
    cost.axvline(len(kit.inserts), color="black", linewidth=0.8, linestyle="--", label="this kit")
    cost.set(title="Estimated cost of a kit, on the jobs that it can do", ylabel="over a free choice", ylim=(0, None))
    cost.yaxis.set_major_formatter(PercentFormatter(1))
    cost.legend()
    jobs.bar(sizes, [size.unplanned for size in kit.curve], color="#d62728")
    jobs.set(xlabel="inserts in the kit", ylabel="jobs that it cannot do", ylim=(0, max(jobs.get_ylim()[1], 1)))
    for axis in (jobs.xaxis, jobs.yaxis):
        axis.set_major_locator(MaxNLocator(integer=True))
    save_picture(figure, path)


def _name(one: KitInsert | Purchase, words: UnitFormatter) -> str:
    return words.insert(one.code, one.grade or "") + f" (now {one.current_grade})" * bool(one.current_grade)


def _first(names: tuple[str, ...]) -> str:
    more = len(names) - _MOST_NAMED
    return listed([*names[:_MOST_NAMED], *[f"{more:,} more"] * (more > 0)])
