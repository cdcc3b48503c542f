"""The properties of an insert that follow from its code, chipbreaker and grade."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from expert.catalog.nearest import CatalogSettings
from expert.catalog.schema import DIMENSIONS, SUPERHARD
from expert.catalog.tables import Row, place_of, rows_of, texts
from expert.errors import InputError
from expert.machining.arrays import Columns
from expert.machining.codes import InsertCode, parse_code

_CORNERS = {"H": 6, "O": 8, "P": 5, "R": 4, "S": 4, "T": 3, "W": 3}
_FORMS_THAT_TURN_OVER = "ACFGJNQU"
_FROM_CODE = ("shape", "nose_angle_deg", "clearance_deg", "family", "ground")


@dataclass(frozen=True)
class Lookups:
    """Grades by name and ISO group, and chipbreakers by maker and name."""

    grades: Mapping[str, Mapping[str, Row]]
    chipbreakers: Mapping[tuple[str, str], Row]
    settings: CatalogSettings

    @classmethod
    def of(cls, grades: Columns, chipbreakers: Columns, settings: CatalogSettings) -> "Lookups":
        by_name: dict[str, dict[str, Row]] = {}
        for row in rows_of(grades):
            by_name.setdefault(row["grade"], {})[row["iso_group"]] = row
        breakers = {(row["maker"].casefold(), row["chipbreaker"].upper()): row for row in rows_of(chipbreakers)}
        return cls(by_name, breakers, settings)

    def grade(self, name: str) -> Row:
        """A grade's row for any one group, or an empty one."""
        return next(iter(self.grades.get(name, {}).values()), {})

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
        lookups.grade(code.grade or next(iter(names.split()), "")) for code, names in zip(codes, named, strict=True)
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
