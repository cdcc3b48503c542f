"""Say why an insert is not in the first plan. Screens, rules and limits come from the trace; a comparison is run."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from expert.advice.recommend import PipelineResult
from expert.audit.compare_insert import outside_catalog, rival_step
from expert.audit.labels import limit_words
from expert.audit.replay import changed_parts, run_again
from expert.catalog.owned import matching_rows
from expert.catalog.tool_table import ToolTable
from expert.errors import errors_at
from expert.files.shop import Shop
from expert.machining.arrays import Ints
from expert.machining.codes import parse_code
from expert.machining.wording import UnitFormatter, ansi_spelling, listed
from expert.operations.owned_tools import matching_tools
from expert.operations.tool_codes import read_tool_code
from expert.results.advice import plain
from expert.results.trace import Blocked, RulesPart, Trace, unpacked
from expert.results.trace_files import TraceFile

_MOST_RULES_NAMED = 4


@dataclass(frozen=True)
class Finding:
    """The result for the insert in one step, or in the whole job where `step` is None.

    `verdict` is chosen, worse, as-good, limit, rule, screen, absent, no-plan or unknown.
    """

    step: str | None
    verdict: str
    text: str


@dataclass(frozen=True)
class WhyNot:
    code: str
    findings: tuple[Finding, ...]

    def to_dict(self) -> dict[str, Any]:
        return dict(plain(self))


def why_not(result: PipelineResult, code: str, shop: Shop) -> WhyNot:
    """Say why an insert was or was not chosen. The code may leave out nose radius, chipbreaker and grade."""
    return _InsertQuery(Trace.from_dict(result.advice.trace()), code, shop, result).answer()


def why_not_in_trace(file: TraceFile, code: str, shop: Shop) -> WhyNot:
    """Answer from a stored trace. The job is run again only if the knowledge is unchanged."""
    if changed := changed_parts(file.trace, shop):
        obstacle = f"the {listed(changed)} changed since the trace was made"
    elif file.edited:
        obstacle = "the file was edited after it was made"
    elif file.record["advice"]["plans"] != (result := run_again(file, shop)).advice.to_dict()["plans"]:
        obstacle = "running it again gives different advice"
    else:
        return why_not(result, code, shop)
    return _InsertQuery(file.trace, code, shop, obstacle).answer()


class _InsertQuery:
    """Find what happened to one insert. `live` is the job run again, or the reason why it cannot be."""

    def __init__(self, trace: Trace, code: str, shop: Shop, live: PipelineResult | str) -> None:
        self.trace, self.code, self.shop, self.live = trace, code, shop, live
        self.words = UnitFormatter(trace.advice.job.units)
        names = [name.partition(", ") for name in trace.catalog.inserts]
        columns = {"code": [name[0] for name in names], "grade": [name[2] for name in names]}
        self.offers = ToolTable({column: np.array(texts, dtype=str) for column, texts in columns.items()})
        self.screened_out = [unpacked(screen.rules_out, len(names)) for screen in trace.catalog.screens]
        self.passed = ~np.logical_or.reduce([np.zeros(len(names), bool), *self.screened_out])
        self.name, self.matched = " ".join(code.split()), matching_tools(code, self.offers)
        if ansi_spelling(code) or not (self.matched.any() or read_tool_code(code)):
            with errors_at("why-not"):
                parsed = parse_code(code)
            self.name = self.words.insert(parsed.iso, parsed.grade or "")
            self.matched = matching_rows(code, self.offers) if names else np.zeros(0, bool)

    def answer(self) -> WhyNot:
        if not self.matched.any():
            findings = [Finding(None, "absent", self._absent())]
        elif not (self.matched & self.passed).any():
            findings = [Finding(None, "screen", self._screened())]
        elif not any(part.left or part.narrowing for part in self.trace.rules):
            findings = [self._no_plan()]
        else:
            findings = [self._in_step(part) for part in self.trace.rules]
        return WhyNot(self.name, tuple(findings))

    def _absent(self) -> str:
        group = self.trace.advice.material.iso_group
        if self.trace.advice.job.inserts:
            sentences = [f"The job chooses only among its own inserts for ISO {group}, and {self.name} is not one."]
        else:
            sentences = [f"The catalog does not offer {self.name} for ISO {group}.", self._same_size()]
        if not isinstance(self.live, str):
            sentences.append(outside_catalog(self.live, self.code, self.shop))
        return " ".join(filter(None, sentences))

    def _same_size(self) -> str:
        if not ansi_spelling(self.code):
            return ""
        code = parse_code(self.code)
        size, offers = f"{code.letters} {code.numbers[0]} ", zip(self.offers["code"], self.offers["grade"], strict=True)
        # The same code in other grades comes first.
        near = sorted(((str(a), str(b)) for a, b in offers if size in a), key=lambda offer: code.iso not in offer[0])
        names = [self.words.insert(*offer) for offer in near[:3]] + ["others"] * (len(near) > 3)
        return f"In that shape and size it has {listed(names)}." if names else ""

    def _screened(self) -> str:
        row = min(np.flatnonzero(self.matched), key=lambda row: sum(out[row] for out in self.screened_out))
        screens = zip(self.trace.catalog.screens, self.screened_out, strict=True)
        return f"{self.name} {listed([screen.fault for screen, out in screens if out[row]])}."

    def _no_plan(self, step: str | None = None) -> Finding:
        causes = " ".join(problem.text for problem in self.trace.advice.problems)
        lead = "No rule removed it, but the job" if step else "The job"
        return Finding(step, "no-plan", f"{lead} has no plan with any insert. {causes}".strip())

    def _in_step(self, part: RulesPart) -> Finding:
        """Rows count the inserts that passed the screens, as the trace's rules and the search do."""
        rows = np.flatnonzero(self.matched[self.passed])
        ruled_out = {removal.rule: np.zeros(len(rows), bool) for removal in part.narrowing}
        for removal in part.narrowing:
            ruled_out[removal.rule] |= unpacked(removal.rules_out, int(self.passed.sum()))[rows]
        against = sum(ruled_out.values(), np.zeros(len(rows), int))
        if against.all():
            nearest = int(against.argmin())
            rules = [rule for rule, out in ruled_out.items() if out[nearest]]
            return Finding(part.step, "rule", self._ruled_out(part, rules, rows, int(rows[nearest])))
        rows = rows[against == 0]
        if not isinstance(self.live, str):
            rival = rival_step(self.live, part.step, rows)
            if isinstance(rival, list):
                return self._blocked(part, [Blocked.from_dict(record) for record in rival], rows)
            return Finding(part.step, *rival) if rival else self._no_plan(part.step)
        return self._from_record(part, rows, self.live)

    def _from_record(self, part: RulesPart, rows: Ints, obstacle: str) -> Finding:
        first = [step for plan in self.trace.advice.plans[:1] for step in plan.steps if step.operation == part.step]
        for row in rows.tolist():
            if any(
                self.words.insert(step.insert.code, step.insert.grade or "") == self._row_name(row) for step in first
            ):
                return Finding(part.step, "chosen", f"{self._row_name(row)} is the insert of plan 1.")
        recorded = self.trace.blocked.get(part.step, [])
        blocked = [limit for limit in recorded if limit.insert in rows]
        if len(blocked) >= len(rows):
            return self._blocked(part, blocked, rows)
        if not self.trace.advice.plans:
            return self._no_plan(part.step)
        text = f"No rule removed it. To compare its best plan the job must be run again, but {obstacle}."
        return Finding(part.step, "unknown", text)

    def _ruled_out(self, part: RulesPart, rules: list[str], rows: Ints, row: int) -> str:
        texts = {fired.rule: fired.text for fired in part.fired}
        causes = " ".join(f"{texts.get(rule, '')} ({rule})" for rule in rules[:_MOST_RULES_NAMED])
        by = f"rule{'s' * (len(rules) > 1)} {listed(rules)}"
        if len(rows) == 1:
            return f"{self._row_name(row)} is removed by {by}. {causes}"
        return (
            f"Rules remove all {len(rows)} that fit this code. The nearest, {self._row_name(row)}, fails {by}. {causes}"
        )

    def _blocked(self, part: RulesPart, blocked: list[Blocked], rows: Ints) -> Finding:
        if not blocked:
            return self._no_plan(part.step)
        limit = min(blocked, key=lambda one: abs(one.value - one.bound) / max(abs(one.bound), 1e-9))
        what, value, allowed, setter = limit_words(limit, self.words)
        who = self._row_name(limit.insert)
        lead = f"{who} breaks a limit" if len(rows) == 1 else f"All {len(rows)} that are left break a limit. With {who}"
        because = "".join(f" {fired.text}" for fired in part.fired if fired.rule == limit.rule)
        demand = f"{setter} {'needs' if limit.side == 'at_least' else 'allows'} {allowed}"
        return Finding(part.step, "limit", f"{lead}: at best the {what} is {value}, and {demand}.{because}")

    def _row_name(self, row: int) -> str:
        place = np.flatnonzero(self.passed)[row]
        return self.words.insert(str(self.offers["code"][place]), str(self.offers["grade"][place]))
