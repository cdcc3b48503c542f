"""A study, read and checked: its responses, and the factors that they depend on."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from expert.errors import InputError, did_you_mean
from expert.files.decoding import AnyPath
from expert.files.headers import fold
from expert.files.records import check_format
from expert.files.yaml_reader import YamlMap, read_yaml
from expert.machining.numerals import parse_number
from expert.machining.units import parse_quantity
from expert.trials.factors import Factor, find_factor
from expert.trials.models.model import Model
from expert.trials.optimisation.formula import Formula, parse_formula
from expert.trials.optimisation.study_file import PartPass, QualityLoss, StudyFile
from expert.trials.options import errors_for
from expert.trials.quantities import is_quantity, metric_size

PART_NUMBERS = ("tool_change_min", "machine_rate", "edge_cost")
MAX_FREE_FACTORS = 10

Value = float | str
Source = Model | Formula | QualityLoss


@dataclass(frozen=True)
class PartCut:
    """The inputs for the time of a part: its size, and the factors of speed and feed with their units."""

    diameter_mm: float
    length_mm: float
    speed: tuple[str, float]
    feed: tuple[str, float]


@dataclass(frozen=True)
class Study:
    """`factors` holds every factor once, with the range in which it is searched."""

    file: StudyFile
    sources: dict[str, Source]
    factors: tuple[Factor, ...]
    fixed: dict[str, Value]
    clock: Factor | None = None
    cut: PartCut | None = None
    overridden: tuple[str, ...] = ()

    @property
    def responses(self) -> list[str]:
        """The stated responses, then those derived from them."""
        part = self.file.part
        priced = part is not None and part.machine_rate is not None and part.edge_cost is not None
        derived = {"tool_life": self.clock is not None, "time": part is not None, "cost": priced}
        return [*self.sources, *(name for name, present in derived.items() if present)]

    @property
    def free(self) -> list[Factor]:
        return [factor for factor in self.factors if factor.name not in self.fixed and factor != self.clock]

    def factor(self, name: str, key: str = "responses") -> Factor:
        return find_factor(self.factors, name, key)

    def with_value(self, name: str, text: str) -> "Study":
        """The study with a factor held at a value, or with another value for one of the part's numbers."""
        if name in PART_NUMBERS and self.file.part:
            part = PartPass.from_dict({**self.file.part.to_dict(), name: parse_number(text)})
            return replace(self, file=self.file.model_copy(update={"part": part}))
        factor = self.factor(name, "fixed")
        if factor == self.clock:
            raise InputError(f"{factor.name} is the clock of the tool life, and cannot be fixed", "fixed")
        value = factor.read(text, "fixed")
        if factor.levels and factor.beyond(value):
            raise InputError(f"{factor.name} was tested with {factor.tested}, not {text!r}", "fixed")
        return replace(self, fixed={**self.fixed, factor.name: value})


def read_study(path: AnyPath, overrides: Mapping[str, str] | None = None) -> Study:
    """Read a study, whose model paths are relative to it. `overrides` fix factors, or replace numbers of the part."""
    record = read_yaml(path, as_text=True)
    check_format(record, os.fspath(path))
    file = StudyFile.from_dict(record, os.fspath(path))
    with _errors_at(record):
        sources = _sources(file, Path(path).parent, record["responses"])
        study = Study(file, sources, _bounded(_factors(sources), file), {})
        study = replace(study, clock=_clock(study), cut=_cut(study))
        for name, text in file.fixed.items():
            study = study.with_value(name, text)
    for name, text in (overrides or {}).items():
        study = study.with_value(name, text)
    with _errors_at(record):
        _check_names(study)
        _check_ranges(study)
    return replace(study, overridden=tuple(overrides or ()))


@contextmanager
def _errors_at(record: YamlMap, key: str | None = None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, error.key or key, error.place or record.place(key or error.key)) from None


def _sources(file: StudyFile, folder: Path, record: YamlMap) -> dict[str, Source]:
    sources: dict[str, Source] = {}
    for name, response in file.responses.items():
        with _errors_at(record, name):
            if response.quality_loss:
                _require(response.quality_loss.of, sources, name, "a response stated above")
                sources[name] = response.quality_loss
            elif response.polynomial is not None:
                sources[name] = parse_formula(response.polynomial)
            else:
                sources[name] = model = Model.load(folder / str(response.model).replace("\\", "/").replace("\0", ""))
                if model.unfit:
                    raise InputError(f"{response.model} is marked unfit: its optimum would have no meaning")
    return sources


def _factors(sources: Mapping[str, Source]) -> list[Factor]:
    """The models' factors over the range that all of them tested, then the names that only formulas use."""
    factors: list[Factor] = []
    for factor in (factor for source in sources.values() if isinstance(source, Model) for factor in source.factors):
        same = [index for index, known in enumerate(factors) if any(map(known.has_name, factor.names))]
        if same:
            factors[same[0]] = _shared(factors[same[0]], factor)
        else:
            factors.append(factor.model_copy(update={"log": False}))
    stated: list[str] = []
    for response, source in sources.items():
        for name in source.names if isinstance(source, Formula) else ():
            known = [factor for factor in factors if factor.has_name(name)]
            if name in sources and name not in stated:
                raise InputError(f"{response} uses {name}, which must be stated above it", "responses")
            if known and known[0].levels:
                raise InputError(f"{response} uses {name}, which is a category, not a number", "responses")
            if not known and name not in stated:
                factors.append(Factor(name=name))
        stated.append(response)
    return factors


