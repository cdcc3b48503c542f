"""The optimum of a study, for the terminal."""

from rich.console import RenderableType
from rich.table import Table

from expert.files.safe_text import printable
from expert.reports.tables import figure, plain_table
from expert.trials.optimisation.optimum import Optimum, Point


def optimum_report(optimum: Optimum) -> list[RenderableType]:
    heading = f"{optimum.name}\n{optimum.goal}" if optimum.name else optimum.goal
    if optimum.swept or optimum.objectives:
        tables = [_by_rows(optimum, optimum.points)]
        tables += [_by_columns(optimum, optimum.compared)] if optimum.compared else []
    else:
        tables = [_by_columns(optimum, [*optimum.points, *optimum.compared])]
    remarks = [*_verdict(optimum), *_remarks(optimum), _check(optimum)]
    return [printable(heading), *(part for table in tables for part in ("", table)), "", *map(printable, remarks)]


def with_unit(optimum: Optimum, name: str) -> str:
    return f"{name} ({optimum.units[name]})" if name in optimum.units else name


def _values(point: Point) -> dict[str, float | str | None]:
    overall = {"desirability": point.desirability} if point.desirabilities else {}
    return {**point.settings, **point.responses, **overall}


def _by_columns(optimum: Optimum, points: list[Point]) -> Table:
    def cell(point: Point, name: str) -> str:
        interval = point.intervals.get(name)
        return figure(_values(point)[name]) + (f" ({' to '.join(map(figure, interval))})" if interval else "")

    rows = [[with_unit(optimum, name), *(cell(point, name) for point in points)] for name in _values(points[0])]
    found = "best" if optimum.status == "ok" else "nearest"
    return plain_table(["", *(point.label or found for point in points)], rows)


def _by_rows(optimum: Optimum, points: list[Point]) -> Table:
    names = [name for name in _values(points[0]) if name != optimum.swept]
    rows = [
        [point.label or str(number), *(figure(_values(point)[name]) for name in names)]
        for number, point in enumerate(points, 1)
    ]
    headers = [with_unit(optimum, name).replace(" (", "\n(") for name in (optimum.swept or "", *names)]
    return plain_table(headers, rows)


def _verdict(optimum: Optimum) -> list[str]:
    if optimum.status == "ok":
        intervals = optimum.points[0].intervals and not (optimum.swept or optimum.objectives)
        return ["In brackets: where 90% of real cuts should fall."] if intervals else []
    if any(point.broken for point in optimum.points):
        return ["No setting within the bounds meets every limit; the nearest is shown. Relax a limit or widen a bound."]
    return ["No setting within the bounds gives every response a usable value. Relax the goal or widen a bound."]


def _remarks(optimum: Optimum) -> list[str]:
    points = [*optimum.points, *optimum.compared]
    labels = [point.label or str(number) for number, point in enumerate(points, 1)]
    remarks = []
    for sentence, names in (
        ("{} is beyond its limit", [point.broken for point in points]),
        ("{} is outside the tested range, so confirm it by a cut", [point.outside for point in points]),
    ):
        for name in dict.fromkeys(name for listed in names for name in listed):
            where = [label for label, listed in zip(labels, names, strict=True) if name in listed]
            at = "" if len(where) == len(points) else f" (at {', '.join(where)})"
            remarks.append(f"{sentence.format(name)}{at}.")
    return remarks


def _check(optimum: Optimum) -> str:
    grid = f"a grid of {optimum.checks[0].points:,} points"
    if all(check.agrees for check in optimum.checks):
        return f"Solver: {optimum.solver}. It did as well as {grid}, or better."
    return f"Solver: {optimum.solver}. The best of {grid} was better, so the answer is based on that."
