"""A flag for every job key, for the commands that take a job."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any, TypeVar

import typer

from expert.operations.jobs.keys import JOB_KEYS

Command = TypeVar("Command", bound=Callable[..., Any])


def with_job_flags(command: Command) -> Command:
    """Show typer the command's `**job_flags` as one option for each job key, each taken as text."""
    signature = inspect.signature(command)
    own = [parameter for parameter in signature.parameters.values() if parameter.kind != parameter.VAR_KEYWORD]
    flags = [
        inspect.Parameter(key, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=_flag(key)) for key in JOB_KEYS
    ]
    vars(command)["__signature__"] = signature.replace(parameters=own + flags)
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in own + flags}
    return command


def _flag(key: str) -> Any:
    entry = JOB_KEYS[key]
    choices = f" One of: {', '.join(entry.choices)}." if entry.choices else ""
    option = typer.Option(
        f"--{key.replace('_', '-')}",
        metavar="VALUE",
        help=f"{entry.meaning.rstrip('.')}.{choices}",
        rich_help_panel="The job (each flag overrides the file)",
        autocompletion=lambda: list(entry.choices),
    )
    return Annotated[str | None, option]
