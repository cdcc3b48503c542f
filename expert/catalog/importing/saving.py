"""Write an import into a shop folder: every file, or none."""

import os
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from expert.catalog.importing.plan import ImportPlan
from expert.catalog.schema import TABLES
from expert.errors import InputError
from expert.files.shop import BUILT_IN, Shop, open_shop
from expert.files.writing import atomic_path, reporting_write_errors, write_csv
from expert.machining.arrays import Columns

# Each table needs only those before it, so even a power cut between two renames leaves a catalog that loads.
_ORDER = ("grades", "chipbreakers", "speeds", "windows", "feeds", "inserts", "owned")


def shop_to_fill(folder: Path | None, needed: bool) -> Shop:
    """The shop to import into. A folder that is not there yet is made on saving."""
    named = folder or (Path(variable) if (variable := os.environ.get("EXPERT_SHOP")) else None)
    root = named.expanduser().resolve() if named else None
    shop = Shop(root) if root and not root.exists() else open_shop(named)
    if needed and shop.path_to_write("catalogs") == BUILT_IN / "catalogs":
        raise InputError("this folder holds the built-in catalog; name a folder of the shop's own", "shop")
    return shop


def save_import(plan: ImportPlan, shop: Shop, overwrite: bool) -> list[Path]:
    """Write the plan's tables in place of an earlier import of its name. With no table to write, nothing changes."""
    paths = {name: shop.path_to_write(plan.file_of(name)) for name in _ORDER}
    # The owned list and a catalog are separate imports, even under one name.
    earlier = [path for name, path in paths.items() if path.exists() and (name == "owned") == ("owned" in plan.tables)]
    if not plan.tables:
        return []
    if earlier and not overwrite:
        cause = f"an import named {plan.name} is already there; replace it with --overwrite, or use --name"
        raise InputError(cause, place=str(earlier[0]))
    written = [name for name in _ORDER if name in plan.tables]
    with ExitStack() as renames:
        for name in reversed(written):
            headers = list(TABLES[name].columns)
            temporary = renames.enter_context(atomic_path(paths[name]))
            write_csv(temporary, ["format", *headers], _rows(plan.tables[name], headers))
    for path in set(earlier) - {paths[name] for name in written}:
        with reporting_write_errors(path):
            path.unlink()
    return [paths[name] for name in written]


def _rows(columns: Columns, headers: list[str]) -> Iterator[tuple[object, ...]]:
    cells = []
    for name in headers:
        values = columns[name].tolist()
        numeric = columns[name].dtype == float
        cells.append([None if value != value else _number(value) for value in values] if numeric else values)
    return zip([1] * len(cells[0]), *cells, strict=True)


def _number(value: float) -> int | float:
    return int(value) if value.is_integer() else round(value, 4)
