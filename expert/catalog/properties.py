"""The properties of an insert that follow from its code, chipbreaker and grade."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from expert.catalog.nearest import CatalogSettings
from expert.catalog.schema import DIMENSIONS, SUPERHARD
from expert.catalog.tables import Row, keys_of, name_holders, place_of, rows_of, take, texts
from expert.errors import InputError
from expert.machining.arrays import Columns
from expert.machining.codes import InsertCode, parse_code

POSITIVE = " (positive)"
_CORNERS = {"H": 6, "O": 8, "P": 5, "R": 4, "S": 4, "T": 3, "W": 3}
_FORMS_THAT_TURN_OVER = "ACFGJNQU"
_FROM_CODE = ("shape", "nose_angle_deg", "clearance_deg", "family", "ground")


@dataclass(frozen=True)
class Lookups:
    """Grades by key and ISO group, and chipbreakers by maker and name.

    A grade is a maker and a name. Its key is the name alone, unless another maker holds that: then `4325 (Acme)`.
    """

    grades: Mapping[str, Mapping[str, Row]]
    keys: Mapping[tuple[str, str], str]
    chipbreakers: Mapping[tuple[str, str], Row]
    settings: CatalogSettings
    positive_speeds: Collection[tuple[str, str]]
    """The keys and ISO groups in which the maker gives other speeds for positive inserts."""

    @classmethod
    def of(cls, tables: Mapping[str, Columns], settings: CatalogSettings) -> "Lookups":
        holders = name_holders(tables["grades"])
        by_key: dict[str, dict[str, Row]] = {}
        keys: dict[tuple[str, str], str] = {}
        for row in rows_of(tables["grades"]):
            maker, name = row["maker"], row["grade"]
            key = name if maker.casefold() == holders[name].casefold() else f"{name} ({maker})"
            by_key.setdefault(keys.setdefault((maker.casefold(), name), key), {})[row["iso_group"]] = row
        breakers = {
            (row["maker"].casefold(), row["chipbreaker"].upper()): row for row in rows_of(tables["chipbreakers"])
        }
        speeds = tables["speeds"]
        positive = keys_of(take(speeds, speeds["family"] == "positive"), ("maker", "grade", "iso_group"))
        apart = {(keys.get((maker.casefold(), name), name), group) for maker, name, group in set(positive)}
        return cls(by_key, keys, breakers, settings, apart)

    def key(self, maker: str, name: str) -> str:
        """The key of a maker's grade. If the maker has none of that name, it is that of the grade which does."""
        return self.keys.get((maker.casefold(), name), name)

    def speed_key(self, key: str, iso_group: str, family: str) -> str:
        """The name under which the speed network knows a grade in a positive or negative insert."""
        return key + POSITIVE if family == "positive" and (key, iso_group) in self.positive_speeds else key

    def grade(self, key: str) -> Row:
        """A grade's row for any one group, or an empty one."""
        return next(iter(self.grades.get(key, {}).values()), {})

    def grade_of(self, maker: str, name: str) -> Row:
        """Like `grade`, but empty unless this maker has a grade of that name."""
        return self.grade(self.keys.get((maker.casefold(), name), ""))

    def iso_class(self, grade: Row) -> float:
        """A grade's place on the ISO 513 scale: as stated, else the middle of its range, else by its stability."""
        stated = (grade["iso_class"], (grade["grade_low"] + grade["grade_high"]) / 2)
        usual = sum(self.settings.class_ranges[grade["stability"]]) / 2
        return next((float(value) for value in stated if value > 0), usual)

    def is_chipbreaker(self, name: str) -> bool:
        """Whether any maker has a chipbreaker of this name."""
        return any(name == known for _, known in self.chipbreakers)

    def chipbreaker_for(self, maker: str, iso_group: str, duty: str, family: str) -> str:
        """The maker's first chipbreaker for this work, or an empty text if no source names one."""
        suited = (
            name
            for (of, name), row in self.chipbreakers.items()
            if of == maker.casefold() and iso_group in row["iso_groups"] and row["family"] in ("", family)
            if row["duty"] == duty and row["wiper"] != "yes"
        )
        return next(suited, "")

    def chipbreaker(self, maker: str, name: str) -> Row:
        """A chipbreaker's row, or what its name suggests where the tables do not hold it."""
        if known := self.chipbreakers.get((maker.casefold(), name)):
            return {**known, "known": True}
        hints = {hint for hint, names in self.settings.chipbreaker_names.items() if re.fullmatch("|".join(names), name)}
        return {
            "duty": "finishing" if "finishing" in hints else "medium",
            "iso_groups": "N" if "aluminium" in hints else "",
            "wiper": "no",
            "sharp": "yes" if "aluminium" in hints else "no",
            "grades": "",
            "known": False,
        }

    def kind_of_grade(self, name: str) -> str:
        """Guess from a grade's name: a cutting material, `cvd` or `uncoated`."""
        kinds = self.settings.grade_names.items()
        return next((kind for kind, patterns in kinds if re.match("|".join(patterns), name)), "carbide")


