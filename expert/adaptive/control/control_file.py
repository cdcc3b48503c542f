"""Read the control file: a job, the models of its cut, and the controller's settings."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from expert.adaptive.control.cut import MODES, Cut, SpeedFeed
from expert.adaptive.control.settings import CONTROL_KEYS, load_settings
from expert.adaptive.process.model import Process
from expert.catalog.owned import left_out, owned_offers
from expert.errors import InputError
from expert.files.decoding import AnyPath
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap, read_yaml
from expert.jobs.resolved import ResolvedJob
from expert.jobs.values import Choice, JobKey, Quantity, Share, choose
from expert.machining.formulas import cutting_speed_m_min
from expert.machining.units import show
from expert.operations.jobs.job import parse_job
from expert.operations.jobs.resolving import resolve
from expert.trials.options import errors_for

OWN_KEYS: dict[str, JobKey] = {
    "process": JobKey("The file that `expert adapt fit` wrote"),
    "wear_model": JobKey("The file that `expert wear fit` wrote"),
    "mode": Choice("The goal of the controller", choices=MODES),
    "fn_min": Quantity("Lowest feed", kind="feed", least=0.001, most=5),
    "fn_max": Quantity("Highest feed", kind="feed", least=0.001, most=5),
    "vc_min": Quantity("Lowest speed", kind="speed", least=1, most=5000),
    "vc_max": Quantity("Highest speed", kind="speed", least=1, most=5000),
    "ra_target": Quantity("The Ra that desirability aims at", kind="roughness", most=100),
    "ra_margin": Share("Added to predicted Ra before it meets its limit", most=5),
}
_KEYS = OWN_KEYS | CONTROL_KEYS
# Trials are often stopped just short of the limit.
_WEAR_ALLOWANCE = 1.1

Ranges = dict[str, tuple[float, float]]


@dataclass(frozen=True)
class Control:
    """The contents of a control file."""

    cut: Cut
    wear_model: Path | None
    path: str


def read_control(path: AnyPath, shop: Shop, overrides: Mapping[str, str | None] | None = None) -> Control:
    """Read a control file, whose paths are relative to it. `overrides` holds flags; None is a flag not given."""
    place, document = os.fspath(path), read_yaml(path)
    check_format(document, place)
    if not isinstance(document.get("job"), YamlMap):
        raise InputError("expected the job's keys and values under it", "job", document.place("job"))
    flags = {key: value for key, value in (overrides or {}).items() if value is not None}
    job = parse_job(document["job"], document.place("job"))
    if "ra_max" in flags:
        job = job.model_copy(update={"ra_max": flags.pop("ra_max")})
    resolved = resolve(job, shop)
    values = _values(document, resolved.units)
    for key, value in flags.items():
        with errors_for(key):
            values[key] = _KEYS[key].parse(value, resolved.units)
    if "process" not in values:
        raise InputError("is missing; name the file that expert adapt fit wrote", "process", place)
    folder = Path(place).parent
    try:
        cut = _cut(resolved, Process.load(folder / values["process"]), values, shop)
    except InputError as error:
        raise error.at(resolved.places.get(error.key or "") or document.place(error.key)) from None
    return Control(cut, folder / values["wear_model"] if "wear_model" in values else None, place)


def _values(document: YamlMap, units: str) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for header in (header for header in document if header not in ("format", "job")):
        with errors_for(str(header)[:60], document.place(header)):
            key = choose(str(header), _KEYS)
        with errors_for(key, document.place(header)):
            if key in values:
                raise InputError("given twice; keep one")
            if document[header] is not None:
                values[key] = _KEYS[key].parse(document[header], units)
    return values


def _cut(job: ResolvedJob, process: Process, values: dict[str, Any], shop: Shop) -> Cut:
    mode, ap_mm = values.get("mode", "feed"), job.ap or job.stock
    settings = replace(load_settings(shop), **{key: values[key] for key in CONTROL_KEYS if key in values})
    _check_job(job, mode)
    if process.roughness.unfit:
        raise InputError(
            "its Ra model is no better than the mean, so it cannot be used to keep Ra within its limit", "process"
        )
    if settings.wear_limit > (tested_mm := process.tested("wear_mm")[1]) * _WEAR_ALLOWANCE:
        cause = f"Ra was measured only up to {show(tested_mm, 'length', job.units)} of wear; set a limit no higher"
        raise InputError(cause, "wear_limit")
    if not settings.removal_importance + settings.finish_importance + settings.life_importance:
        raise InputError("at least one of the three importances must be above 0", "removal_importance")
    if job.ra_max is None or values.get("ra_target", 0) >= job.ra_max:
        raise InputError("expected the largest Ra allowed, above any ra_target", "ra_max")
    slowest, fastest = (cutting_speed_m_min(rpm, job.final_diameter) for rpm in (job.min_rpm, job.max_rpm))
    speeds = {"the trials": process.tested("vc_m_min"), "the spindle": (slowest, fastest)} | _stated("vc", values)
    feeds = {"the trials": process.tested("fn_mm_rev")} | _stated("fn", values) | _insert_feeds(job, ap_mm, shop)
    low, high = map(SpeedFeed._make, zip(_common(speeds, "vc", job), _common(feeds, "fn", job), strict=True))
    if (job.vc is None) != (job.fn is None):
        raise InputError("give both vc and fn as the program has them, or neither", "fn" if job.vc else "vc")
    planned = SpeedFeed(job.vc, job.fn) if job.vc and job.fn else None
    ra_target_um, ra_margin = values.get("ra_target", 0.0), values.get("ra_margin")
    cut = Cut(job, ap_mm, process, settings, mode, low, high, planned, job.ra_max, ra_target_um, ra_margin)
    if (load := float(cut.machine_load(*(planned or low)))) > 1:
        raise InputError(f"the cut takes {load:.0%} of the machine's power or torque", "machine")
    return cut


def _check_job(job: ResolvedJob, mode: str) -> None:
    if not getattr(job, "direction", 0):  # only passes along the axis step in or out from one to the next
        raise InputError(f"the controller needs a steady diameter, which {job.feature} does not have", "feature")
    if mode == "desirability" and job.spindle_speeds:
        raise InputError("desirability changes the speed freely, which a geared spindle cannot; use feed", "mode")


def _stated(key: str, values: dict[str, Any]) -> Ranges:
    least, most = f"{key}_min", f"{key}_max"
    return {"this file": (values.get(least, 0), values.get(most, 1e4))} if least in values or most in values else {}


def _insert_feeds(job: ResolvedJob, ap_mm: float, shop: Shop) -> Ranges:
    if not job.inserts:
        return {}
    offers = owned_offers(job.inserts, job.material.iso_group, shop)
    if len(job.inserts) > 1 or not len(offers):
        why = " ".join(left_out(job.inserts, job.material.iso_group, shop))
        raise InputError(f"expected the one insert that is cutting. {why}".strip(), "inserts")
    if ap_mm > (most_mm := float(offers["ap_max_mm"].min())):
        cause = f"{show(ap_mm, 'length', job.units)} is deeper than the insert's {show(most_mm, 'length', job.units)}"
        raise InputError(cause, "ap")
    return {"the insert": (float(offers["fn_min_mm_rev"].max()), float(offers["fn_max_mm_rev"].min()))}


def _common(ranges: Ranges, key: str, job: ResolvedJob) -> tuple[float, float]:
    """Intersect the ranges of speed or of feed. The result must contain any planned value."""
    kind, planned = ("speed", job.vc) if key == "vc" else ("feed", job.fn)
    low, high = max(low for low, _ in ranges.values()), min(high for _, high in ranges.values())
    listed = "; ".join(
        f"{name}: {show(least, kind, job.units)} to {show(most, kind, job.units)}"
        for name, (least, most) in ranges.items()
    )
    if low > high or low <= 0:
        raise InputError(f"no {kind} lies within every range ({listed})", key)
    if planned and not low <= planned <= high:
        raise InputError(f"expected a {kind} within every range ({listed}), got {show(planned, kind, job.units)}", key)
    return low, high
