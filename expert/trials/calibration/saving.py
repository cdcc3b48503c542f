"""Save a fitted model in a shop folder, as a calibration for a material and an insert."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from expert.errors import InputError
from expert.files.shop import Shop
from expert.files.writing import write_text
from expert.trials.calibration.calibration_file import RESPONSES, CalibrationFile, calibrations_of
from expert.trials.calibration.loading import FOLDER, Calibration
from expert.trials.models.model import Model, save_model
from expert.trials.quantities import is_quantity


def calibrate(
    model: Model, response: str | None, keys: Mapping[str, Any], shop: Shop, overwrite: bool = False
) -> tuple[Calibration, Path]:
    """Write the model and its calibration file, whose other `keys` are given. Nothing is written unless it works."""
    if model.unfit:
        raise InputError("the model is marked unfit, so no advice may rest on it", "model")
    response = _response(model, response)
    record = {"format": 1, **{key: value for key, value in keys.items() if value}}
    draft = calibrations_of(CalibrationFile.from_dict(record), "", {response: model}, shop)[0]
    words = (draft.material.alloy, f"{draft.material.hardness_hv:g}hv", draft.code.replace(" ", ""), draft.grade)
    name = re.sub(r"[^a-z0-9]+", "-", " ".join((*words, response)).lower()).strip("-")
    path = shop.path_to_write(f"{FOLDER}/{name}.yaml")
    if path.exists() and not overwrite:
        raise InputError("this calibration exists; add --overwrite to replace it", place=str(path))
    save_model(model, path.with_suffix(".json"))
    write_text(path, yaml.safe_dump({**record, response: f"{name}.json"}, sort_keys=False, allow_unicode=True))
    return draft, path


def _response(model: Model, stated: str | None) -> str:
    found = [stated.lower().replace("-", "_")] if stated else [key for key in RESPONSES if is_quantity(model.response, key)]
    if not found or found[0] not in RESPONSES:
        seen = f"got {stated!r}" if stated else f"{model.response.name!r} does not tell which"
        raise InputError(f"expected force, ra or tool-life; {seen}", "as")
    return found[0]
