"""The entry point: loads the command asked for, and turns errors into messages and exit statuses."""

import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from expert import __version__
from expert.cli.completion import words_being_completed
from expert.cli.console import BAD_INPUT, ClosedPipeError, complain, prepare_streams
from expert.cli.help import Command, Group, described_in_source
from expert.errors import InputError

COMMANDS = (
    "recommend",
    "part",
    "consult",
    "serve",
    "troubleshoot",
    "observe",
    "material",
    "insert",
    "batch",
    "kit",
    "explain",
    "replay",
    "rules",
    "catalog",
    "networks",
    "trials",
    "wear",
    "adapt",
)
# These end after one answer, so their garbage is never collected.
_SHORT_LIVED = ("recommend", "troubleshoot", "material", "insert")
INTERRUPTED = 130
CLOSED_PIPE = 141


def build_app(names: Sequence[str] = COMMANDS, only_listed: bool = False) -> typer.Typer:
    """The application with the named commands. A module offers `command`, or `app` for a group of them.

    Commands that are `only_listed`, for the overview or for Tab, are not imported and cannot run.
    """
    settings = {"help_option_names": ["--help", "-h"], "token_normalize_func": _plain_flag}
    app = typer.Typer(cls=Group, pretty_exceptions_enable=False, context_settings=settings)
    app.callback(invoke_without_command=True)(_overview)
    for name in names:
        if only_listed and (about := described_in_source(name)):
            app.command(name, help=about)(lambda: None)
            continue
        module = import_module(f"expert.cli.{name}")
        if hasattr(module, "app"):
            for member in module.app.registered_commands:
                member.cls = Command
            app.add_typer(module.app, name=name, cls=Group)
        else:
            app.command(name, cls=Command)(module.command)
    return app


def _plain_flag(name: str) -> str:
    """Like a job's keys, a flag is known whatever its case and however its words are joined."""
    return name.lower().replace("_", "-")


def _overview(
    context: typer.Context, version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False
) -> None:
    """Describe a turning job; get a ranked choice of insert, grade and cutting data, with reasons.

    To start, run expert consult, which asks for what it needs.

    Examples:

      expert consult
      expert recommend --material 4140 --start-diameter 50 --final-diameter 40 --length 100
      expert troubleshoot chatter
      expert insert CNMG 432-PM
    """
    if version:
        print(f"insert-expert {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        typer.echo(context.get_help())


def main(arguments: Sequence[str]) -> int:
    """Run one command line and return its exit status."""
    # Importing only the command asked for keeps a cold start short.
    words = arguments or words_being_completed()
    asked = [name for name in COMMANDS if name in map(_plain_flag, words)]
    names = words[:1] if words and words[0] in COMMANDS else COMMANDS
    try:
        try:
            build_app(names, only_listed=not asked)(list(arguments), prog_name="expert")
        finally:
            sys.stdout.flush()
    except SystemExit as stop:
        return int(stop.code or 0)
    except InputError as error:
        complain(str(error))
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except (ClosedPipeError, BrokenPipeError):
        return CLOSED_PIPE
    except OSError as error:
        complain(f"{error.filename or 'standard output'}: {error.strerror or error}")
        return BAD_INPUT
    return 0


def run() -> None:
    """The console script."""
    # Imports and knowledge are many objects and no garbage: scanning them takes a seventh of a cold start.
    gc.set_threshold(0 if sys.argv[1:2] and sys.argv[1] in _SHORT_LIVED else 50_000)
    prepare_streams()
    status = main(sys.argv[1:])
    try:
        sys.stdout.flush()
    except OSError:
        # Python flushes again at exit, and would report the same failure a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    gc.freeze()
    sys.exit(status)
