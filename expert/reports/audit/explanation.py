"""Explain a piece of advice to a machinist, from its trace alone."""

from collections.abc import Mapping
from typing import Any

from rich.console import Group, RenderableType
from rich.text import Text

from expert.audit.labels import GAVE_WAY, TERMS, in_words
from expert.errors import InputError
from expert.files.safe_text import printable
from expert.machining.wording import UnitFormatter, listed
from expert.operations.jobs.keys import JOB_KEYS
from expert.operations.rulebooks import ADVICE
from expert.reports.audit.plans import answer_sections, plan_sections
from expert.reports.tables import section
from expert.results.trace import Fired, RulesPart, SearchPart, Snap, Trace
from expert.results.trace_files import TraceFile
from expert.rules.vocabulary import UNIT_KINDS

EDITED = "This file was edited after it was made: its checksum does not match. Do not rely on it."
_LONGEST_VALUE = 200
_EFFECTS = {
    "refuse": "refusal",
    **dict.fromkeys(("require", "exclude", "insist"), "demand"),
    "prefer": "preference",
    "limit": "limit",
    "scale": "correction",
    "warn": "warning",
    "conclude": "finding",
}


def render_explanation(file: TraceFile, plan: int = 1) -> RenderableType:
    """Render the job, the answer and how it was reached. `plan` is the rank of the plan to show in detail."""
    trace = file.trace
    ranks = [one.rank for one in trace.plans]
    if plan not in ranks and (ranks or plan != 1):
        raise InputError(f"expected a plan of the trace, which has {len(ranks)}; got {plan}", "plan", file.place)
    words = UnitFormatter(trace.advice.job.units)
    parts: list[RenderableType] = [Text(printable(trace.advice.job.name or "Unnamed job"), style="bold")]
    parts += section("Warning", [EDITED] * file.edited, "red")
    parts += section("The job", _job_lines(trace, words))
    parts += answer_sections(trace, plan, words)
    parts += section("The inserts to choose from", _catalog_lines(trace))
    for rules in trace.rules:
        parts += section(f"How the rules narrowed them for {rules.step}", _narrowing_lines(rules, words))
    parts += section("The search", _search_lines(trace.search, words) if trace.search else [])
    parts += plan_sections(trace, plan, words)
    parts += section("The other rules that applied", _other_rule_lines(trace, words))
    return Group(*parts, *section("About this record", _record_lines(file)))


def _job_lines(trace: Trace, words: UnitFormatter) -> list[str]:
    material = trace.advice.material
    given = [f"{_spaced(key)} {_value(value)}" for key, value in trace.job.given.items() if key != "name"]
    defaults = [
        f"{_spaced(key)} {_measure(value, JOB_KEYS[key].kind if key in JOB_KEYS else None, words)}"
        for key, value in trace.job.defaults.items()
    ]
    return [
        f"Given (bare numbers are {words.units}): {'; '.join(given)}.",
        f"The material is {material.name}, in ISO group {material.iso_group} ({material.code}).",
        *([f"Not given, so taken as: {'; '.join(defaults)}."] if defaults else []),
        *trace.job.assumptions,
    ]


def _catalog_lines(trace: Trace) -> list[str]:
    whose = "The job's own list" if trace.advice.job.inserts else "The catalog"
    count, group = len(trace.catalog.inserts), trace.advice.material.iso_group
    lines = [f"{whose} offers {count} for ISO {group}, counting each code in each of its grades."]
    return lines + [
        f"Removed: {screen.removed}, each of which {screen.fault}. That leaves {screen.left}."
        for screen in trace.catalog.screens
        if screen.removed
    ]


def _narrowing_lines(rules: RulesPart, words: UnitFormatter) -> list[str]:
    """List the rules that removed inserts, in order, and the rules that gave way."""
    fired = {one.rule: one for one in rules.fired}
    lines = [
        f"{removal.removed} removed, leaving {removal.left}: {_rule_line(fired[removal.rule], words)}"
        for removal in rules.narrowing
        if removal.removed and removal.rule in fired
    ]
    for clash in rules.clashes:
        lines.append(f"{clash.loser} gave way to {listed(clash.winners or ['the catalog'])}. {clash.text}")
    if rules.gave_way:
        given_up = listed(in_words(what, GAVE_WAY) for what in rules.gave_way)
        lines.append(f"No plan met every demand, so the search dropped {given_up}.")
    return lines + ([f"Left for {rules.step}: {rules.left}."] if rules.left or rules.narrowing else [])


