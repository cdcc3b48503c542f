"""Count the published alloy names that are read rightly, refused or read wrongly, and rebuild the cross-reference.

python -m benchmarks.alloy_names SOURCE.csv [--write]

SOURCE has a row for each name: alloy_id, standard, name, iso_group, maker_group, hardness, source and flag.
"""

import csv
import re
import sys
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from expert.errors import InputError
from expert.files.shop import Shop
from expert.materials.lookup import find_material
from expert.materials.names import read_name
from expert.materials.tables import Alloy, MaterialTables, Row, load_materials, name_key
from expert.materials.unlisted import infer_alloy, with_names

Published = dict[str, str]
TABLE = Path(__file__).parents[1] / "knowledge/materials/cross_reference.csv"
COLUMNS = ("format", "name", "same_as", "like", "code", "hardness", "names", "basis", "source")
# The standards whose names identify an alloy best come first.
TRUSTED = ("W-Nr", "DIN", "EN name", "GOST", "UNS", "AISI", "trade", "JIS", "ASTM/AA", "GB", "AFNOR", "BS")
PREFIXES = {
    "SS": "SS ", "AMS": "AMS ", "BS En": "EN", "GOST": "GOST ", "GOST (Latin)": "GOST ", "GB": "GB ", "AISI": "AISI ",
    "BS": "BS ", "ASTM/AA": "ASTM ",
}  # fmt: skip
# A listed alloy for each VDI 3323 group and Seco group, for an alloy whose names say nothing. Model-labelled.
LIKE_BY_GROUP = {
    "S355": "1", "C45": "2 3", "1060": "4 5", "8620": "6", "42CrMo4": "7 8 9", "H13": "10 11", "420": "12 13",
    "316": "14", "EN-GJL-200": "15", "EN-GJL-300": "16", "EN-GJS-400-15": "17", "EN-GJS-600-3": "18", "32510": "19",
    "EN-GJMB-550-4": "20", "5754": "21", "2024": "22", "A356": "23 24", "C93200": "26", "C27200": "27", "C52100": "28",
    "Incoloy 800": "31", "A-286": "32 S1", "Inconel 625": "33", "Inconel 718": "34", "Inconel 713C": "35",
    "Titanium grade 2": "36", "Ti-6Al-4V": "37", "52100": "38", "Ni-Hard 1": "40 41", "1020": "P2", "1035": "P3",
    "1050": "P4", "1080": "P6", "EN-GJV-450": "K2", "Ni-Resist D2": "K7",
}  # fmt: skip
# Unflagged names that stand in the wrong row of the source, or are too short to mean one alloy. Model-labelled.
MISPLACED = {
    "QT500-7",
    "VT5-1",
    "C23000",
    "D1",
    "1000",
    "90",
    "A1",
    "3C",
    "9Ni",
    "Ti",
    "CrV",
    "S15",
    "L31",
    "L86",
    "G10",
}


def written(row: Published) -> str:
    """Write a name as on a drawing: a bare number has its standard before it."""
    name = row["name"].strip("()")
    bare = re.fullmatch(r"\d[\d-]*[A-Z]?" if row["standard"] in ("BS En", "AMS") else r"[\d-]+", name)
    return PREFIXES.get(row["standard"], "") + name if bare else name


def iso_group(alloy: Alloy, tables: MaterialTables) -> str:
    """Return the ISO group of an alloy's usual condition."""
    return tables.groups[alloy.rows[0]["code"]]["iso_group"]


def verdict(group: str, rows: Iterable[Published], alloy: Alloy, tables: MaterialTables) -> str:
    """Judge a group against those published. Makers differ on stainless steels and on the condition to list."""
    published = {row["iso_group"] for row in rows}
    family = tables.family_of(alloy)
    if group in published:
        return "right"
    hardens = "H" in published and "steel" in family.items("kinds")
    stainless = family["family"] in ("ferritic-stainless", "ph-stainless") and "P" in published
    return "makers differ" if hardens or stainless or (alloy.name == "A-286" and "M" in published) else "wrong"


