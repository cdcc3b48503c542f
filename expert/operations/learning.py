"""What a shop's observations change in one step: its forecasts, their ranges, and its speed."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from expert.machining.arrays import Floats, Ints, Mask
from expert.trials.observations.regression import SPEED, prior_only, terms
from expert.trials.observations.settings import CHATTER, has_observations, load_learning_settings

if TYPE_CHECKING:
    from expert.operations.stage import Stage
    from expert.trials.observations.evidence import Learnt
    from expert.trials.observations.records import Observation

TRUSTED = 0.5


class Learning:
    """`learnt` has the responses (life, ra, force) that were observed in a like material."""

    def __init__(self, stage: "Stage") -> None:
        context, shop = stage.context, stage.context.networks.shop
        self._stage, self.settings = stage, load_learning_settings(shop)
        self.learnt: dict[str, Learnt] = {}
        self.symptoms: list[Observation] = []
        if context.learns and has_observations(shop):
            # Imported here, so that a shop without observations does not pay for their code at each start.
            from expert.operations import observed

            unused = {"force": context.job.kc, "ra": not stage.leaves_finish}
            found = observed.learnt_for(context.job, context.offers, shop)
            self.learnt = {response: one for response, one in found.items() if not unused.get(response)}
            self.symptoms = observed.symptoms_for(context.job, shop)
        self.chattered = [one for one in self.symptoms if one.symptom == CHATTER]

    def kinds(self, response: str, position: Ints) -> Ints:
        return self.learnt[response].kinds[self._stage.rows[position]]

    def applies(self, response: str, position: Ints) -> Mask:
        """Whether anything was learnt for each of these tools."""
        if response not in self.learnt:
            return np.zeros(len(position), bool)
        return np.asarray(self.learnt[response].likeness.any(axis=1))[self.kinds(response, position)]

    def terms(self, position: Ints, speed_ratio: Floats, fn: Floats, ap_mm: Floats | None) -> Floats:
        """The regression's terms. Depth counts only for tools that have a usual one, so not a drill's or a blade's."""
        usual_mm = self._usual_ap_mm
        depth = np.ones(len(fn)) if ap_mm is None or usual_mm is None else ap_mm / usual_mm[position]
        return terms(speed_ratio * self._over_assumed_grade[position], fn / self._stage.predicted_fn[position], depth)

    def factor(self, response: str, position: Ints, at: Floats) -> Floats:
        """The forecast over the textbook's."""
        factor = np.exp(self.learnt[response].posterior.shift(self.kinds(response, position), at))
        if response == "life":
            factor /= self._over_assumed_grade[position] ** (1 / self._stage.life_exponent[position])
        return np.asarray(factor)

    def spread(self, response: str, position: Ints, at: Floats) -> Floats:
        """Nine readings in ten lie within this factor of the forecast."""
        if response in self.learnt:
            return np.exp(self.learnt[response].posterior.half_width(self.kinds(response, position), at))
        return np.exp(prior_only(self.settings.priors[response]).half_width(np.zeros_like(position), at))

    def longest_life_min(self, position: Ints) -> Floats:
        """The longest trusted life that bears on each tool."""
        learnt = self.learnt["life"]
        lives_min = learnt.evidence.measured * (learnt.evidence.regression.trust > TRUSTED)
        return np.asarray(((learnt.likeness > 0) * lives_min).max(axis=1)[self.kinds("life", position)])

    def speed_for_life(self, position: Ints, vc: Floats, base_vc: Floats, fn: Floats, ap_mm: Floats | None) -> Floats:
        """The speed at which the observed edge lasts as long as the textbook's does at `vc`."""
        stage, change = self._stage, self.settings.speed_change
        life, taylor = stage.context.constants.life, stage.life_exponent[position]
        slope = 1 / taylor - self.learnt["life"].posterior.weights[self.kinds("life", position), SPEED]
        ratio = self.factor("life", position, self.terms(position, vc / base_vc, fn, ap_mm)) ** (1 / slope)
        least = change["least_for_stated_life" if stage.context.job.tool_life else "least"]
        burning = base_vc * (life.base_min / life.shortest_min) ** taylor
        return np.asarray(np.minimum(vc * np.clip(ratio, least, change["most"]), np.maximum(vc, burning)))

    def quiet_speed(self, ap_mm: Floats) -> Floats:
        """The highest speed at each depth that keeps clear of every cut that chattered."""
        shares, most = self.settings.chatter, np.full(len(ap_mm), np.inf)
        for cut in {(one.setting.ap_mm, one.setting.vc_m_min) for one in self.chattered}:
            np.minimum(most, shares["speed"] * cut[1], out=most, where=ap_mm > shares["depth"] * cut[0])
        return most

    @cached_property
    def _usual_ap_mm(self) -> Floats | None:
        return self._stage.column("ap_rec_mm") if "ap_rec_mm" in self._stage.context.offers.columns else None

    @cached_property
    def _over_assumed_grade(self) -> Floats:
        """Each tool's catalog speed over that of the grade which was assumed in the cuts with its code.

        The shop's grade is then not known, so all grades of that code get the same life.
        """
        stage, ratios = self._stage, np.ones(len(self._stage))
        assumed = self.learnt["life"].evidence.assumed_grades if "life" in self.learnt else {}
        for code, grade in assumed.items():
            offers, kept = stage.context.offers, stage.narrowing.kept
            anchors = np.flatnonzero((offers["code"][kept] == code) & (offers["grade"][kept] == grade))
            if len(anchors) and len(same := np.flatnonzero(stage.column("code") == code)):
                anchor = type(stage)(stage.context, stage.name, stage.narrowing, stage.relaxation, anchors[:1])
                fn = stage.predicted_fn[same]
                ratios[same] = stage.base_speed(same, fn) / anchor.base_speed(np.zeros_like(same), fn)
        return ratios
