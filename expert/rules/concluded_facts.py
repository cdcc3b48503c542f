"""The facts that rules conclude: their kinds, and their names beside the facts of a job."""

import re
from collections.abc import Collection, Iterable

from expert.files.yaml_reader import YamlMap
from expert.rules.values import FLAG_WORDS, Alias, plain_number
from expert.rules.vocabulary import FLAG, NUMBER, Term, folded

FACT_NAME = r"[a-z][a-z0-9]*(_[a-z0-9]+)*"
# Stored rules and programs that read traces use the names on the left.
OLD_NAMES = {"hard_going": "severe_conditions", "easy_going": "stable_conditions", "modest_speeds": "reduced_speed"}
# The facts of a job that no rule could ever conclude. Never add to this list: a shop may already use any other name.
_RESERVED = """
    step first_step name material alloy iso_group material_code material_family hardness hardness_hb hardness_hrc
    hardness_hv tensile_mpa feature operation start_diameter final_diameter largest_diameter length stock ra_max
    stability cut skin coolant shoulder stickout support support_given slenderness start_slenderness whip_rpm
    bore_depth_ratio bar_diameter bar_overhang overhang_ratio bar_share ramp_angle machine swing swing_share
    rigidity manual constant_rpm power max_rpm min_rpm top_speed max_torque efficiency spindle_speeds tool_life kc
    quantity machine_rate edge_cost objective inserts family ap fn vc snap_threshold units
"""


def concluded_terms(entries: Iterable[YamlMap]) -> dict[str, Term]:
    """Find the facts that these rules conclude. The values that they are given decide each one's kind."""
    values: dict[str, list[str]] = {}
    for entry in entries:
        then = entry.get("then")
        conclusions = then.get("conclude") if isinstance(then, dict) else None
        for name, value in conclusions.items() if isinstance(conclusions, dict) else ():
            if isinstance(value, str) and value.strip() and re.fullmatch(FACT_NAME, str(name)):
                values.setdefault(OLD_NAMES.get(name, str(name)), []).append(value)
    terms = {name: _term_for(given) for name, given in values.items()}
    return terms | {old: _alias(terms[new], new) for old, new in OLD_NAMES.items() if new in terms}


def shop_facts(entries: Iterable[YamlMap], job_facts: Collection[str]) -> dict[str, Term]:
    """Keep a shop's concluded fact apart, as `shop.NAME`, where a newer fact of the job has the same name."""
    return {
        name: _alias(term, f"shop.{name}")
        for name, term in concluded_terms(entries).items()
        if name in job_facts and name not in _RESERVED.split()
    }


def _alias(term: Term, stored_as: str) -> Term:
    return Alias(term.meaning, term.kind, term.choices, stored_as=stored_as)


def _term_for(values: list[str]) -> Term:
    meaning = "Concluded by a rule"
    # One flag is enough: a stray word among flags is then an error at its own line.
    if any(value.lower() in FLAG_WORDS for value in values):
        return Term(meaning, FLAG)
    if all(plain_number(value) is not None for value in values):
        return Term(meaning, NUMBER)
    return Term(meaning, choices=tuple(sorted({folded(value): value for value in reversed(values)}.values())))
