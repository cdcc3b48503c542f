"""The best plan with an insert that was not chosen, set against the first plan."""

import numpy as np

from expert.advice.comparison import effects
from expert.advice.plans import ExplainedPlan, build_plan
from expert.advice.recommend import Options, PipelineResult, run_pipeline
from expert.advice.trace import Record, blocking_limits
from expert.errors import InputError
from expert.files.shop import Shop
from expert.machining.arrays import Ints
from expert.machining.wording import UnitFormatter, counted, listed
from expert.operations.explanation.step import ExplainedStep
from expert.operations.jobs.job import parse_job
from expert.operations.solving import solve
from expert.operations.stage import Stage
from expert.results.advice import Step
from expert.rules.matching import matcher_for
from expert.search.best_candidates import BestCandidates
from expert.search.selection import best_choice
from expert.search.space import SearchSpace

_WORTH_SAYING = 0.995
_MOST_MARKS = 3
_FACTORS = {
    "crawling": "it would cut far slower than usual",
    "bending": "it bends the work or the bar more",
    "size": "it holds the tolerance less well",
    "skin": "its first pass does not get as far under the skin",
    "steadier": "it pushes harder than a steadier set-up would",
    "too_light": "it takes a lighter cut than a less steady set-up would",
    "edge_lasts_a_pass": "an edge would not last one pass",
    "below_window": "it would cut below its window",
    "unfinished_hole": "its hole must still be reamed or bored",
    "default_ra": "it leaves a rougher surface",
    "bar_wasted": "a blade so wide wastes bar",
    "allowance": "it needs more stock left for finishing",
    "tie_break": "between near equals, smaller inserts with published figures come first",
}


def rival_step(result: PipelineResult, step: str, rows: Ints) -> tuple[str, str] | list[Record] | None:
    """A verdict and its sentences; or the limit that blocks each of these rows; or None if the job has no plan."""
    assert result.space is not None
    spaces = result.space.problems
    index = [space.name for space in spaces].index(step)
    own = _searched(spaces[index], rows)
    if not own.scores.any():
        return blocking_limits(own.problem, np.arange(len(own.problem)))
    if not result.plans:
        return None
    best, words = result.plans[0], UnitFormatter(result.advice.job.units)
    if best.steps[index].row in rows:
        return "chosen", f"{_name(best.steps[index].step, words)} is the insert of plan 1."
    # The other step may keep an insert of the advice, or share this one and save a change of tool.
    partners = np.union1d(rows, [solved.row for plan in result.plans for solved in plan.steps])
    space = SearchSpace(
        [own if other is spaces[index] else _searched(other, partners) for other in spaces], result.space.settings
    )
    choice = best_choice(space)
    if choice is None:
        return "limit", "It keeps every limit only with an allowance for finishing that the other step cannot take."
    return _compared(build_plan(solve(space, choice), 0), result, index, words)


def outside_catalog(result: PipelineResult, code: str, shop: Shop) -> str:
    """What the job would come to if it named this insert as its own."""
    advice = result.advice
    try:
        job = parse_job({**advice.job.given, "inserts": [code]})
        named = run_pipeline(job, shop, Options(1, "exhaustive")).advice
    except InputError as error:
        return f"{error.cause[0].upper()}{error.cause[1:].rstrip('.')}."
    lead = "Named alone under inserts,"
    if not named.plans:
        return f"{lead} it has no plan. {named.problems[0].text}"
    against = (
        f" Against plan 1: {_lowered(effects(named.plans[0], advice.plans[0], UnitFormatter(job.units)))}"
        if advice.plans
        else ""
    )
    return f"{lead} it gets a plan for the whole job; see that plan's warnings.{against}"


def _searched(step: Stage, rows: Ints) -> BestCandidates[Stage]:
    """Every setting of those rows that the rules kept, whether or not the search met them."""
    among = np.flatnonzero(np.isin(step.narrowing.kept, rows))
    return BestCandidates(type(step)(step.context, step.name, step.narrowing, step.relaxation, among)).evaluate_all()


def _compared(rival: ExplainedPlan, result: PipelineResult, index: int, words: UnitFormatter) -> tuple[str, str]:
    best, step = result.plans[0], rival.steps[index].step
    solved, chosen = rival.steps[index], best.steps[index]
    count, cut = len(step.passes), step.passes[0]
    feed, speed = words(cut.fn_mm_rev, "feed"), words(cut.vc_m_min, "speed")
    data = f"{counted(count)} pass{'es' * (count > 1)} at {feed} and {speed}"
    lost = 1 - rival.plan.score / best.plan.score
    if lost > 0:
        standing = f"scores {f'{lost:.1%}' if lost >= 0.001 else 'under 0.1%'} lower"
    else:
        standing = "ties with plan 1" if lost == 0 else f"scores {-lost:.1%} higher, so the search missed it"
    sentences = [f"Its best plan, {_name(step, words)} in {data}, {standing}."]
    sentences.append(f"Against plan 1: {_lowered(effects(rival.plan, best.plan, words))}")
    if lost > 0:
        sentences += _marks_against(solved, chosen)
    if rival.two_tools and not best.two_tools:
        sentences.append("It needs a second tool, where plan 1 uses one.")
    ranks = [str(one.plan.rank) for one in result.plans if one.steps[index].row == solved.row]
    sentences += [f"It is in plan {listed(ranks)}."] if ranks else []
    return "worse" if lost > 0 else "as-good", " ".join(sentences)


def _marks_against(solved: ExplainedStep, chosen: ExplainedStep) -> list[str]:
    """The preferences that it misses and plan 1 meets, and the other factors of the score in which it is behind."""
    context = solved.problem.context
    inference, matcher = context.inferences[solved.problem.name], matcher_for(context.offers)
    marks = []
    for firing in sorted(inference.firings, key=lambda firing: -firing.rule.weight):
        if wanted := firing.rule.prefer or firing.rule.insist:
            missed = matcher.meeting(firing.rule.only_for, inference.facts) & ~matcher.meeting(wanted, inference.facts)
            if missed[solved.row] and not missed[chosen.row]:
                marks.append(f"It misses what rule {firing.rule_id} prefers: {firing.text}")
    own, others = solved.problem.scorer.factors(solved.cuts), chosen.problem.scorer.factors(chosen.cuts)
    behind = [text for name, text in _FACTORS.items() if name in own and own[name][0] < _WORTH_SAYING * others[name][0]]
    return marks[:_MOST_MARKS] + [f"{text[0].upper()}{text[1:]}." for text in behind]


def _name(step: Step, words: UnitFormatter) -> str:
    return step.insert.owned_as or words.insert(step.insert.code, step.insert.grade or "")


def _lowered(sentence: str) -> str:
    return sentence if sentence.startswith("Ra ") else sentence[0].lower() + sentence[1:]
