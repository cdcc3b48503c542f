"""One layout for every `--help`: what the command does, examples that can be copied, then the reference."""

import ast
import inspect
import os
import re
import shutil
import textwrap
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup

from expert.cli.completion import choices_of, offer_values
from expert.cli.console import ClosedPipeError
from expert.errors import InputError

_USAGE_ERROR: Any = typer.BadParameter.__base__  # which typer does not export
_WIDEST = 79
_WIDEST_NAMES = 26
_EXAMPLES = re.compile(r"^\s*Examples?:\s*$", re.MULTILINE)
_CONTINUED = "^" if os.name == "nt" else "\\"
_OWN_WORDS = {
    "install_completion": "Make Tab complete commands, flags and values in your shell.",
    "show_completion": "Print that completion script, to install it yourself.",
}


# Contexts and parameters are typed Any: their classes are click's in older releases of typer, and private in newer.
class Command(TyperCommand):
    """A command with this help, whose values Tab completes."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offer_values(self)

    def format_help(self, ctx: Any, formatter: Any) -> None:
        formatter.write(help_text(self, ctx))


class Group(TyperGroup):
    """A group with this help, which is also what it prints when it is given nothing."""

    def format_help(self, ctx: Any, formatter: Any) -> None:
        formatter.write(help_text(self, ctx))

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        if not args and not ctx.resilient_parsing:
            typer.echo(ctx.get_help())
            raise typer.Exit
        with _as_input_error(ctx):
            return super().parse_args(ctx, args)

    def invoke(self, ctx: Any) -> Any:
        try:
            with _as_input_error(ctx):
                return super().invoke(ctx)
        except BrokenPipeError:
            # Left to itself typer would exit 1 in silence, which here means that a job has no plan.
            raise ClosedPipeError from None


@contextmanager
def _as_input_error(context: Any) -> Iterator[None]:
    """Report a wrong flag like any other bad input, in one line."""
    try:
        yield
    except _USAGE_ERROR as error:
        cause = error.format_message().replace("Value error, ", "")
        path = (error.ctx or context).command_path
        raise InputError(f"{cause}{'' if cause.endswith(('.', '?')) else '.'} See `{path} --help`.") from None


def described_in_source(name: str) -> str | None:
    """The help of a command's module, read without importing it, or None if it cannot be found so."""
    path = Path(__file__).with_name(f"{name}.py")
    for node in ast.parse(path.read_bytes() if path.is_file() else "").body:
        if isinstance(node, ast.FunctionDef) and node.name == "command":
            return ast.get_docstring(node)
        if isinstance(node, ast.Assign) and isinstance(node.value, ast.Call) and ast.unparse(node.targets[0]) == "app":
            texts = (keyword.value for keyword in node.value.keywords if keyword.arg == "help")
            return next((str(text.value) for text in texts if isinstance(text, ast.Constant)), None)
    return None


def examples_of(command: Any) -> list[str]:
    """The lines after "Examples:" in its docstring. A group with none takes the first of each of its commands."""
    own = [line.strip() for line in _parts(command)[1].splitlines() if line.strip()]
    return own or [line for member in getattr(command, "commands", {}).values() for line in examples_of(member)[:1]]


def help_text(command: Any, context: Any) -> str:
    """The whole help, no wider than the terminal."""
    width = max(min(shutil.get_terminal_size().columns - 1, _WIDEST), 50)
    members = getattr(command, "commands", {})
    parameters = [one for one in command.get_params(context) if not one.hidden]
    arguments = [one for one in parameters if one.param_type_name == "argument"]
    panels: dict[str, list[tuple[str, str]]] = {
        "Commands": [(name, _summary(member)) for name, member in members.items()],
        "Arguments": [(_argument_name(one), _about(one)) for one in arguments],
        "Options": [],
    }
    for one in (one for one in parameters if one not in arguments):
        panel = getattr(one, "rich_help_panel", None)
        panels.setdefault(panel if isinstance(panel, str) else "Options", []).append((_option_name(one), _about(one)))
    needed = [_option_name(one) for one in parameters if one.required and one not in arguments]
    words = [context.command_path, *["COMMAND"] * bool(members), *map(_argument_name, arguments), *needed, "[OPTIONS]"]
    blocks = [
        _wrapped(f"Usage: {' '.join(words)}", width, "", " " * 7),
        *(_wrapped(paragraph, width) for paragraph in _parts(command)[0].split("\n\n") if paragraph.strip()),
        "\n".join(["Examples:", *(_example(line, width) for line in examples_of(command))]),
        *(f"{title}:\n{_columns(rows, width)}" for title, rows in panels.items() if rows),
        *[f"{context.command_path} COMMAND --help has examples of each."] * bool(members),
    ]
    return "\n\n".join(blocks) + "\n"


def _parts(command: Any) -> tuple[str, str]:
    about, *examples = _EXAMPLES.split(inspect.cleandoc(command.help or ""), maxsplit=1)
    return about.strip(), "".join(examples)


def _summary(command: Any) -> str:
    return re.split(r"(?<=\.)\s", _parts(command)[0], maxsplit=1)[0]


def _argument_name(argument: Any) -> str:
    name = argument.metavar or argument.name.upper() + "..." * (argument.nargs == -1)
    return str(name if argument.required or name.startswith("[") else f"[{name}]")


def _option_name(option: Any) -> str:
    names = ", ".join([*sorted(option.opts, key=lambda name: name.startswith("--")), *option.secondary_opts])
    if option.is_flag:
        return names
    numeric = isinstance(option.default, int | float) or getattr(option, "min", None) is not None
    return f"{names} {option.metavar or ('N' if numeric else 'VALUE')}"


def _about(parameter: Any) -> str:
    text = _OWN_WORDS.get(parameter.name) or parameter.help or ""
    default = parameter.show_default if isinstance(parameter.show_default, str) else parameter.default
    if any(choice not in f"{text} {parameter.metavar}" for choice in choices_of(parameter)):
        text += f" One of: {', '.join(choices_of(parameter))}."
    stated = isinstance(default, str | int | float) and not isinstance(default, bool) and default != ""
    return f"{text} Default: {getattr(default, 'value', default)}." if stated else text


def _example(line: str, width: int) -> str:
    """Wrap an example before a flag, with the shell's line continuation."""
    if len(line) + 2 <= width:
        return f"  {line}"
    first, *flags = re.split(r" (?=--)", line)
    lines = [f"  {first}"]
    for flag in flags:
        if len(f"{lines[-1]} {flag} {_CONTINUED}") > width:
            lines.append("     ")
        lines[-1] += f" {flag}"
    return f" {_CONTINUED}\n".join(lines)


def _columns(rows: Iterable[tuple[str, str]], width: int) -> str:
    rows = list(rows)
    indent = " " * (max((len(name) for name, _ in rows if len(name) <= _WIDEST_NAMES), default=0) + 4)
    return "\n".join(
        _wrapped(text, width, f"  {name}".ljust(len(indent)), indent) or f"  {name}"
        if len(name) <= _WIDEST_NAMES
        else f"  {name}\n{_wrapped(text, width, indent, indent)}"
        for name, text in rows
    )


def _wrapped(text: str, width: int, first: str = "", rest: str = "") -> str:
    plain = " ".join(text.split())
    return textwrap.fill(plain, width, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False)
