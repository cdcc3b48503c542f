"""`expert rules`: read, check and compare the machining rules."""

from pathlib import Path
from typing import Annotated

import typer

from expert.cli.console import FAILED, JsonOption, SeedOption, ShopOption, show, show_json, terminal
from expert.errors import InputError
from expert.files.shop import Shop, open_shop
from expert.operations.rulebooks import ADVICE, all_rules
from expert.reports.rules.reference import rule_reference
from expert.reports.rules.terminal import check_data, check_lines, rule_list, rule_page
from expert.rules.checking import check_rules
from expert.rules.library import describe_rule, list_rules, switched_off
from expert.rules.schema import rule_schema

app = typer.Typer(help="Read, check and compare the machining rules.", no_args_is_help=True)


@app.command("list")
def list_command(
    words: Annotated[list[str] | None, typer.Argument(help="List only the rules that contain all these words.")] = None,
    own: Annotated[bool, typer.Option("--own", help="List only the shop's own rules.")] = False,
    shop: ShopOption = None,
    as_json: JsonOption = False,
) -> None:
    """List the rules in force.

    Examples:

      expert rules list titanium
      expert rules list --own --shop myshop
    """
    books = all_rules(open_shop(shop))
    entries = list_rules(books, " ".join(words or ()), own)
    if as_json:
        show_json(entries)
    else:
        show(rule_list(entries, switched_off(books)))


@app.command("show")
def show_command(
    rule_id: Annotated[str, typer.Argument(metavar="ID", help="The rule's id, as the advice cites it.")],
    shop: ShopOption = None,
    as_json: JsonOption = False,
) -> None:
    """Show a rule: its scope, conditions, effects, reason, source, examples and related rules.

    Example:

      expert rules show SETUP-004
    """
    entry = describe_rule(rule_id, all_rules(open_shop(shop)))
    if as_json:
        show_json(entry)
    else:
        show(rule_page(entry))


@app.command("check")
def check_command(shop: ShopOption = None, as_json: JsonOption = False) -> None:
    """Run every rule's examples and look for faults. Exits 1 if there is one.

    Example:

      expert rules check --shop myshop
    """
    report = check_rules(open_shop(shop), ADVICE)
    if as_json:
        show_json(check_data(report))
    else:
        print(*check_lines(report), sep="\n")
    if report.faults:
        raise typer.Exit(FAILED)


@app.command("diff")
def diff_command(
    jobs: Annotated[list[Path], typer.Argument(help="Jobs: YAML files, CSV or xlsx tables, or folders of them.")],
    shops: Annotated[
        list[Path] | None,
        typer.Option(
            "--shop", metavar="DIR", help="A shop to compare with the built-in knowledge. Or two: old, then new."
        ),
    ] = None,
    top: Annotated[int, typer.Option(metavar="N", help="How many plans of each job to compare.")] = 3,
    check: Annotated[bool, typer.Option("--check", help="Exit 1 if any job changes.")] = False,
    seed: SeedOption = 0,
    as_json: JsonOption = False,
) -> None:
    """Show which plans a shop's knowledge changes, and which rule changed each.

    Examples:

      expert rules diff jobs.csv --shop myshop
      expert rules diff jobs.csv --shop myshop --shop myshop-new --top 1
    """
    # The other rule commands need no search, and start sooner without it.
    from rich.progress import track

    from expert.advice.recommend import Options
    from expert.audit.knowledge_diff import KnowledgeDiff
    from expert.operations.jobs.batch_reading import read_jobs
    from expert.reports.rules.diff import diff_data, diff_text

    diff, console = KnowledgeDiff(*_two_shops(shops or []), Options(top=top, seed=seed)), terminal(stderr=True)
    parsed = [(one.name or one.place, one.parse()) for one in read_jobs(jobs)]
    if not parsed:
        raise InputError("found no jobs", place=", ".join(map(str, jobs)))
    listed = track(parsed, "Comparing", console=console, transient=True, disable=not console.is_terminal)
    changes = [diff.compare(label, job) for label, job in listed]
    if as_json:
        show_json(diff_data(changes, diff.rules))
    else:
        print(diff_text(changes, diff.rules))
    if check and any(change.changed for change in changes):
        raise typer.Exit(FAILED)


def _two_shops(folders: list[Path]) -> tuple[Shop, Shop]:
    shops = [open_shop(folder) for folder in folders] or [open_shop()]
    if len(shops) > 2 or shops[-1].folder is None:
        raise InputError(f"expected one or two --shop DIR to compare, found {len(folders)}", "shop")
    return shops[0] if len(shops) == 2 else Shop(), shops[-1]


@app.command("reference")
def reference_command(shop: ShopOption = None) -> None:
    """Print every rule as a Markdown page.

    Example:

      expert rules reference --shop myshop > our-rules.md
    """
    print(rule_reference(list_rules(all_rules(open_shop(shop)))), end="")


@app.command("schema")
def schema_command() -> None:
    """Print the JSON Schema of a rule file, which an editor can use to complete and check rules.

    Example:

      expert rules schema > rules.schema.json
    """
    show_json(rule_schema(ADVICE.words))
