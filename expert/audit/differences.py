"""Compare what a trace records with what the same job gives today."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from expert import __version__

_ITEMS = {"plans": "plan", "steps": "step", "passes": "pass", "reasons": "reason", "warnings": "warning"}
_ITEMS |= {"problems": "problem", "notes": "note", "stops": "stop"}
_ITEMS |= {"setups": "set-up", "operations": "operation", "tools": "tool"}
_FIRST = ("status", "plans", "steps", "insert", "passes")
# The fields that version 0.1.0 wrote, by the key that holds them. Every later version writes them too.
_FIRST_FIELDS = {
    "": "format status job material plans problems notes",
    "job": "name material hardness feature operation start_diameter final_diameter length ra_max stability cut skin "
    "coolant shoulder stickout support bar_diameter bar_overhang ramp_angle machine power max_rpm max_torque "
    "efficiency spindle_speeds tool_life kc quantity machine_rate edge_cost objective inserts family ap fn vc "
    "snap_threshold units rigidity constant_rpm manual min_rpm",
    "material": "name iso_group code family hardness_hb hardness_hrc hardness_hv tensile_mpa kc1 mc modulus_gpa "
    "density_kg_m3 basis assumptions alloy condition description other_names source",
    "plans": "rank score cut_time_min cost steps reasons warnings differs",
    "steps": "operation insert holder entering_angle_deg tool_life_min ra_um promised_ra_um predicted passes "
    "below_window coolant constant_rpm set_vc_m_min rpm_limit cut_time_min edges_per_part deflection_mm bar "
    "speed_lost_inside_mm",
    "insert": "code ansi_code grade maker cutting_material basis derived source shape nose_angle_deg clearance_deg "
    "chipbreaker ic_mm le_mm thickness_mm re_mm wiper edges ap_min_mm ap_max_mm fn_min_mm_rev fn_max_mm_rev owned_as "
    "stand_in",
    "predicted": "fn_mm_rev vc_m_min",
    "passes": "diameter_mm ap_mm fn_mm_rev vc_m_min rpm force_n torque_nm power_kw time_min",
    "reasons": "rule text",
    "problems": "key text",
}
MISSING = "missing from the trace"


@dataclass(frozen=True)
class Difference:
    """One value of the advice, as the trace has it and as it is now. None where there is none."""

    where: str
    was: Any
    now: Any


def differences(
    was: Any, now: Any, version: str = __version__, where: tuple[str, ...] = (), holder: str = ""
) -> Iterator[Difference]:
    """Yield each value that differs. A field that the trace lacks differs too, unless its `version` lacked it.

    >>> list(differences({"plans": [{"cost": 2}]}, {"plans": [{"cost": 3, "stops": []}]}, "0.1.0"))
    [Difference(where='plan 1, cost', was=2, now=3)]
    """
    if holder == "insert" and _insert_name(was) != _insert_name(now):
        yield Difference(", ".join(where), _insert_name(was), _insert_name(now))
    elif isinstance(was, dict) and isinstance(now, dict):
        # Inserts and cutting data come first, because a reader looks for them first.
        for key in sorted(was, key=lambda key: key not in _FIRST):
            yield from differences(was[key], now.get(key), version, (*where, key), key)
        written = now if version == __version__ else _FIRST_FIELDS.get(holder, "").split()
        lacking = (key for key in written if key in now and key not in was)
        yield from (Difference(", ".join((*where, key)), MISSING, now[key]) for key in lacking)
    elif isinstance(was, list) and isinstance(now, list) and holder in _ITEMS:
        for number, (old, new) in enumerate(zip_longest(was, now), 1):
            yield from differences(old, new, version, (*where[:-1], f"{_ITEMS[holder]} {number}"), holder)
    elif was != now:
        yield Difference(", ".join(where), was, now)


def missing_fields(was: Any, now: Any, where: tuple[str, ...] = ()) -> Iterator[Difference]:
    """Yield each field of `now` that `was` lacks, at any depth, whatever the values.

    >>> [one.where for one in missing_fields({"rules": [{"step": 1}]}, {"rules": [{"step": 2, "left": 9}]})]
    ['rules, 1, left']
    """
    if isinstance(was, Mapping) and isinstance(now, Mapping):
        for key, value in now.items():
            if key in was:
                yield from missing_fields(was[key], value, (*where, key))
            else:
                yield Difference(", ".join((*where, key)), MISSING, value)
    elif isinstance(was, list) and isinstance(now, list) and len(was) == len(now):
        for number, (old, new) in enumerate(zip(was, now, strict=True), 1):
            yield from missing_fields(old, new, (*where, str(number)))


def _insert_name(insert: Any) -> Any:
    return f"{insert.get('code')} {insert.get('grade')}" if isinstance(insert, dict) else insert