def _other_rule_lines(trace: Trace, words: UnitFormatter) -> list[str]:
    """List each rule that fired but removed nothing, with its steps unless it fired in all of them."""
    steps: dict[str, list[str]] = {}
    for rules in trace.rules:
        listed_above = {removal.rule for removal in rules.narrowing if removal.removed}
        for fired in (fired for fired in rules.fired if fired.rule not in listed_above):
            kinds = list(dict.fromkeys(kind for effect, kind in _EFFECTS.items() if effect in fired.effects))
            line = f"{listed(kinds or ['rule']).capitalize()}: {_rule_line(fired, words)}"
            steps.setdefault(line, []).append(rules.step)
    return [
        line if len(among) >= len(trace.rules) else f"{listed(among).capitalize()}. {line}"
        for line, among in steps.items()
    ]


def _rule_line(fired: Fired, words: UnitFormatter) -> str:
    # A rule that asks for a fact to be absent has no cause that a reader could check.
    known = {name: value for name, value in fired.facts.items() if value is not None and name != "step"}
    causes = [f"{_spaced(name)}: {_fact(name, value, words)}" for name, value in known.items()]
    because = f", on {', '.join(causes)}" if causes else ""
    warning = f" It warns: {_value(fired.effects['warn'], 2000)}" if "warn" in fired.effects else ""
    return f"{fired.text}{warning} ({fired.rule}{because}. Source: {fired.source}.)"


def _search_lines(search: SearchPart, words: UnitFormatter) -> list[str]:
    weights = [f"{weight:.0%} {in_words(term, TERMS)}" for term, weight in search.objective.weights.items()]
    lines = [f"The objective, {search.objective.name}, asks for {listed(weights or ['nothing'])}."]
    tried = f"{search.candidates_tried:,} combinations of insert, passes, feed and speed"
    if not (progress := search.best_by_generation):
        return [*lines, f"It tried all {tried}. The best scores {search.best_score:.3f}; higher is better."]
    lines.append(
        f"It tried {tried}. Over {len(progress) - 1} generations, the best score went from "
        f"{progress[0]:.3f} to {progress[-1]:.3f}. Refining that plan and its closest rivals gave "
        f"{search.best_score:.3f}."
    )
    return lines + [_snap_line(snap, words) for snap in search.snaps]


def _snap_line(snap: Snap, words: UnitFormatter) -> str:
    def described(insert: Mapping[str, Any]) -> str:
        if "ic_mm" not in insert:
            return _value({name: value for name, value in insert.items() if name != "code"})
        size, nose = (_measure(insert.get(name), "length", words) for name in ("ic_mm", "re_mm"))
        breaker = f"chipbreaker {insert['chipbreaker']}" if insert.get("chipbreaker") else "no chipbreaker"
        point = _value(insert.get("nose_angle_deg"))
        return f"size {size}, nose {nose}, {point} degree point, {breaker}, grade {_value(insert.get('grade'))}"

    return (
        f"For {snap.step} the search ended on an insert that may not exist ({described(snap.searched)}). "
        f"The nearest real one, where refining began, is {words.insert(str(snap.snapped.get('code')))} "
        f"({described(snap.snapped)}), at a distance of {snap.distance:.2f}."
    )


def _record_lines(file: TraceFile) -> list[str]:
    trace = file.trace
    search = "the genetic search" if trace.options.search == "ga" else f"the {trace.options.search} search"
    hashes = "; ".join(f"{part} {digest[:12]}" for part, digest in trace.hashes.items())
    return [
        f"Made by insert-expert {trace.version} with {search} and seed {trace.options.seed}.",
        f"Hashes of the knowledge that it used: {hashes}.",
        EDITED if file.edited else "The checksum matches. `expert replay` shows whether the advice still holds.",
    ]


def _fact(name: str, value: Any, words: UnitFormatter) -> str:
    kind = term.kind if (term := ADVICE.words.facts.get(name)) else None
    return _measure(value, kind if kind in UNIT_KINDS else None, words)


def _measure(value: Any, kind: str | None, words: UnitFormatter) -> str:
    return words(value, kind) if kind and type(value) in (int, float) and abs(value) < 1e100 else _value(value)


def _value(value: Any, longest: int = _LONGEST_VALUE) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:g}"
    if isinstance(value, list):
        return ", ".join(map(_value, value))
    if isinstance(value, dict):
        return ", ".join(f"{_spaced(key)} {_value(item)}" for key, item in value.items())
    return "unknown" if value is None else str(value)[:longest]


def _spaced(name: str) -> str:
    return name.replace("_", " ").replace("iso ", "ISO ")
