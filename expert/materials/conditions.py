"""The condition that an alloy is in, and what follows from it: its group, its hardness and its cutting force."""

from dataclasses import dataclass, replace

import numpy as np

from expert.errors import InputError
from expert.materials.hardness import SOFTEST_HRC, Hardness, HardnessTable
from expert.materials.tables import Alloy, MaterialTables, Row, name_key

# Within this share of a named condition's usual hardness, a stated hardness does not dispute the name.
SAME_CONDITION = 0.2


@dataclass(frozen=True)
class State:
    """An alloy in one condition. `row` is the line of the tables that says so."""

    condition: str
    group: Row
    hardness: Hardness
    hardness_hv: float
    row: Row


def to_hv(hardness: Hardness, family: Row, scales: HardnessTable) -> float | None:
    """Vickers hardness, or None off the scale. Strength converts by the family's own line where it has one."""
    if hardness.scale == "MPa" and family["hb_per_mpa"]:
        return scales.to_hv(family.number("hb_at_zero_mpa") + family.number("hb_per_mpa") * hardness.value, "HB")
    return scales.to_hv(hardness.value, hardness.scale)


def tensile_mpa(hardness_hv: float, family: Row, scales: HardnessTable) -> float | None:
    """Tensile strength, or None where hardness does not tell it."""
    if not family["hb_per_mpa"]:
        return scales.from_hv(hardness_hv, "MPa") if hardness_hv <= scales.columns["MPa"][0][-1] else None
    above_zero = scales.from_hv(hardness_hv, "HB") - family.number("hb_at_zero_mpa")
    return above_zero / family.number("hb_per_mpa") if above_zero > 0 and family.number("hb_per_mpa") else None


class Conditions:
    """The conditions of one alloy: those listed for it, then the harder groups that it can pass into."""

    def __init__(self, alloy: Alloy, tables: MaterialTables) -> None:
        self.alloy, self.tables, self.family = alloy, tables, tables.family_of(alloy)
        self.listed = [self._state(row) for row in alloy.rows]
        by_hardness = sorted(self.listed, key=lambda state: state.hardness_hv)
        self.softest, self.hardest = by_hardness[0], by_hardness[-1]
        groups = {state.group["code"]: state.group for state in by_hardness}
        waiting = list(groups.values())
        while waiting:
            group = waiting.pop()
            for code in (group["softer"], group["harder"]):
                if code and code not in groups:
                    groups[code] = tables.groups[code]
                    waiting.append(groups[code])
        self.references = sorted(map(self._state, groups.values()), key=lambda state: state.hardness_hv)

    def named(self, condition: str) -> State:
        """The alloy in a named condition: as listed, else in its stand-in, else by the condition's own hardness."""
        meaning = self.tables.conditions[condition]
        for wanted in (condition, *meaning.items("else")):
            for state in self.listed:
                if name_key(state.condition) == name_key(wanted):
                    return state
        if meaning["hardness"]:
            return replace(self.at(meaning.hardness()), condition=condition, row=meaning)
        if meaning["times_softest"]:
            hardness_hv = self.softest.hardness_hv * meaning.number("times_softest")
            hardness = Hardness(round(self.tables.scales.from_hv(hardness_hv, "HB")), "HB")
            return replace(self.at(hardness), condition=condition, row=meaning)
        known = ", ".join(state.condition for state in self.listed if state.condition)
        advice = f"give its hardness instead{f', or one of: {known}' if known else ''}"
        raise InputError(f"the hardness of {self.alloy.name} {condition} is not known: {advice}", key="material")

    def at(self, hardness: Hardness, named: State | None = None) -> State:
        """The alloy at a stated hardness, in the condition nearest to it."""
        hardness_hv = self._possible_hv(hardness)
        hardness_hrc = round(self.tables.scales.from_hv(hardness_hv, "HRC"), 1)
        reached = [state for state in self.references if hardness_hrc >= _from_hrc(state.group)]
        hard = [state for state in reached if state.group["from_hrc"]]
        listed = [state for state in self.listed if not state.group["from_hrc"]]
        if hard:
            choices = [max(hard, key=lambda state: _from_hrc(state.group))]
        elif self.alloy.name in self.tables.groups and listed:
            choices = listed
        elif named and not named.group["from_hrc"] and abs(hardness_hv / named.hardness_hv - 1) <= SAME_CONDITION:
            choices = [named]
        else:
            codes = {state.group["code"] for state in listed}
            hardest = max((state.hardness_hv for state in listed), default=0)
            others = [state for state in reached if state.group["code"] not in codes and state.hardness_hv > hardest]
            choices = listed + others or self.listed
        nearest = min(choices, key=lambda state: abs(state.hardness_hv - hardness_hv))
        return replace(
            nearest, condition="hardened" if hard else nearest.condition, hardness=hardness, hardness_hv=hardness_hv
        )

    def kc1(self, state: State) -> float:
        """Specific cutting force: one rising line through the alloy's groups, so no change of group lowers it."""
        hv = [reference.hardness_hv for reference in self.references]
        kc1 = np.maximum.accumulate([reference.group.number("kc1") for reference in self.references])
        nearest = min(max(state.hardness_hv, hv[0]), hv[-1])
        beyond = (state.hardness_hv / nearest) ** self.family.number("kc1_exponent")
        return max(round(float(np.interp(nearest, hv, kc1) * beyond)), state.group.number("least_kc1"))

    def _state(self, row: Row) -> State:
        group = self.tables.groups[row["code"]]
        hardness = (row if row["hardness"] else group).hardness()
        hardness_hv = to_hv(hardness, self.family, self.tables.scales)
        if not hardness_hv:
            raise InputError(f"{hardness} is off its scale", "hardness", row.place)
        return State(row["condition"], group, hardness, hardness_hv, row)

    def _possible_hv(self, hardness: Hardness) -> float:
        scales = self.tables.scales
        least, most = self.family.hardness("least"), self.family.hardness("most")
        least_hv, most_hv = (to_hv(limit, self.family, scales) or 0 for limit in (least, most))

        def possible_hv(reading: Hardness) -> float | None:
            hardness_hv = to_hv(reading, self.family, scales)
            return hardness_hv if hardness_hv and least_hv <= hardness_hv <= most_hv else None

        if hardness_hv := possible_hv(hardness):
            return hardness_hv
        others = [Hardness(hardness.value, scale) for scale in ("HRC", "HB", "HRB", "MPa")]
        meant = [str(other) for other in others if possible_hv(other) and not _unusual(other)]
        if hardness.scale == "HRC" and hardness.value < SOFTEST_HRC:
            cause = f"{hardness} is below the Rockwell C scale, which starts at {SOFTEST_HRC:g}: give HB or HRB."
        else:
            described = f"{self.alloy.name}: {self.family['description']} runs from {least} to {most}"
            cause = f"{hardness} is not possible for {described}."
        raise InputError(cause + (f" Did you mean {' or '.join(meant[:2])}?" if meant else ""), key="hardness")


def _from_hrc(group: Row) -> float:
    """The hardness from which a group takes over from all softer ones."""
    return group.number("from_hrc") if group["from_hrc"] else -np.inf


def _unusual(hardness: Hardness) -> bool:
    # Nobody quotes a strength of two digits in MPa, so it is no likely meaning.
    return hardness.scale == "MPa" and hardness.value < 100
