"""How often a grade that the maker picks is among our three plans.

A case is one insert family, ISO group, operation and class of conditions in Sandvik Coromant's first-choice table,
which is read from ../shared. The table does not name its materials or parts, so each group has one usual material
and each operation one plain shaft. The grades' stability classes were partly ranked from the same table, so this
shows that the rules and the search use them as the maker does; it is no test on unseen cases.
"""

import csv
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import expert

TABLE = Path(__file__).resolve().parents[2] / "shared/data/makers/sandvik_first_choice.csv"
MATERIALS = {"P": "P2.1.Z.AN", "M": "M1.0.Z.AQ", "K": "K3.3.C.UT", "S": "S2.0.Z.AG"}
FAMILIES = {"T-Max P": "negative", "CoroTurn 107": "positive"}
STABILITIES = {"good": "excellent", "average": "good", "difficult": "poor"}
STOCKS_MM = {"finishing": 0.4, "medium": 2, "roughing": 4}
DIAMETER_MM = 80


class Case(NamedTuple):
    family: str
    iso_group: str
    operation: str
    conditions: str


def makers_picks(table: Path) -> dict[Case, set[str]]:
    picks = defaultdict(set)
    with table.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            picks[Case(*(row[name] for name in Case._fields))].add(row["grade"])
    return picks


def our_grades(case: Case) -> list[str]:
    job = {
        "material": MATERIALS[case.iso_group],
        "family": FAMILIES[case.family],
        "operation": case.operation,
        "stability": STABILITIES[case.conditions],
        "start_diameter": DIAMETER_MM,
        "final_diameter": DIAMETER_MM - 2 * STOCKS_MM[case.operation],
        "length": DIAMETER_MM,
    }
    return [plan.steps[0].insert.grade for plan in expert.recommend(job).plans]


def main() -> None:
    if not TABLE.is_file():
        print("skipped: the maker's table in ../shared is not here")
        return
    picks = makers_picks(TABLE)
    cases, among, first = Counter[str](), Counter[str](), 0
    for case, picked in picks.items():
        ours = our_grades(case)
        cases[case.iso_group] += 1
        among[case.iso_group] += bool(picked & set(ours))
        first += bool(picked & set(ours[:1]))
        if not picked & set(ours):
            print(f"{', '.join(case)}: the maker picks {' '.join(sorted(picked))}; ours are {' '.join(ours)}")
    print("by group:", ", ".join(f"{group} {among[group]}/{cases[group]}" for group in cases))
    hits = among.total()
    print(f"among our three plans: {hits} of {len(picks)}, {hits / len(picks):.0%}")
    print(f"in our first plan: {first} of {len(picks)}, {first / len(picks):.0%}")


if __name__ == "__main__":
    main()