def _shared(known: Factor, other: Factor) -> Factor:
    if known.unit and other.unit and fold(known.unit) != fold(other.unit):
        raise InputError(f"the models have {known.name} in {known.unit} and in {other.unit}", "responses")
    low, high = max(known.low, other.low), min(known.high, other.high)
    levels = tuple(level for level in known.levels if other.levels and not other.beyond(level))
    if low > high or (not levels and (known.levels or other.levels)):
        raise InputError(f"the models tested {known.name} at {known.tested} and at {other.tested}", "responses")
    return known.model_copy(update={"low": low, "high": high, "levels": levels, "aliases": known.aliases + other.names})


def _bounded(factors: list[Factor], file: StudyFile) -> tuple[Factor, ...]:
    for name, texts in file.bounds.items():
        factor = find_factor(factors, name, "bounds")
        ends = [factor.read(text, "bounds") for text in texts]
        if factor.levels and ends and not any(map(factor.beyond, ends)):
            update: dict[str, Any] = {"levels": tuple(dict.fromkeys(ends))}
        elif not factor.levels and len(ends) == 2 and -1e15 <= float(ends[0]) < float(ends[1]) <= 1e15:
            update = {"low": ends[0], "high": ends[1]}
        else:
            expected = f"some of {factor.tested}" if factor.levels else "[low, high]"
            raise InputError(f"{name}: expected {expected}, got [{', '.join(texts)[:60]}]", "bounds")
        factors[factors.index(factor)] = factor.model_copy(update=update)
    return tuple(factors)


def _clock(study: Study) -> Factor | None:
    life = study.file.tool_life
    if life is None:
        return None
    clock = study.factor(life.clock, "tool_life")
    if clock.levels or not 0 <= clock.low < clock.high:
        raise InputError(f"the clock must run over a range of times, but {clock.name} is {clock.tested}", "tool_life")
    return clock


def _cut(study: Study) -> PartCut | None:
    part = study.file.part
    if part is None:
        return None
    with errors_for("part"):
        diameter_mm, length_mm = (parse_quantity(size, "length", part.units) for size in (part.diameter, part.length))
    if min(diameter_mm, length_mm) <= 0:
        raise InputError("diameter and length must be above 0", "part")
    found = []
    for key, quantity, name in (("speed", "vc", part.speed), ("feed", "fn", part.feed)):
        factors = [study.factor(name, "part")] if name else [one for one in study.factors if is_quantity(one, quantity)]
        if len(factors) != 1 or factors[0].levels:
            raise InputError(f"name the factor that is the {key}, as {key}: NAME", "part")
        found.append((factors[0].name, metric_size(factors[0], quantity, part.units)))
    return PartCut(diameter_mm, length_mm, *found)


def _check_names(study: Study) -> None:
    file, responses = study.file, study.responses
    for name in responses:
        if responses.count(name) > 1 or any(name in factor.names for factor in study.factors if factor != study.clock):
            raise InputError(f"{name} is already a factor, or is computed by the study; rename it", "responses")
    if file.part:
        _require(file.part.tool_life, set(responses) - {"time", "cost"}, "part", "a response for the tool life")
    for name in file.tool_life.limits if file.tool_life else ():
        _require(name, study.sources, "tool_life")
    for key in ("minimize", "maximize", "desirability", "pareto", "constraints"):
        stated = getattr(file, key) or ()
        for name in [stated] if isinstance(stated, str) else stated:
            if name in ("time", "cost") and name not in responses:
                raise InputError(f"{name} needs a part" + " with machine_rate and edge_cost" * (name == "cost"), key)
            _require(name, responses, key)
    wanted_safe = [("constraints", name) for name, limit in file.constraints.items() if limit.safe]
    if file.tool_life and file.tool_life.safe:
        wanted_safe += [("tool_life", name) for name in file.tool_life.limits]
    for key, name in wanted_safe:
        if not isinstance(study.sources.get(name), Model):
            raise InputError(f"{name} is not a fitted model, so it has no interval for safe: true", key)


def _check_ranges(study: Study) -> None:
    for name, texts in study.file.sweep.items():
        with errors_for("sweep"):
            for text in texts:
                study = study.with_value(name, text)
    tested = [factor for source in study.sources.values() if isinstance(source, Model) for factor in source.factors]
    for factor in study.free:
        if not factor.varied and not any(one.has_name(factor.name) for one in tested):
            hint = did_you_mean(factor.name, [other.name for other in study.factors if other != factor])
            raise InputError(f"{factor.name} needs bounds or a fixed value.{hint}", "bounds")
    if len(study.free) > MAX_FREE_FACTORS:
        raise InputError(f"{len(study.free)} factors are free, above the limit of {MAX_FREE_FACTORS}", "fixed")


def _require(name: str, known: Iterable[str], key: str, what: str = "a response") -> None:
    if name not in (names := sorted(known)):
        hint = did_you_mean(name, names) or f" There are: {', '.join(names) or 'none'}."
        raise InputError(f"expected {what}, got {name[:60]!r}.{hint}", key)
