"""The files that a shop folder may hold, and warnings about misplaced or misnamed ones."""

import re
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath

from expert.errors import did_you_mean

_SETTINGS = (
    "adaptive",
    "cutting",
    "defaults",
    "holders",
    "learning",
    "machines",
    "networks",
    "objectives",
    "parts",
    "program",
    "stand_ins",
    "steps",
    "troubleshooting",
)
_MATERIAL_TABLES = (
    "alloys",
    "conditions",
    "cross_reference",
    "families",
    "general_names",
    "groups",
    "hardness",
    "series",
    "words",
)
_CATALOG_TABLES = (
    "feeds",
    "hardness_factors",
    "holders",
    "hss_speeds",
    "inserts",
    "iso_bodies",
    "solid_tools",
    "owned",
    "speeds",
    "windows",
)
PATTERNS = (
    *(
        f"knowledge/{folder}/*.{suffix}"
        for folder in ("rules", "trouble", "calibrations")
        for suffix in ("yaml", "yml")
    ),
    *(f"knowledge/{name}.yaml" for name in _SETTINGS),
    *(f"knowledge/{name}*.csv" for name in ("chipbreakers", "grades", "makers", "speed_ladders")),
    *(f"knowledge/materials/{name}*.csv" for name in _MATERIAL_TABLES),
    *(f"catalogs/{name}*.csv" for name in _CATALOG_TABLES),
    *(f"catalogs/{name}/*.csv" for name in ("grooving", "threading", "drilling")),
    *(f"knowledge/{name}.yaml" for name in ("grooving", "threading", "drilling")),
    "knowledge/machines/*.yaml",
    "knowledge/observations.jsonl",
    "catalogs/networks.json",
)
_WITH_SUBFOLDERS = ("knowledge/rules/", "knowledge/trouble/")
# Notepad adds .txt to whatever name it is given. Notes and backups (.md, .bak) get no warning.
_DATA_NAME = re.compile(r"(?i).*\.(?:ya?ml|csv|tsv|xlsx?)(?:\.txt)?")
_RULE_LIST = re.compile(rb"(?m)^rules:")
_HEAD_BYTES = 8192


def is_read(name: str) -> bool:
    """Whether some command reads the file at this path from the shop folder.

    >>> is_read("knowledge/rules/cell 2/Ours.YAML"), is_read("knowledge/objectives.yml")
    (True, False)
    """
    folder, _, file = name.rpartition("/")
    folder = next((top[:-1] for top in _WITH_SUBFOLDERS if name.startswith(top)), folder)
    return any(
        folder == pattern.rpartition("/")[0] and fnmatchcase(f"{folder}/{file.lower()}", pattern)
        for pattern in PATTERNS
    )


def unread_files(root: Path, inside: Iterable[Path]) -> Iterator[str]:
    """Describe each unread file: data `inside` knowledge/ and catalogs/, and rules or settings beside them."""
    for path in inside:
        name = path.relative_to(root).as_posix()
        if _DATA_NAME.fullmatch(name) and not is_read(name):
            yield f"{path}: this file is not read.{_advice(path, name)}"
    for path in sorted([*root.glob("*.y*ml"), *root.glob("rules/*.y*ml")]):
        if is_read(f"knowledge/{path.name}") or _holds_rules(path):
            yield f"{path}: this file is not read.{_advice(path, f'knowledge/{path.name}')}"


def _advice(path: Path, name: str) -> str:
    if _holds_rules(path):
        return " Rules go in a .yaml file under knowledge/rules/ in the shop folder."
    if is_read(name):
        return f" Move it to {name} in the shop folder."
    nearest = did_you_mean(PurePosixPath(name).name, {PurePosixPath(one).name for one in PATTERNS if "/*" not in one})
    where = next((f" Did you mean {one}?" for one in PATTERNS if f" {PurePosixPath(one).name}?" in nearest), "")
    return where + " A supplier's table is loaded with `expert catalog import`." * name.startswith("catalogs/")


def _holds_rules(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return bool(_RULE_LIST.search(file.read(_HEAD_BYTES).replace(b"\0", b"")))
    except OSError:
        return False
