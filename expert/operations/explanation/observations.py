"""What the shop's observations changed in a step, with the numbers, and the next cut worth trying."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from expert.machining.wording import UnitFormatter, counted, listed
from expert.operations.explanation.step import ExplainedStep
from expert.operations.learning import TRUSTED
from expert.results.advice import Reason
from expert.search.problem import grid
from expert.trials.observations.settings import CHATTER

if TYPE_CHECKING:
    from expert.trials.observations.records import Observation

_NAMES = {"life": "tool life", "ra": "Ra", "force": "cutting force"}
_KINDS = {"life": "time", "ra": "roughness", "force": "force"}
_MOST_NAMED = 3
# A cut this near one that went wrong may go wrong too.
_NEAR = 0.85
_WIDER = 1.03


def observation_reasons(explained: ExplainedStep, with_next_cut: bool) -> Iterator[Reason]:
    """A reason for each forecast that was learnt, and for chatter."""
    learning = explained.problem.learning
    texts = [_on_forecast(explained, response) for response in learning.learnt if _told(explained, response)]
    if learning.chattered and not explained.cuts.chatters[0]:
        shares, cuts = learning.settings.chatter, _settings(learning.chattered, explained.words)
        clear = f"{1 - shares['speed']:.0%} slower or {1 - shares['depth']:.0%} lighter"
        texts.append(f"This set-up had chatter at {cuts}, so the cut is at least {clear}.")
    if with_next_cut and (text := _next_cut(explained)):
        texts.append(text)
    return (Reason("observations", text) for text in texts)


def observation_warnings(explained: ExplainedStep) -> Iterator[str]:
    """Where the plan repeats a cut that went wrong."""
    cuts, words = explained.cuts, explained.words
    if cuts.chatters[0]:
        cure = "Free the values that the job holds" if explained.problem.fixed_speed else "Stiffen the set-up"
        yield f"Expect chatter: this set-up had it at {_settings(explained.problem.learning.chattered, words)}. {cure}."
    repeated: dict[str, list[Observation]] = {}
    for one in explained.problem.learning.symptoms:
        then = np.array([one.setting.vc_m_min, one.setting.fn_mm_rev, one.setting.ap_mm])
        ratios = np.array([cuts.pass_vc.max(), explained.fn, cuts.pass_ap_mm.max()]) / then
        if one.symptom != CHATTER and _same_tool(one, explained) and (np.minimum(ratios, 1 / ratios) >= _NEAR).all():
            repeated.setdefault(str(one.symptom), []).append(one)
    for symptom, some in repeated.items():
        yield f"The shop saw {symptom} with this tool at {_settings(some, words)}. See: expert troubleshoot {symptom}."


def cuts_used(explained: ExplainedStep, response: str) -> list[tuple["Observation", float, float]]:
    """Each cut behind a forecast, with its likeness to this step and the trust in its reading."""
    learning = explained.problem.learning
    learnt, kind = learning.learnt[response], learning.kinds(response, explained.genes.position)[0]
    rows = zip(learnt.evidence.cuts, learnt.likeness[kind], learnt.evidence.regression.trust, strict=True)
    return [(one, float(likeness), float(trust)) for one, likeness, trust in rows if likeness]


def _told(explained: ExplainedStep, response: str) -> bool:
    """A calibration takes the place of what was learnt, and nobody asks for the finish of roughing."""
    return not explained.calibration_for(response) and (response != "ra" or explained.problem.last)


def _on_forecast(explained: ExplainedStep, response: str) -> str:
    words, name, kind = explained.words, _NAMES[response], _KINDS[response]
    if not (used := cuts_used(explained, response)):
        edges = {one.tool.cutting_material for one in explained.problem.learning.learnt[response].evidence.cuts}
        return f"The {name} that the shop observed with {listed(sorted(edges))} says nothing of this tool."
    material = explained.context.job.material
    own = [one for one, *_ in used if one.work.alloy == material.alloy and _same_tool(one, explained)]
    shown = own or [one for one, *_ in used]
    tools = {words.insert(one.tool.code, one.tool.grade) for one in shown}
    works = {one.work.name for one in shown}
    tool = "this tool" if all(_same_tool(one, explained) for one in shown) else _one_or(tools, "like tools")
    source = f"{_cuts(len(shown))} with {tool} in {_one_or(works, 'like materials')}"
    source += f" gave {_span([one.measured[response] for one in shown], kind, words)}"
    expected = [one.textbook.values[response] for one in shown]
    longest_min = explained.context.constants.life.longest_min if response == "life" else np.inf
    if min(expected) > longest_min:
        source += f" against over {words(longest_min, kind)} expected"
    else:
        over = " or more" * (max(expected) > longest_min)
        source += f" against {_span([min(value, longest_min) for value in expected], kind, words)}{over} expected"
    if own and len(used) > len(own):
        source += f", and {_cuts(len(used) - len(own), 'like ')} added to that"
    elif not own:
        source += f", which counts in part ({max(likeness for _, likeness, _ in used):.0%})"
    textbook, now = (words.about(value, kind, 3) for value in explained.cuts.textbook_and_learnt(response))
    change = f"stays at {now}" if now == textbook else f"is {now}, not the textbook's {textbook}"
    text = f"Observed {name}: {source}. So at this setting it {change}."
    if response == "force" and explained.cuts.pass_expected_share.min() < 1:
        text += " The limits are still checked with the textbook's."
    if wild := [one for one, _, trust in used if trust < TRUSTED and one in shown]:
        named = listed(f"{words.about(one.measured[response], kind, 3)} ({one.id})" for one in wild[-_MOST_NAMED:])
        text += f" Far from what was expected, and so given little weight: {named}."
    return text


def _next_cut(explained: ExplainedStep) -> str | None:
    """Of the good cuts with this tool that keep every limit, the one whose forecast is least sure."""
    problem, genes, words = explained.problem, explained.genes, explained.words
    learning = problem.learning
    learnt = (one for one in learning.learnt if _told(explained, one) and learning.applies(one, genes.position)[0])
    if (response := next(learnt, None)) is None or (problem.fixed_speed and problem.fixed_fn):
        return None
    tried = problem.evaluate(grid(genes.position, genes.allowance, *map(range, problem.counts[1:])))
    good = (tried.score >= learning.settings.next_cut_score * explained.cuts.score[0]) & ~tried.chatters
    spreads = np.log(tried.spread(response)) * good
    spreads[spreads <= _WIDER * np.log(explained.cuts.spread(response)[0])] = 0
    # A quicker cut pays back what it teaches, so a slower one is named only where there is none.
    quicker = spreads * (tried.cut_time_min < explained.cuts.cut_time_min[0])
    spreads = quicker if quicker.any() else spreads
    best, name = int(np.argmax(spreads)), _NAMES[response]
    if not spreads[best]:
        return f"Next cut worth trying: this one. No other good cut would teach more about the {name}."
    values = (tried.max_per_candidate(one)[best] for one in (tried.pass_vc, tried.pass_fn, tried.pass_ap_mm))
    change = tried.cut_time_min[best] / explained.cuts.cut_time_min[0] - 1
    time = (
        "takes as long" if abs(change) < 0.005 else f"takes {abs(change):.0%} {'more' if change > 0 else 'less'} time"
    )
    return (
        f"Next cut worth trying: {_setting(*values, words=words)}. It keeps every limit, {time}, "
        f"and would teach most about the {name}."
    )


def _same_tool(one: "Observation", explained: ExplainedStep) -> bool:
    same_grade = one.tool.grade_assumed or one.tool.grade == explained.of_tool("grade")
    return bool(same_grade and one.tool.code == explained.of_tool("code"))


def _cuts(count: int, kind: str = "") -> str:
    return f"{counted(count)} {kind}cut{'s' * (count != 1)}"


def _one_or(names: set[str], several: str) -> str:
    return next(iter(names)) if len(names) == 1 else several


def _span(values: list[float], kind: str, words: UnitFormatter) -> str:
    low, high = (words.about(value, kind, 3) for value in (min(values), max(values)))
    return high if low == high else f"{low.split()[0]} to {high}"


def _setting(*values: float, words: UnitFormatter) -> str:
    vc, fn, ap = values
    return f"{words(vc, 'speed')}, {words(fn, 'feed')}, ap {words(ap, 'length')}"


def _settings(cuts: Iterable["Observation"], words: UnitFormatter) -> str:
    texts = [*dict.fromkeys(_setting(*one.setting.to_dict().values(), words=words) for one in cuts)]
    return " and at ".join(texts[-_MOST_NAMED:]) + ", among others" * (len(texts) > _MOST_NAMED)
