"""Read and write the calibration file, which links fitted models to a material and an insert."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

import yaml

from expert.errors import InputError
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.writing import write_text
from expert.files.yaml_reader import read_yaml
from expert.machining.codes import normal_grade, parse_code
from expert.machining.units import parse_quantity
from expert.materials.lookup import find_material
from expert.trials.calibration.loading import FOLDER, Calibration
from expert.trials.factors import Factor, find_factor
from expert.trials.models.model import Model
from expert.trials.options import errors_for
from expert.trials.plain_data import PlainData
from expert.trials.quantities import KIND_OF, is_quantity, metric_size

RESPONSES = {"force": "force_n", "ra": "ra_um", "tool_life": "tool_life_min"}
CUT_KEYS = {"ap": "ap_mm", "fn": "fn_mm_rev", "vc": "vc_m_min"}

CutKey = Literal["ap", "fn", "vc"]


class CalibrationFile(PlainData):
    """The keys of a calibration file; docs/trials.md explains each."""

    format: int
    material: str
    hardness: str | None = None
    insert: str
    grade: str | None = None
    force: str | None = None
    ra: str | None = None
    tool_life: str | None = None
    factors: dict[CutKey, str] = {}  # noqa: RUF012
    tested: dict[CutKey, str | list[str]] = {}  # noqa: RUF012
    fixed: dict[str, str] = {}  # noqa: RUF012
    units: Literal["metric", "inch"] = "metric"


def read_calibration_file(path: Path, shop: Shop) -> list[Calibration]:
    """One calibration for each model that the file names."""
    record = read_yaml(path, as_text=True)
    check_format(record, str(path))
    file = CalibrationFile.from_dict(record, str(path))
    files = {response: name for response in RESPONSES if (name := getattr(file, response))}
    if not files:
        raise InputError(f"names no model; add one of {', '.join(RESPONSES)}", place=str(path))
    models = {}
    for response, name in files.items():
        # The shop's digest covers this folder alone, and a replay must notice a refitted model.
        if re.search(r"[/\\\0]|^\.", name):
            cause = f"expected the name of a model file in the same folder, got {name[:60]!r}"
            raise InputError(cause, response, record.place(response))
        models[response] = Model.load(path.parent / name)
    try:
        return calibrations_of(file, path.stem, models, shop)
    except InputError as error:
        raise error.at(record.place(error.key)) from None


def calibrate(
    model: Model, response: str | None, keys: Mapping[str, Any], shop: Shop, overwrite: bool = False
) -> tuple[Calibration, Path]:
    """Write the model and its calibration file, whose other `keys` are given. Nothing is written unless it works."""
    if model.unfit:
        raise InputError("the model is marked unfit, so it cannot be used for advice", "model")
    response = _response(model, response)
    record = {"format": 1, **{key: value for key, value in keys.items() if value}}
    draft = calibrations_of(CalibrationFile.from_dict(record), "", {response: model}, shop)[0]
    words = (draft.material.alloy, f"{draft.material.hardness_hv:g}hv", draft.code.replace(" ", ""), draft.grade)
    name = re.sub(r"[^a-z0-9]+", "-", " ".join((*words, response)).lower()).strip("-")
    path = shop.path_to_write(f"{FOLDER}/{name}.yaml")
    if path.exists() and not overwrite:
        raise InputError("this calibration exists; add --overwrite to replace it", place=str(path))
    model.save(path.with_suffix(".json"))
    write_text(path, yaml.safe_dump({**record, response: f"{name}.json"}, sort_keys=False, allow_unicode=True))
    return draft, path


def _response(model: Model, stated: str | None) -> str:
    by_name = [key for key in RESPONSES if is_quantity(model.response, key)]
    found = [stated.lower().replace("-", "_")] if stated else by_name
    if not found or found[0] not in RESPONSES:
        seen = f"got {stated!r}" if stated else f"the name {model.response.name!r} does not show which"
        raise InputError(f"expected force, ra or tool-life; {seen}", "as")
    return found[0]


def calibrations_of(file: CalibrationFile, name: str, models: Mapping[str, Model], shop: Shop) -> list[Calibration]:
    """Check a calibration file against its models, which are keyed by `force`, `ra` or `tool_life`."""
    material = find_material(file.material, file.hardness, shop)
    with errors_for("insert"):
        code = parse_code(file.insert)
    if code.re_mm is None:
        raise InputError(f"{file.insert!r} gives no nose radius; write the whole code", "insert")
    every_factor = [factor for model in models.values() for factor in model.factors]
    for key, names in (("factors", file.factors.values()), ("fixed", file.fixed)):
        for wanted in names:
            find_factor(every_factor, wanted, key)
    grade = normal_grade(file.grade) if file.grade else code.grade or ""
    if "tool_life" in models and not grade:
        raise InputError("is missing; a tool life holds only for the grade that was tested", "grade")
    return [
        Calibration(
            name=name,
            response=RESPONSES[response],
            material=material,
            code=code.iso,
            grade=grade,
            model=model,
            scale=metric_size(model.response, response, file.units),
            **_map_factors(file, model),
        )
        for response, model in models.items()
    ]


def _map_factors(file: CalibrationFile, model: Model) -> dict[str, Any]:
    """Find where each of a model's factors gets its value, and the range in which it may be used."""
    ranges, factors = {}, {}
    for key, column in CUT_KEYS.items():
        factor = _factor_for(key, file, model)
        if factor is None and key not in file.tested:
            cause = f"the model has no factor for {key}: name it under factors, or give the {key} used under tested"
            raise InputError(cause, "tested")
        low, high = _stated_range(file, key) if key in file.tested else (0.0, float("inf"))
        if factor is not None:
            if factor.name in factors:
                raise InputError(f"{factor.name} is named for two of ap, fn and vc", "factors")
            if factor.levels or factor.low <= 0:
                raise InputError(f"{factor.name} ({factor.tested}) cannot be {key}: fit on real values", "factors")
            size = metric_size(factor, key, file.units)
            factors[factor.name] = (column, size)
            low, high = max(low, factor.low * size), min(high, factor.high * size)
        if not 0 < low <= high:
            raise InputError(f"{key} leaves no range above 0 in which the model was tested", "tested")
        ranges[column] = (low, high)
    fixed = {factor.name: _held_value(factor, file) for factor in model.factors if factor.name not in factors}
    return {"ranges": ranges, "factors": factors, "fixed": fixed}


