"""`expert catalog`: list, check and import inserts, grades and speeds."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from expert.catalog.importing.headers import read_pairs
from expert.catalog.importing.plan import ImportOptions, plan_import
from expert.catalog.importing.saving import save_import, shop_to_fill
from expert.catalog.listing import Filters, list_grades, list_inserts, list_owned
from expert.catalog.loading import load_catalog
from expert.cli.console import FAILED, JsonOption, ShopOption, show, show_json
from expert.cli.insert import UnitsOption
from expert.errors import errors_at
from expert.files.shop import open_shop
from expert.machining.units import parse_quantity
from expert.operations.catalog_checks import check_catalogs
from expert.reports import catalog as report

app = typer.Typer(help="List, check and import inserts, grades and speeds.", no_args_is_help=True)


@app.command("list")
def list_command(
    code: Annotated[str | None, typer.Argument(metavar="[CODE]", help="A code, or a part of one.")] = None,
    iso_group: Annotated[str | None, typer.Option("--iso-group", "--group", help="P, M, K, N, S, H or O.")] = None,
    shape: Annotated[str | None, typer.Option(help="The code's first letter.")] = None,
    family: Annotated[str | None, typer.Option(help="positive or negative.")] = None,
    duty: Annotated[str | None, typer.Option(help="finishing, medium or roughing.")] = None,
    cutting_material: Annotated[str | None, typer.Option(help="carbide, cermet, ceramic, cbn or pcd.")] = None,
    basis: Annotated[str | None, typer.Option(help="published or derived.")] = None,
    grade: Annotated[str | None, typer.Option(help="As on the box: 4325.")] = None,
    chipbreaker: Annotated[str | None, typer.Option(help="As in the code: PM.")] = None,
    maker: Annotated[str | None, typer.Option(help="A part of the maker's name.")] = None,
    nose_radius: Annotated[str | None, typer.Option(help="In --units, or with its own: 0.8, 1/32 in.")] = None,
    grades: Annotated[bool, typer.Option("--grades", help="List grades, not inserts.")] = False,
    owned: Annotated[bool, typer.Option("--owned", help="List the inserts that the shop owns.")] = False,
    limit: Annotated[int, typer.Option(min=1, help="The most inserts in the table; --json gives all.")] = 500,
    units: UnitsOption = "metric",
    json: JsonOption = False,
    shop: ShopOption = None,
) -> None:
    """List the inserts that can be recommended.

    Examples:

      expert catalog list --group M --family positive --duty finishing
      expert catalog list CNMG432 --json
      expert catalog list --grades --group K
    """
    catalog = load_catalog(open_shop(shop))
    with errors_at("nose-radius"):
        re_mm = None if nose_radius is None else parse_quantity(nose_radius, "length", units)
    filters = Filters(code, iso_group, shape, family, duty, cutting_material, basis, grade, chipbreaker, maker, re_mm)
    rows = list_owned(catalog) if owned else (list_grades if grades else list_inserts)(catalog, filters)
    if json:
        show_json(rows)
    elif owned or grades:
        show(*(report.owned_table if owned else report.grades_table)(rows))
    else:
        show(*report.inserts_table(rows, units, limit))


@app.command("check")
def check_command(json: JsonOption = False, shop: ShopOption = None) -> None:
    """Find faults in the catalog's files, each with its file and line. Exits 1 if there is one.

    Examples:

      expert catalog check --shop shop
    """
    result = check_catalogs(open_shop(shop))
    if json:
        show_json(report.check_dict(result))
    else:
        _print_lines(report.check_lines(result))
    raise typer.Exit(FAILED if result.findings else 0)


@app.command("import")
def import_command(
    file: Annotated[Path, typer.Argument(help="A CSV or xlsx table, or a Fusion tool library (.json).")],
    name: Annotated[str | None, typer.Option(help="What to call the import.", show_default="the file's name")] = None,
    maker: Annotated[str | None, typer.Option(help="The maker, where the table names none.")] = None,
    source: Annotated[str | None, typer.Option(help="Where the figures come from.", show_default="the file")] = None,
    units: Annotated[Literal["metric", "inch"] | None, typer.Option(help="For numbers with no unit.")] = None,
    mapped: Annotated[list[str] | None, typer.Option("--map", metavar="FIELD=HEADER", help="Read a column.")] = None,
    values: Annotated[list[str] | None, typer.Option("--set", metavar="FIELD=VALUE", help="Fill empty cells.")] = None,
    ignore: Annotated[list[str] | None, typer.Option(metavar="HEADER", help="Ignore a column.")] = None,
    owned: Annotated[bool, typer.Option("--owned", help="The table lists what the shop owns.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Report, and write nothing.")] = False,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace an import of the same name.")] = False,
    json: JsonOption = False,
    shop: ShopOption = None,
) -> None:
    """Add a supplier's inserts or speeds to a shop folder. Valid rows are written; exits 1 if any was rejected.

    Examples:

      expert catalog import acme.xlsx --shop shop --maker Acme --dry-run
      expert catalog import liste.csv --shop shop --map code=Bezeichnung --map grade=Sorte
      expert catalog import fusion-tools.json --shop shop
    """
    stated = {key: text for key, text in (("maker", maker), ("source", source)) if text}
    constants, headers = read_pairs(values or [], "set") | stated, read_pairs(mapped or [], "map", either_way=True)
    options = ImportOptions(name, units, headers, constants, owned, tuple(ignore or ()))
    target = shop_to_fill(shop, needed=not dry_run)
    plan = plan_import(file, target, options)
    written = None if dry_run else save_import(plan, target, overwrite)
    if json:
        show_json(report.import_dict(plan, written))
    else:
        _print_lines(report.import_lines(plan, written))
    raise typer.Exit(FAILED if plan.rejected or not plan.tables else 0)


def _print_lines(lines: list[str]) -> None:
    """Unwrapped, so that a file and line stay whole for an editor or grep."""
    print(*lines, sep="\n")
