"""The observations that bear on one material, and the regression on them."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from expert.machining.arrays import Columns, Floats, Ints
from expert.trials.observations import likeness
from expert.trials.observations.records import Observation, Work
from expert.trials.observations.regression import Posterior, Regression, terms
from expert.trials.observations.settings import LearningSettings

# These bound the time that advice takes, however many cuts a shop has recorded.
MOST_OF_A_PAIR, MOST_IN_ALL = 60, 240


@dataclass(frozen=True)
class Learnt:
    """What was learnt of one response for a table of tools. Tools of one kind are equally like each cut."""

    evidence: "Evidence"
    kinds: Ints
    likeness: Floats
    """As [kind, cut]."""
    posterior: Posterior


class Evidence:
    """`current` gives a cut with the textbook's forecasts as they are today."""

    def __init__(
        self,
        cuts: Sequence[Observation],
        work: Work,
        response: str,
        settings: LearningSettings,
        current: Callable[[Observation], Observation],
    ) -> None:
        self.response, self._settings = response, settings
        self.cuts = [current(one) for one in _nearest(cuts, work, settings)]
        works = [one.work for one in self.cuts]
        self._of_work = likeness.of_materials([work], works, settings.likeness)
        self._tools = tools = likeness.tool_columns([one.tool for one in self.cuts])
        among = likeness.of_materials(works, works, settings.likeness)
        among = among * likeness.of_tools(tools, tools, response, settings.likeness)
        self.measured, textbook = np.array([_measured_and_textbook(one, response) for one in self.cuts]).T
        at = terms(*np.array([one.textbook.ratios for one in self.cuts]).T)
        residuals = np.log(self.measured / textbook)
        self.regression = Regression(at, residuals, among, settings.priors[response], settings.wild_deviations)
        named = {one.tool.code for one in self.cuts if not one.tool.grade_assumed}
        self.assumed_grades = {one.tool.code: one.tool.grade for one in self.cuts if one.tool.code not in named}
        """For each code whose grade was never named, the grade that stands for all of them."""

    def for_tools(self, tools: Columns, speed_exponents: Floats) -> Learnt:
        """`speed_exponents` is the power of speed with which each tool's textbook life falls."""
        shares = likeness.of_tools(tools, self._tools, self.response, self._settings.likeness)
        # Rows are told apart by one number each, which is far quicker than comparing them whole.
        labels = np.round(shares @ np.sqrt(np.arange(2, len(self.cuts) + 2) + np.pi), 9)
        _, firsts, kinds = np.unique(labels, return_index=True, return_inverse=True)
        shares = shares[firsts] * self._of_work
        most_slope = speed_exponents[firsts] - self._settings.least_speed_exponent
        posterior = self.regression.posterior(shares, most_slope if self.response == "life" else np.inf)
        return Learnt(self, kinds, shares, posterior)


def on_like_work(cuts: Sequence[Observation], work: Work, settings: LearningSettings) -> list[Observation]:
    """Those of the cuts that were made in a material like this one."""
    if not (cuts := [one for one in cuts if one.work.iso_group == work.iso_group]):
        return []
    shares = likeness.of_materials([work], [one.work for one in cuts], settings.likeness)[0]
    return [one for one, share in zip(cuts, shares, strict=True) if share >= settings.likeness.least]


def _nearest(cuts: Sequence[Observation], work: Work, settings: LearningSettings) -> list[Observation]:
    """The latest cuts of each pair of material and tool, and more of them the more like the material is."""
    shares = likeness.of_materials([work], [one.work for one in cuts], settings.likeness)[0].tolist()
    seen: Counter[tuple[object, ...]] = Counter()
    ranked = []
    for place, one in reversed(list(enumerate(cuts))):
        seen[pair := (one.work.alloy, one.work.hardness_hv, one.tool.code, one.tool.grade)] += 1
        if seen[pair] <= MOST_OF_A_PAIR:
            ranked.append((seen[pair] / shares[place] ** 4, -place))
    return [cuts[place] for place in sorted(-place for _, place in sorted(ranked)[:MOST_IN_ALL])]


def _measured_and_textbook(one: Observation, response: str) -> tuple[float, float]:
    return one.measured[response], one.textbook.values[response]