def with_properties(inserts: Columns, lookups: Lookups) -> dict[str, NDArray[Any]]:
    """Spell the codes in ISO form, and fill empty cells from the code and chipbreaker."""
    codes = [_read_code(inserts, row, text) for row, text in enumerate(inserts["code"].tolist())]
    named = (f"{own} {derived}" for own, derived in zip(inserts["grades"], inserts["derived_grades"], strict=True))
    own_grades = [_joined(code.grade or "", own) for code, own in zip(codes, inserts["grades"].tolist(), strict=True)]
    leading = [
        lookups.grade(lookups.key(maker, code.grade or next(iter(names.split()), "")))
        for code, names, maker in zip(codes, named, inserts["maker"].tolist(), strict=True)
    ]
    makers = [own or grade.get("maker", "") for own, grade in zip(inserts["maker"].tolist(), leading, strict=True)]
    pairs = [(maker, code.chipbreaker or "") for maker, code in zip(makers, codes, strict=True)]
    breaker_of = {pair: lookups.chipbreaker(*pair) for pair in set(pairs)}
    breakers = [breaker_of[pair] for pair in pairs]
    materials = texts("", [grade.get("cutting_material", "carbide") for grade in leading])
    superhard = np.isin(materials, SUPERHARD)

    def of_breakers(name: str) -> NDArray[Any]:
        return texts(name, [breaker[name] for breaker in breakers])

    def filled(name: str, defaults: NDArray[Any]) -> NDArray[Any]:
        empty = np.isnan(inserts[name]) if defaults.dtype == float else inserts[name] == ""
        return np.where(empty, defaults, inserts[name])

    columns = dict(inserts)
    for name in DIMENSIONS:
        columns[name] = filled(name, np.array([getattr(code, name) for code in codes], dtype=float))
    columns |= {name: np.array([getattr(code, name) for code in codes]) for name in _FROM_CODE}
    return columns | {
        "maker": texts("maker", makers),
        "code": texts("code", [code.iso for code in codes]),
        "grades": texts("grades", own_grades),
        "breaker_grades": of_breakers("grades"),
        "cutting_material": materials,
        "chipbreaker": texts("chipbreaker", [name for _, name in pairs]),
        "breaker_known": np.array([breaker["known"] for breaker in breakers], dtype=bool),
        "breaker_groups": of_breakers("iso_groups"),
        "breaker_group": texts("breaker_group", [breaker["iso_groups"][:1] or "any" for breaker in breakers]),
        "duty": filled("duty", np.where(superhard, "finishing", of_breakers("duty"))),
        "wiper": filled("wiper", of_breakers("wiper")) == "yes",
        "sharp": ((of_breakers("sharp") == "yes") | columns["ground"]) & ~np.isin(materials, ("ceramic", "cbn")),
        "edges": filled("edges", np.array([_edges(code) for code in codes], dtype=float)),
    }


def _read_code(inserts: Columns, row: int, text: str) -> InsertCode:
    try:
        return parse_code(text)
    except InputError as error:
        raise InputError(error.cause, "code", place_of(inserts, row)) from None


def _joined(first: str, others: str) -> str:
    return " ".join(dict.fromkeys([first, *others.split()])) if first else others


def _edges(code: InsertCode) -> int:
    turns_over = not code.clearance_deg and code.letters[3] in _FORMS_THAT_TURN_OVER
    return _CORNERS.get(code.shape, 2) * (2 if turns_over else 1)
