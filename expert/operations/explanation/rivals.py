"""The closest rival of the chosen tool, and what decided between them."""

from typing import NamedTuple

import numpy as np

from expert.machining.arrays import Ints
from expert.machining.wording import listed, minutes
from expert.operations.cuts import Cuts
from expert.operations.explanation.step import ExplainedStep
from expert.operations.stage import Stage
from expert.results.advice import Reason
from expert.search.problem import grid

# The tools that the rules like best are tried at the chosen levels, and the best of those at every feed and depth.
_TRIED, _REFINED = 250, 3
_WORTH_SAYING = 0.015
TIE_BREAK = 0.03
"""A preference this light is worth telling only where nothing else decided."""
_FACTORS = {
    "bending": "pushes too hard for this set-up",
    "steadier": "pushes too hard for this set-up",
    "too_light": "would take a lighter cut than this set-up allows",
    "size": "would hold the size less well",
    "skin": "would not get under the skin",
    "edge_lasts_a_pass": "would not last one pass",
    "below_window": "would cut below its window",
    "default_ra": "leaves a rougher surface",
}


class _Rival(NamedTuple):
    cuts: Cuts
    at: int

    @property
    def row(self) -> int:
        return int(self.cuts.problem.rows[self.cuts.settings.position[self.at]])


def against_rival(explained: ExplainedStep, finishes_too: bool) -> Reason | None:
    """Say which tool came second in this step, and by what. None if no other can do the step."""
    if (rival := _closest(explained)) is None:
        return None
    chosen, other = _names(explained, rival.row)
    own, theirs = explained.problem.scorer.factors(explained.cuts), rival.cuts.problem.scorer.factors(rival.cuts)
    behind = {name: float(theirs[name][rival.at] / own[name][0]) for name in own if name in theirs}
    worse, better = _figures(explained, rival)
    worst = min(behind, key=behind.__getitem__)
    opening = f"{chosen[0].upper()}{chosen[1:]} beat {other}, which"
    if finishes_too and rival.cuts.score[rival.at] > explained.cuts.score[0]:
        gain = f"{listed(better)} in this step" if better else "suits this step slightly better"
        return Reason("tool", f"{opening} {gain}, but not enough to pay for a second tool.")
    if behind[worst] < 1 - _WORTH_SAYING and worst == "rule_fit":
        narrowing = explained.problem.narrowing
        shared = narrowing.reasons(rival.row)
        missed = (one for one in narrowing.reasons(explained.row) if one not in shared)
        firing = max(missed, key=lambda one: one.rule.weight, default=None)
        if firing and (firing.rule.weight > TIE_BREAK or not worse):
            figures = f"{listed(worse)}, and" if worse else f"{listed(better or ['costs within 2% of it'])}, but"
            return Reason(firing.rule_id, f"{opening} {figures} suits the job less. {firing.text}")
    if behind[worst] < 1 - _WORTH_SAYING and worst in _FACTORS:
        worse.append(_FACTORS[worst])
    if worse:
        return Reason("tool", f"{opening} {listed(worse)}.")
    if rival.cuts.score[rival.at] > explained.cuts.score[0] * (1 + _WORTH_SAYING):
        return None
    tie = "; the smaller or better documented tool goes first" if behind.get("tie_break", 1) < 1 else ""
    return Reason("tool", f"{other[0].upper()}{other[1:]} is within 2% of {chosen} in time and cost{tie}.")


def _closest(explained: ExplainedStep) -> _Rival | None:
    chosen, genes = explained.problem, explained.genes
    everyone: Stage = chosen
    if len(chosen) < len(chosen.narrowing.kept):
        everyone = type(chosen)(chosen.context, chosen.name, chosen.narrowing, chosen.relaxation)
    others = np.flatnonzero(everyone.rows != explained.row)
    if not len(others):
        return None
    tried = others[np.argsort(-everyone.preference[others], kind="stable")[:_TRIED]]
    allowance, passes, feed, life = (levels.tolist() for levels in genes[1:])
    life = [min(life[0], everyone.counts[3] - 1)]
    best = _best(everyone, tried, grid(tried, allowance, passes, feed, life))
    cuts = everyone.evaluate(grid(best, allowance, *map(range, everyone.counts[1:])))
    at = int(cuts.score.argmax())
    return _Rival(cuts, at) if cuts.score[at] > 0 else None


def _best(problem: Stage, tried: Ints, candidates: Ints) -> Ints:
    return tried[np.argsort(-problem.evaluate(candidates).score, kind="stable")[:_REFINED]]


def _figures(explained: ExplainedStep, rival: _Rival) -> tuple[list[str], list[str]]:
    """What the rival does worse, and what it does better."""
    ours, theirs, at, words = explained.cuts, rival.cuts, rival.at, explained.words
    weights = explained.problem.scorer.weights
    worse: list[str] = []
    better: list[str] = []
    time = theirs.problem.scorer.time_min(theirs)[at] / ours.problem.scorer.time_min(ours)[0] - 1
    cost = (theirs.problem.scorer.cost(theirs)[at] + 1e-9) / (ours.problem.scorer.cost(ours)[0] + 1e-9) - 1
    change, verb, more, less = (
        (time, "takes", "longer", "less time") if "time" in weights else (cost, "costs", "more", "less")
    )
    if abs(change) > _WORTH_SAYING:
        (worse if change > 0 else better).append(f"{verb} {abs(change):.0%} {more if change > 0 else less}")
    if "tool_life" in weights and theirs.life_min[at] < 0.85 * ours.life_min[0]:
        worse.append(f"lasts {minutes(theirs.life_min[at])} against {minutes(ours.life_min[0])}")
    if "finish" in weights and ours.problem.leaves_finish and theirs.ra_um[at] > 1.03 * ours.ra_um[0]:
        worse.append(f"leaves Ra {words(theirs.ra_um[at], 'roughness')} against {words(ours.ra_um[0], 'roughness')}")
    if "power" in weights and theirs.power_kw[at] > 1.03 * ours.power_kw[0]:
        worse.append(f"needs {words(theirs.power_kw[at], 'power')} against {words(ours.power_kw[0], 'power')}")
    return worse, better


def _names(explained: ExplainedStep, rival_row: int) -> tuple[str, str]:
    """The chosen tool and its rival. A long description that they share is left out."""
    offers, rows = explained.context.offers, (explained.row, rival_row)
    codes = [offers["code"].item(row) for row in rows]
    grades = [grade if isinstance(grade := offers["grade"].item(row), str) else "" for row in rows]
    if codes[0] == codes[1] and all(grades) and not codes[0].isupper():
        return f"grade {grades[0]}", f"grade {grades[1]}"
    return explained.words.insert(codes[0], grades[0]), explained.words.insert(codes[1], grades[1])
