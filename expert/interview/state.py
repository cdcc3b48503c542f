"""The answers so far. A state never changes, so going back means using an earlier one."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

from expert.catalog.owned import left_out
from expert.errors import InputError
from expert.files.shop import Shop
from expert.interview.answers import Changes, read_answer, read_back, units_of, with_own_unit
from expert.interview.follow_ups import FollowUpQuestion, find_follow_ups
from expert.interview.questions import FINISH, Question, choices_of, opening_keys, wording
from expert.jobs.defaults import load_defaults
from expert.jobs.machines import MACHINE_KEYS, find_machine
from expert.machining.units import show, unit_name
from expert.materials.lookup import find_material
from expert.operations.jobs.job import Job, parse_job
from expert.operations.jobs.keys import DEFAULT_FEATURE, JOB_CLASSES, JOB_KEYS, parse_value
from expert.operations.jobs.resolving import resolve
from expert.operations.knowledge import load_knowledge
from expert.operations.objectives import find_objective
from expert.operations.owned_tools import turning_inserts
from expert.operations.registry import operation_for

_FIRST_DEFAULTS = {"material": "mild steel", "feature": DEFAULT_FEATURE}
_SET_UP_OF_THE_FEATURE = ("stickout", "bar_diameter", "bar_overhang")


@dataclass(frozen=True)
class Interview:
    """`settled` keys need no question, `reopened` ones need another, and `remarks` tell what the last answer did."""

    shop: Shop
    answers: Mapping[str, Any] = field(default_factory=dict)
    settled: frozenset[str] = frozenset()
    reopened: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    units_follow_sizes: bool = True

    @classmethod
    def starting_from(cls, given: Mapping[str, Any], shop: Shop, whole: bool = False) -> Self:
        """An interview with these keys answered. A `whole` job is asked none of the opening questions."""
        units = parse_value("units", given.get("units", "metric"))
        answers = {key: with_own_unit(key, value, units) for key, value in given.items()}
        _check(answers, shop)
        settled = {*answers, *(opening_keys(_feature(answers)) if whole else ())}
        if answers.keys() & {"ra_max", "operation"}:
            settled.add(FINISH)
        return cls(shop, answers, frozenset(settled), units_follow_sizes=not whole and "units" not in given)

    @property
    def units(self) -> str:
        return str(parse_value("units", self.answers.get("units", "metric")))

    @property
    def feature(self) -> str:
        return _feature(self.answers)

    @property
    def sizes(self) -> tuple[str, ...]:
        """The sizes that the feature needs."""
        return JOB_CLASSES[self.feature].sizes_needed(self.answers)

    @property
    def opening(self) -> tuple[str, ...]:
        given = set(JOB_CLASSES[self.feature].sizes) - set(self.sizes)
        return tuple(key for key in opening_keys(self.feature) if key not in given)

    @cached_property
    def job(self) -> Job:
        """The job, once the opening questions are answered."""
        return parse_job({key: self.answers[key] for key in JOB_KEYS if key in self.answers})

    @cached_property
    def follow_ups(self) -> list[FollowUpQuestion]:
        """The unanswered keys on which some rule depends."""
        return find_follow_ups(self.job, self.shop, self.settled)

    @property
    def _assumed(self) -> set[str]:
        return set(self.settled) - set(self.answers) - set(self.reopened)

    def next_question(self) -> Question | None:
        """The opening questions, then any answer that no longer fits, then what the rules want to know."""
        for key in (*(key for key in self.opening if key not in self.settled), *self.reopened):
            return self.question(key)
        follow_up = next((follow_up for follow_up in self.follow_ups if follow_up.firings), None)
        return replace(self.question(follow_up.key), firings=follow_up.firings) if follow_up else None

    def question(self, key: str) -> Question:
        """The question for any key. Its default is the current answer."""
        kind = "roughness" if key == FINISH else JOB_KEYS[key].kind
        unit = unit_name(kind, self.units) if kind else ""
        return Question(key, *wording(key, self.feature), self.standing(key), unit, choices_of(key, self.shop))

    def standing(self, key: str) -> str:
        """The answer given, or else what is assumed, in words."""
        if key == FINISH:
            usual = load_defaults(self.shop).ra_max["complete"]
            said = " ".join(str(self.answers[part]) for part in ("operation", "ra_max") if part in self.answers)
            return said or (show(usual, "roughness", self.units) if usual else "complete")
        if key in self.answers:
            return _in_words(self.answers[key])
        # A finishing job from a file may leave its start to be assumed.
        if key in ("material", "feature", *self.sizes) and not (key == "start_diameter" and key in self._assumed):
            job_class = JOB_CLASSES[self.feature]
            return _FIRST_DEFAULTS.get(key) or job_class.sample_size(key, _parsed(self.answers), self.units)
        if key == "machine":
            return load_defaults(self.shop).machine
        value, kind = getattr(resolve(self.job, self.shop), key, None), JOB_KEYS[key].kind
        if value is None or value == ():
            return "not set"
        if key == "hardness" and not isinstance(value, str):
            return f"{value:g} HB"
        return show(value, kind, self.units) if kind and not isinstance(value, tuple) else _in_words(value)

    def answered(self, key: str, text: str) -> "Interview":
        """The state after this answer. An empty one takes the default; a bad one raises and changes nothing."""
        text = text.strip()
        if not text and (key in {*self.answers, *self._assumed} or key not in ("material", *self.sizes)):
            # An accepted default stays unstated, so that it follows the rest of the job and may still be relaxed.
            return self._after(key, {})
        changes = read_answer(key, text or self.standing(key), self.units, self.shop)
        if key in ("material", *self.sizes) and changes[key] is None:
            raise InputError("the job needs this; press Enter for the default", key)
        if key == FINISH and not changes["operation"] and self.answers.get("operation") in ("medium", "finishing"):
            del changes["operation"]
        return self._after(key, changes)

    def cleared(self, key: str) -> "Interview":
        """The state with this key back at its default."""
        if key in ("material", *self.sizes):
            raise InputError(f"a job needs its {key.replace('_', ' ')}; give another instead", key)
        together = {FINISH: ("operation", "ra_max"), "machine": ("machine", *MACHINE_KEYS)}
        return self._after(key, dict.fromkeys(together.get(key, (key,))))

    def _after(self, key: str, changes: Changes) -> "Interview":
        answers = {name: value for name, value in {**self.answers, **changes}.items() if value is not None}
        settled, remarks = {*self.settled, key}, []
        if changes.keys() & {"ra_max", "operation"}:
            settled.add(FINISH)
        for name in self._outdated(key, answers):
            settled.discard(name)
            # The first diameter is asked for again, with the old one as its default.
            if name != "start_diameter" and (old := answers.pop(name, None)) and name not in self.sizes:
                remarks.append(f"The {name.replace('_', ' ')} of {_in_words(old)} was removed with the old {key}.")
        typed_in = units_of(changes[key]) if key == "start_diameter" and changes else self.units
        if self.units_follow_sizes and typed_in != self.units and "length" not in self.settled:
            answers["units"] = typed_in
            remarks.append(f"Bare numbers and the advice are now {typed_in}. Type {self.units} to change that.")
        reopened = [name for name in self.reopened if name != key]
        if "start_diameter" in self._assumed - set(answers) and answers.get("operation") != "finishing":
            reopened.append("start_diameter")
        while error := _first_error(answers, self.shop):
            if error.key in changes or error.key not in answers:
                raise error
            del answers[error.key]
            reopened.append(error.key)
            remarks.append(f"The {error.key.replace('_', ' ')} no longer fits: {error.cause}.")
        remarks += read_back(changes, answers, self.shop)
        follow = self.units_follow_sizes and key != "units"
        return Interview(self.shop, answers, frozenset(settled), tuple(reopened), tuple(remarks), follow)

    def _outdated(self, key: str, answers: Mapping[str, Any]) -> tuple[str, ...]:
        """The keys that meant something only with the answer that is replaced."""
        if answers.get(key) == self.answers.get(key):
            return ()
        if given := JOB_CLASSES[self.feature].gives_sizes.get(key):
            return given
        if key not in self.settled:
            return ()
        if key == "feature":
            old, new = JOB_CLASSES[self.feature], JOB_CLASSES[_feature(answers)]
            # Sizes that are asked for in the same words mean the same. Until a second size is in, the first is
            # taken to be meant for the new feature.
            if (old.sizes, old.questions) != (new.sizes, new.questions) and self.answers.keys() & {
                *old.sizes[1:2],
                *old.gives_sizes,
            }:
                return (*old.sizes, *_SET_UP_OF_THE_FEATURE, *old.own_keys(), "shoulder")
        return ("hardness",) if key == "material" else ()


def _feature(answers: Mapping[str, Any]) -> str:
    return str(parse_value("feature", answers.get("feature", DEFAULT_FEATURE)))


def _parsed(answers: Mapping[str, Any]) -> dict[str, Any]:
    return {key: parse_value(key, value) for key, value in answers.items()}


def _first_error(answers: Mapping[str, Any], shop: Shop) -> InputError | None:
    try:
        _check(answers, shop)
    except InputError as error:
        return error
    return None


def _check(answers: Mapping[str, Any], shop: Shop) -> None:
    """Check the answers so far as `recommend` would."""
    values, job_class = _parsed(answers), JOB_CLASSES[_feature(answers)]
    complete = values.keys() >= {"material", *job_class.sizes_needed(values)}
    find_machine(values.get("machine"), {key: values[key] for key in MACHINE_KEYS if key in values}, shop)
    if "objective" in values:
        find_objective(values["objective"], shop)
    if "material" in values:
        material = find_material(values["material"], values.get("hardness"), shop)
        if "inserts" in values and not complete:
            codes, _ = turning_inserts([text for text in values["inserts"] if text.casefold() != "hss"], shop)
            left_out(codes, material.iso_group, shop)
    job_class.check_so_far(values, values.get("units", "metric"))
    if complete and (job := resolve(parse_job(answers), shop)).inserts + job.makers:
        operation_for(job.feature).tools.screen(job, load_knowledge(shop))


def _in_words(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Mapping):
        return ", ".join(f"{term}={_in_words(weight)}" for term, weight in value.items())
    if isinstance(value, list | tuple):
        return ", ".join(map(_in_words, value))
    return f"{value:g}" if isinstance(value, float) else str(value)
