"""Run sheets: which test cuts to make, and in what order."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from expert.errors import InputError
from expert.files.headers import fold, split_unit
from expert.machining.numerals import parse_number
from expert.trials.factors import level_key
from expert.trials.options import chosen_name, errors_for

KINDS = {
    "factorial": ("full-factorial",),
    "composite": ("ccd", "central-composite", "face-centred", "face-centered"),
    "latin": ("lhs", "latin-hypercube"),
}
MAX_RUNS = 10_000
MAX_FACTORS = 12
_LATIN_RUNS_A_FACTOR = 10
_LATIN_TRIES = 30

Value = float | str


@dataclass(frozen=True)
class FactorRange:
    """A factor to vary: anywhere from `low` to `high`, or only at its `levels`."""

    name: str
    low: float = 0.0
    high: float = 0.0
    levels: tuple[Value, ...] = ()

    def at(self, share: float) -> float:
        """The value this far along the range, rounded to a thousandth of the range or finer, as a dial can be set."""
        if share in (0, 1):
            return self.high if share else self.low
        value = round(self.low + share * (self.high - self.low), 3 - math.floor(math.log10(self.high - self.low)))
        return min(max(value, self.low), self.high)


@dataclass(frozen=True)
class RunSheet:
    headers: list[str]
    rows: list[list[Value]]


def parse_span(text: str) -> FactorRange:
    """A factor as typed: a range, or a list of values or names.

    >>> parse_span("vc=100:200").high, parse_span("chipbreaker=PM,PF").levels
    (200.0, ('PM', 'PF'))
    """
    name, _, values = (part.strip() for part in text.partition("="))
    if not name or not values:
        raise InputError(f"expected NAME=LOW:HIGH or NAME=A,B,C, got {text[:60]!r}", "factor")
    for mark in (":", ".."):
        if mark in values:
            with errors_for(name):
                low, high = (parse_number(end) for end in values.split(mark, 1))
            if not 1e-12 < high - low < 1e15:
                raise InputError(f"expected the low end and then a higher one, got {values!r}", name)
            return FactorRange(name, low, high)
    cells = [cell.strip() for cell in values.split(",")]
    if not all(cells) or len(set(map(level_key, cells))) < len(cells):
        raise InputError(f"expected different values separated by commas, got {values[:60]!r}", name)
    if re.fullmatch(r"[0-9.]+ ?- ?[0-9.]+", values):
        raise InputError(f"write a range with a colon: {values.replace('-', ':')}", name)
    try:
        return FactorRange(name, levels=tuple(map(parse_number, cells)))
    except InputError:
        return FactorRange(name, levels=tuple(cells))


def run_sheet(
    spans: Sequence[FactorRange],
    kind: str = "factorial",
    responses: Sequence[str] = (),
    levels: int = 3,
    runs: int | None = None,
    replicates: int = 1,
    centre_points: int = 1,
    seed: int = 0,
) -> RunSheet:
    """List the runs in random order, so that wear and warm-up are not mistaken for the effect of a factor."""
    headers = ["run", "setting", *(span.name for span in spans), *responses]
    if not 0 < len(spans) <= MAX_FACTORS:
        raise InputError(f"expected 1 to {MAX_FACTORS} factors, such as vc=100:200; got {len(spans)}", "factor")
    names = [fold(split_unit(header)[0]) for header in headers]
    if twice := [header for index, header in enumerate(headers) if names[index] in names[:index]]:
        raise InputError("two columns of the sheet would have this name", twice[0])
    random = np.random.default_rng(seed)
    kind = chosen_name(kind, KINDS, "kind")
    if runs and kind != "latin":
        raise InputError(f"a {kind} design sets its own number of runs; use --kind latin", "runs")
    if kind == "latin":
        settings = _latin(spans, _within_limit(runs or _LATIN_RUNS_A_FACTOR * len(spans)), random)
    else:
        settings = _factorial(spans, levels) if kind == "factorial" else _composite(spans, centre_points)
    order = random.permutation(_within_limit(len(settings) * replicates)) % len(settings)
    numbers = {setting: number for number, setting in enumerate(dict.fromkeys(settings), 1)}
    blanks = [""] * len(responses)
    rows: list[list[Value]] = [[run, numbers[settings[at]], *settings[at], *blanks] for run, at in enumerate(order, 1)]
    return RunSheet(headers, rows)


def _within_limit(runs: int) -> int:
    if runs > MAX_RUNS:
        raise InputError(f"the sheet would have {runs:,} runs, above the limit of {MAX_RUNS:,}", "factor")
    return runs


def _factorial(spans: Sequence[FactorRange], levels: int) -> list[tuple[Value, ...]]:
    _within_limit(math.prod(len(span.levels) or levels for span in spans))
    return list(product(*(span.levels or [span.at(step / (levels - 1)) for step in range(levels)] for span in spans)))


def _composite(spans: Sequence[FactorRange], centre_points: int) -> list[tuple[Value, ...]]:
    """The corners, the middle of each face and the centre of the ranges, at each level of the listed factors."""
    ranged = [span for span in spans if not span.levels]
    listed = [span for span in spans if span.levels]
    if len(ranged) < 2:
        raise InputError("a composite design needs two factors with a range, such as vc=100:200", "factor")
    centre = (0.5,) * len(ranged)
    faces = [(*centre[:axis], end, *centre[axis + 1 :]) for axis in range(len(ranged)) for end in (0, 1)]
    shares = [*product((0, 1), repeat=len(ranged)), *faces, *[centre] * centre_points]
    _within_limit(len(shares) * math.prod(len(span.levels) for span in listed))
    settings = []
    for chosen, point in product(product(*(span.levels for span in listed)), shares):
        values = dict(zip(listed, chosen, strict=True))
        values |= {span: span.at(share) for span, share in zip(ranged, point, strict=True)}
        settings.append(tuple(values[span] for span in spans))
    return settings


def _latin(spans: Sequence[FactorRange], runs: int, random: np.random.Generator) -> list[tuple[Value, ...]]:
    """Draw a Latin hypercube. Of several draws, keep the one whose two nearest runs are farthest apart."""
    from scipy.spatial import KDTree

    ranks = np.tile(np.arange(runs)[:, None], len(spans))
    draws = (random.permuted(ranks, axis=0) for _ in range(_LATIN_TRIES if runs <= 1000 else 1))
    best = max(draws, key=lambda draw: KDTree(draw).query(draw, k=2)[0][:, 1].min())
    return [
        tuple(
            span.levels[rank * len(span.levels) // runs] if span.levels else span.at(rank / (runs - 1))
            for span, rank in zip(spans, row, strict=True)
        )
        for row in best.tolist()
    ]
