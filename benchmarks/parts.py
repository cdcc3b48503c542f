"""Whole parts: how many get a plan, whether their programs cut to size, and how good their tool sets are.

    python -m benchmarks.parts SHARED [PARTS BLANKS]

SHARED is the folder with tools/check_part.py and data/parts/.
"""

import json
import math
import re
import runpy
import statistics
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import shapely
from shapely import Polygon, affinity

from benchmarks.interpreter import share_interpreter
from benchmarks.part_samples import seeded_part
from expert.files.shop import Shop
from expert.parts.planning import PlannedPart, run_part
from expert.parts.reading import parse_part, read_part
from expert.parts.shape.profiles import arc_points
from expert.reports.parts.program import part_programs
from expert.results.part import PartAdvice
from expert.search.tool_sets import each_alone, enumerated_tools, greedy_tools

Checker = Callable[[PartAdvice], list[str]]
TEN_FEATURES = {
    "material": "4140",
    "quantity": 200,
    "outside": [
        {"length": 16, "thread": "M30x2", "chamfer": 1.5},
        {"length": 5, "diameter": 26.8},
        {"length": 12, "diameter": "35 k6", "ra_max": 0.8, "chamfer": 1},
        {"length": 1.6, "diameter": 33},
        {"length": 6, "diameter": 35},
        {"length": 10, "diameter": 35, "to_diameter": 45},
        {"length": 5, "diameter": 45, "to_diameter": 55, "radius": -5},
        {"length": 10, "diameter": 58, "end_chamfer": 1},
    ],
    "inside": [{"length": 14, "diameter": "18 H8", "chamfer": 0.5}, {"length": 20, "diameter": 8}],
}
_MOST_SETS = 200_000
_SAME_CONTOUR_MM = 0.05


def checker(shared: Path) -> Checker:
    """The outside checker, which cuts the stock with the LinuxCNC programs."""
    share_interpreter()
    faults = runpy.run_path(str(shared / "tools" / "check_part.py"))["faults"]
    # It uses MultiPoint only for convex hulls. A line through the points has the same hull, and is built far sooner.
    faults.__globals__["MultiPoint"] = shapely.linestrings

    def check(advice: PartAdvice) -> list[str]:
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, f"{number}.ngc") for number in range(len(advice.setups))]
            for path, program in zip(paths, part_programs(advice, "linuxcnc"), strict=True):
                path.write_text(program, encoding="ascii")
            return list(faults(json.loads(json.dumps(advice.to_dict())), paths))

    return check


def contour_error_mm(outline: Any, text: str) -> float:
    """From an outline to the contour in its author's text file, whichever way round it lies and at its size."""
    points: list[tuple[float, float]] = []
    for line in re.findall(r"(?m)^G\d.*", text):
        words = {letter: float(number) for letter, number in re.findall(r"([A-Z])(-?[\d.]+)", line)}
        end, radius = (words["Z"], words["X"]), math.hypot(words.get("I", 0), words.get("K", 0))
        points += arc_points(points[-1], end, radius if words["G"] == 3 else -radius)[1:] if radius else [end]
    author, ours = Polygon(points), Polygon([(z, diameter / 2) for z, diameter in outline])
    scale = round(ours.bounds[3] / author.bounds[3])
    author = affinity.scale(author, scale, scale, origin=(0, 0))
    ways = affinity.translate(author, -author.bounds[2]), affinity.scale(author, -1, 1, origin=(0, 0))
    return float(min(ours.hausdorff_distance(way) for way in ways))


def drawings(shared: Path, check: Checker) -> None:
    read = cut = 0
    for path in sorted((shared / "data" / "parts").glob("*.dxf")):
        part = read_part(path, {"material": "1045"})
        advice, text = run_part(part, Shop()).advice, path.with_suffix(".txt").read_text(encoding="utf-8")
        error_mm = contour_error_mm([(z, 2 * r) for z, r in part.shape.ring], text)
        wrong = check(advice) if advice.setups else [advice.problems[0].text]
        read, cut = read + (error_mm <= _SAME_CONTOUR_MM), cut + (not wrong)
        print(f"{path.name}: {error_mm:.3f} mm from its author's contour; {wrong or 'cut'}")
    print(f"{read} drawings read within {_SAME_CONTOUR_MM} mm, {cut} cut with no fault")


def seeded(count: int, blank: bool, check: Checker) -> list[PlannedPart]:
    planned, refused, faulty, times_s = [], Counter[str](), 0, []
    for seed in range(count):
        started_s = time.process_time()
        result = run_part(parse_part(seeded_part(seed, blank)), Shop())
        times_s.append(time.process_time() - started_s)
        if wrong := check(result.advice) if result.choice else [result.advice.problems[0].text]:
            print(
                f"{'blank' if blank else 'part'} {seed}: {'FAULT' if result.choice else 'no plan'}: {wrong[0]}",
                flush=True,
            )
        faulty += bool(result.choice and wrong)
        refused.update(problem.key for problem in result.advice.problems[:1])
        planned += [result] * bool(result.choice)
    two = sum(len(one.advice.setups) == 2 for one in planned)
    features = Counter(
        feature for one in planned for feature in {op.feature for setup in one.advice.setups for op in setup.operations}
    )
    print(
        f"{len(planned)} of {count} planned, {two} in two set-ups, {faulty} with a fault; refused for {dict(refused)}"
    )
    print(
        f"parts with each feature: {dict(features)}; "
        f"median {statistics.median(times_s):.2f} s, most {max(times_s):.2f} s"
    )
    return planned


def tool_sets(planned: list[PlannedPart]) -> None:
    """Each figure is in the search's own measure: the estimated minutes, with tool changes and setting."""
    choices = [one.choice for one in planned if one.choice]
    gaps = [one.found.cost / best.cost - 1 for one in choices if (best := enumerated_tools(one.problem, _MOST_SETS))]
    within = sum(gap <= 0.01 for gap in gaps)
    print(f"{len(gaps)} of {len(choices)} enumerated: {within} within 1%, the worst {max(gaps):.2%} above")
    for name, rival in (("each tool alone", each_alone), ("a greedy choice", greedy_tools)):
        rivals = [rival(one.problem) for one in choices]
        gains = [1 - one.found.cost / other.cost for one, other in zip(choices, rivals, strict=True)]
        ours, theirs = (
            statistics.mean(len(one.tools) for one in sets) for sets in ([one.found for one in choices], rivals)
        )
        better = sum(gain > 1e-6 for gain in gains)
        print(
            f"over {name}: mean {statistics.mean(gains):.1%}, most {max(gains):.1%}, better in {better}; "
            f"{ours:.1f} tools for {theirs:.1f}"
        )


def speed() -> None:
    times_s = []
    for seed in range(6):
        started_s = time.process_time()
        advice = run_part(parse_part(TEN_FEATURES), Shop(), seed).advice
        times_s.append(time.process_time() - started_s)
    count = sum(len(setup.operations) for setup in advice.setups)
    print(
        f"ten features, {count} operations: {times_s[0]:.2f} s of CPU at first, "
        f"then {statistics.median(times_s[1:]):.2f} s"
    )


def main(shared: Path, parts: int = 200, blanks: int = 30) -> None:
    check = checker(shared)
    speed()
    drawings(shared, check)
    tool_sets(seeded(blanks, True, check) + seeded(parts, False, check))


if __name__ == "__main__":
    main(Path(sys.argv[1]), *map(int, sys.argv[2:]))
