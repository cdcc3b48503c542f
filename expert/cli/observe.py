"""`expert observe`: record what happened in a cut, so that advice learns from it."""

from pathlib import Path
from typing import Annotated

import typer

from expert.cli.console import JsonOption, ShopOption, show, show_json
from expert.cli.job_flags import with_job_flags
from expert.errors import InputError
from expert.files.shop import Shop, open_shop
from expert.machining.wording import number_of
from expert.observing.recording import observe, observe_table, refresh_observations
from expert.operations.jobs.keys import parse_value
from expert.reports.observations import render_observations, render_recorded
from expert.trials.observations.records import FORMAT
from expert.trials.observations.settings import FILE
from expert.trials.observations.store import load_observations, remove_observations


@with_job_flags
def command(
    file: Annotated[
        Path | None, typer.Argument(metavar="[JOB.yaml|TRACE.json]", help="The job, or the trace of the plan run.")
    ] = None,
    measured_life: Annotated[str | None, typer.Option(metavar="MIN", help="Time in cut that the edge lasted.")] = None,
    measured_ra: Annotated[str | None, typer.Option(metavar="UM", help="The Ra that the cut left.")] = None,
    measured_force: Annotated[str | None, typer.Option(metavar="N", help="The tangential cutting force.")] = None,
    symptom: Annotated[str | None, typer.Option(metavar="NAME", help="What went wrong, such as chatter.")] = None,
    step: Annotated[str | None, typer.Option(metavar="roughing|finishing", help="The step observed.")] = None,
    plan: Annotated[int | None, typer.Option(metavar="N", help="The plan that was run, if not the first.")] = None,
    note: Annotated[str | None, typer.Option(metavar="TEXT", help="Kept with the observation.")] = None,
    table: Annotated[Path | None, typer.Option(metavar="FILE", help="Many cuts: the same keys as columns.")] = None,
    list_all: Annotated[bool, typer.Option("--list", help="Show what is recorded.")] = False,
    remove: Annotated[list[str] | None, typer.Option(metavar="ID", help="Forget this observation.")] = None,
    refresh: Annotated[bool, typer.Option("--refresh", help="Keep advice quick after rules or data change.")] = False,
    as_json: JsonOption = False,
    shop: ShopOption = None,
    **job_flags: str | None,
) -> None:
    """Record the life, Ra, force or trouble of a cut that you made. Advice then moves towards it.

    Give the tool and cutting data with --inserts, --ap, --fn and --vc or --rpm; else those of the advice are taken.

    Examples:

      expert observe shaft.yaml --measured-life 9 --shop shop
      expert observe shaft.json --step finishing --symptom chatter --shop shop
      expert observe --table cuts.csv --shop shop
      expert observe --list --shop shop
    """
    opened = open_shop(shop)
    opened.path_to_write(FILE)
    entry = {"measured_life": measured_life, "measured_ra": measured_ra, "measured_force": measured_force}
    entry |= {"symptom": symptom, "step": step, "plan": None if plan is None else str(plan), "note": note, **job_flags}
    actions = [name for name, asked in (("list", list_all), ("remove", remove), ("refresh", refresh)) if asked]
    if not actions:
        recorded = observe_table(table, opened, entry, file) if table else observe(entry, opened, file)
        return show_json(recorded.to_dict()) if as_json else show(*render_recorded(recorded))
    units = parse_value("units", entry.pop("units") or "metric")
    if len(actions) > 1 or file or table or any(value is not None for value in entry.values()):
        raise InputError("goes with no cut and no other action; run it by itself", actions[0])
    if refresh:
        count = refresh_observations(opened)
        return show_json({"refreshed": count}) if as_json else show(f"Refreshed {number_of(count, 'observation')}.")
    return _list_or_remove(remove or [], opened, units, as_json)


def _list_or_remove(ids: list[str], shop: Shop, units: str, as_json: bool) -> None:
    ids = [one for text in ids for one in text.split(",")]
    observations = remove_observations(ids, shop) if ids else load_observations(shop)
    if as_json:
        return show_json({"format": FORMAT, "observations": [one.to_dict() for one in observations]})
    count = number_of(len(observations), "observation")
    return show(f"Removed {count}." if ids else f"The shop has {count}.", render_observations(observations, units))
