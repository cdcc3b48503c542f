"""`expert troubleshoot`: ranked remedies for something that goes wrong at the lathe."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from expert.cli.console import JsonOption, ShopOption, show, show_json
from expert.cli.job_flags import with_job_flags
from expert.files.shop import open_shop
from expert.operations.jobs.reading import read_job
from expert.reports.troubleshooting import render_diagnosis, render_symptoms
from expert.rules.troubleshooting_rules import load_symptoms
from expert.troubleshooting.diagnosis import troubleshoot


@with_job_flags
def command(
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="SYMPTOM [JOB.yaml]", help="What goes wrong, then the job. With neither, list symptoms."
        ),
    ] = None,
    step: Annotated[str | None, typer.Option(metavar="roughing|finishing", help="The step with the problem.")] = None,
    as_json: JsonOption = False,
    shop: ShopOption = None,
    **job_flags: str | None,
) -> None:
    """Rank the remedies for wear, chatter, chips, finish or size. With a job, give the changed numbers.

    Give the current insert and cutting data with --inserts, --ap, --fn and --vc or --rpm.

    Examples:

      expert troubleshoot flank wear
      expert troubleshoot chatter shaft.yaml
      expert troubleshoot poor-finish shaft.yaml --inserts CCMT09T304 --fn 0.1 --vc 30
    """
    opened = open_shop(shop)
    if not words:
        symptoms = load_symptoms(opened).values()
        return show_json([asdict(symptom) for symptom in symptoms]) if as_json else show(render_symptoms(symptoms))
    names_file = len(words) > 1 and (Path(words[-1]).suffix[1:].isalpha() or Path(words[-1]).is_file())
    symptom, job_file = (words[:-1], words[-1]) if names_file else (words, None)
    has_job = job_file or any(value is not None for value in job_flags.values())
    diagnosis = troubleshoot(" ".join(symptom), read_job(job_file, job_flags) if has_job else None, opened, step)
    return show_json(diagnosis.to_dict()) if as_json else show(render_diagnosis(diagnosis))
