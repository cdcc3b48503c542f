"""expert consult"""

from pathlib import Path
from typing import Annotated

import typer

from expert.advice.recommend import Options
from expert.cli.console import FAILED, SeedOption, ShopOption
from expert.cli.consult_commands import Conversation
from expert.cli.consult_questions import Quit
from expert.cli.job_flags import with_job_flags
from expert.cli.prompting import Prompter
from expert.errors import InputError
from expert.files.shop import open_shop
from expert.interview.state import Interview
from expert.operations.jobs.entries import read_entries
from expert.operations.jobs.reading import read_job
from expert.operations.knowledge import load_knowledge


@with_job_flags
def command(
    job_file: Annotated[Path | None, typer.Argument(metavar="[JOB.yaml]", help="A saved job to continue.")] = None,
    top: Annotated[int, typer.Option(metavar="N", help="How many plans to give.")] = 3,
    seed: SeedOption = 0,
    shop: ShopOption = None,
    **job_flags: str | None,
) -> None:
    """Answer a few questions about a job, then try changes and ask why.

    A question that a flag or the file answers is skipped. Answers may also be piped in, one per line.

    Examples:

      expert consult
      expert consult --units inch --machine manual-lathe
      expert consult shaft.yaml --shop myshop
    """
    opened, options = open_shop(shop), Options(top=top, seed=seed)
    # A broken shop file must stop the conversation before the first answer, not after the last.
    load_knowledge(opened)
    flags = {key: entry.value for key, entry in read_entries(job_flags).items()}
    job = read_job(job_file, job_flags) if job_file else None
    try:
        interview = Interview.starting_from(job.given if job else flags, opened, whole=job is not None)
    except InputError as error:
        raise error.at(job.places.get(error.key or "") if job else None) from None
    prompter = Prompter()
    conversation = Conversation(prompter, options, job_file)
    try:
        conversation.run(interview)
    except (Quit, EOFError) as end:
        if isinstance(end, EOFError) and not (conversation.history or prompter.at_keyboard):
            raise InputError("the answers ended before the material, feature and sizes were given") from None
    if conversation.history and not conversation.advice.plans:
        raise typer.Exit(FAILED)