def cross_reference(rows: Sequence[Published]) -> list[Published]:
    """Make one row for each alloy, with the names that the main table lacks."""
    tables, alloys = load_materials(Shop()), defaultdict(list)
    for row in rows:
        if not re.search("garbled|misfiled|doubtful", row["flag"]) and row["name"] not in MISPLACED:
            alloys[row["alloy_id"]].append(row)
    made: list[Published] = []
    taken = set(tables.named)
    for members in alloys.values():
        members.sort(key=lambda row: (*TRUSTED, row["standard"]).index(row["standard"]))
        entry = _identify(members, tables)
        names = [name for name in dict.fromkeys(map(written, members)) if not re.fullmatch(r"[\d-]+", name)]
        names = [name for name in names if name_key(re.sub("^(AISI|ASTM) ", "", name)) not in tables.named]
        # An alloy is called by a name that no other has, so that looking it up again finds it.
        own = sorted((name for name in names if name_key(name) not in taken), key=lambda name: name[1:2] == ".")
        if not entry or not own:
            continue
        taken.update(map(name_key, names))
        sources = dict.fromkeys(re.split(r" \(copy|,", row["source"])[0] for row in members)
        entry |= {"format": "1", "name": own[0], "names": "|".join(name for name in names if name != own[0])}
        made.append(entry | {"basis": "derived", "source": f"names: {', '.join(sources)}"})
    return made


def _identify(members: Sequence[Published], tables: MaterialTables) -> Published:
    def fits(alloy: Alloy) -> bool:
        return not alloy.is_group and verdict(iso_group(alloy, tables), members, alloy, tables) != "wrong"

    trusted = [
        row["name"] if row["standard"] == "AISI" else written(row) for row in members if row["standard"] in TRUSTED[:7]
    ]
    for name in trusted:
        if same := next(filter(fits, tables.named.get(name_key(name), ())), None):
            return {"same_as": same.name}
    inferred = (infer_alloy(name, tables, Shop()) for name in trusted)
    like = next((found[0].like for found in inferred if found and fits(found[0])), "")
    group = re.split("[ ;]", members[0]["maker_group"] + " ")[1]
    like = like or next((name for name, groups in LIKE_BY_GROUP.items() if group in groups.split()), "")
    if like and members[0]["standard"] == "GOST":  # only these have a hardness of their own
        hardness = members[0]["hardness"]
        return {"like": like, "hardness": hardness, "code": find_material(like, hardness, Shop()).code}
    return {"like": like} if like else {}


def count(
    asked: Iterable[Published], rows: Sequence[Published], known: Sequence[Published], bare: bool
) -> Counter[str]:
    """Read each name with a cross-reference made of the `known` rows alone. Print each wrong reading."""
    tables = with_names(load_materials(Shop()), (Row(cells, "") for cells in cross_reference(known)))
    spell = (lambda row: row["name"]) if bare else written
    by_name = defaultdict(list)
    for row in rows:
        by_name[name_key(spell(row))].append(row)
    counts: Counter[str] = Counter()
    for name in dict.fromkeys(map(spell, asked)):
        try:
            reading = read_name(name, Shop(), tables)
        except InputError as error:
            counts["refused"] += 1
            hinted = re.search(r"Did you mean .*?ISO (\w)", error.cause)
            counts["hints"] += bool(hinted)
            counts["hints to another group"] += bool(
                hinted and hinted[1] not in {row["iso_group"] for row in by_name[name_key(name)]}
            )
            continue
        result = verdict(iso_group(reading.alloy, tables), by_name[name_key(name)], reading.alloy, tables)
        counts[result] += 1
        counts[f"{result}, by grammar"] += any("is not listed" in remark for remark in reading.remarks)
        if result == "wrong":
            print(f"  wrong: {name} is read as {reading.alloy.like or reading.alloy.name}")
    return counts


def main(source: str, *options: str) -> None:
    """Print the counts for all names, then for each tenth when it is left out."""
    with Path(source).open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    if "--write" in options:
        with TABLE.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, COLUMNS, lineterminator="\n")
            writer.writeheader()
            writer.writerows(cross_reference(rows))
    unflagged = [row for row in rows if not row["flag"]]
    print("All names, a number with its standard:", dict(+count(unflagged, rows, rows, bare=False)))
    print("All names, as printed:", dict(+count(unflagged, rows, rows, bare=True)))

    def tenth(row: Published) -> int:
        return zlib.crc32(name_key(written(row)).encode()) % 10

    left_out: Counter[str] = Counter()
    for fold in range(10):
        known = [row for row in rows if tenth(row) != fold]
        left_out += count((row for row in unflagged if tenth(row) == fold), rows, known, bare=False)
    print("Each tenth left out in turn:", dict(left_out))


if __name__ == "__main__":
    main(*sys.argv[1:])