def _factor_for(key: Any, file: CalibrationFile, model: Model) -> Factor | None:
    named = file.factors.get(key)
    found = [factor for factor in model.factors if (factor.has_name(named) if named else is_quantity(factor, key))]
    if len(found) > 1:
        raise InputError(f"{found[0].name} and {found[1].name} could both be {key}; name one", "factors")
    return found[0] if found else None


def _stated_range(file: CalibrationFile, key: Any) -> tuple[float, float]:
    stated = file.tested[key]
    ends = [stated] if isinstance(stated, str) else stated
    if len(ends) not in (1, 2):
        raise InputError(f"expected one value of {key}, or [lowest, highest]", "tested")
    with errors_for("tested", prefix=f"{key}: "):
        return parse_quantity(ends[0], KIND_OF[key], file.units), parse_quantity(ends[-1], KIND_OF[key], file.units)


def _held_value(factor: Factor, file: CalibrationFile) -> float | str:
    """Fix a factor other than ap, fn or vc: at the stated value, the only one tested, or the insert itself."""
    stated = next((value for name, value in file.fixed.items() if factor.has_name(name)), None)
    if stated is None and not factor.varied:
        return factor.levels[0] if factor.levels else factor.low
    if stated is None:
        stated = next((level for level in factor.levels if _is_insert(level, file.insert)), None)
    if stated is None:
        raise InputError(f"give the value at which to hold {factor.name} (tested: {factor.tested})", "fixed")
    value = factor.read(stated, "fixed")
    if factor.beyond(value):
        raise InputError(f"{factor.name} was tested at {factor.tested}, not at {stated}", "fixed")
    return value


def _is_insert(level: str, insert: str) -> bool:
    code = parse_code(insert)
    try:
        return level.upper() == code.chipbreaker or parse_code(level).iso == code.iso
    except InputError:
        return False
