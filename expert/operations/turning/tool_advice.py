"""What the advice says of a turning step's tool: its maker, equivalents and holder, and what to ask a supplier for."""

from collections.abc import Iterator
from typing import Any

from expert.catalog.makers import DEFAULT_MAKER
from expert.machining.wording import ansi_spelling
from expert.networks.speed_table import explain_speed, mixes_makers
from expert.operations.explanation.step import ExplainedStep
from expert.operations.tool_choice import equivalents
from expert.operations.turning.deflection import bar_type
from expert.operations.turning.toolholders import SHANK_FIT, toolholder
from expert.results.advice import Equivalent, Insert, Toolholder

_MATERIALS = {"P": "steel", "M": "stainless", "K": "cast iron", "N": "aluminium", "S": "heat-resistant alloys"}
_MATERIALS |= {"H": "hard steel", "O": "aluminium"}
_NOTABLE_LEVEL = 0.05


def speed_record(step: ExplainedStep) -> dict[str, Any]:
    """What the speed network was asked and answered."""
    return explain_speed(step.context.networks, step.of_tool("grade_key"), step.context.job.material, step.fn)


def insert_of(step: ExplainedStep) -> Insert:
    """The step's tool, with its equivalents."""
    tool, shop = step.context.offers.row(step.row), step.context.networks.shop
    group = step.context.job.material.iso_group.replace("O", "N")
    near: tuple[Equivalent, ...] = ()
    # A substitute's grade only lends its speeds, and says nothing of the user's own.
    if not (tool.get("stand_in") and "grade" in tool["derived"]):
        kind = (tool["duty"], tool["family"], tool["chipbreaker"])
        near = equivalents(tool["maker"], tool["grade"], group, shop, *kind)
        near = near or (equivalents(tool["maker"], tool["grade"], "P", shop, *kind) if group == "H" else ())
    maker = None if tool["maker"] in ("", "unknown") else tool["maker"]
    return step.tool(Insert, ansi_code=ansi_spelling(tool["code"]), maker=maker, equivalents=near)


def toolholder_of(step: ExplainedStep) -> Toolholder:
    """The holder or bar for the step's tool."""
    context = step.context
    bar = bar_type(context, step.problem.name)
    return toolholder(context.offers.row(step.row), context.job, bar, context.networks.shop)


def tool_warnings(step: ExplainedStep) -> Iterator[str]:
    """Warn of a holder too large for the lathe."""
    job, words, insert = step.context.job, step.words, step.step.insert
    if not job.bar_diameter and step.of_tool("least_shank_mm") > job.shank * SHANK_FIT:
        need, have = (words(size, "length") for size in (step.of_tool("least_shank_mm"), job.shank))
        too_large = f"Holders for {insert.code} start at a shank of {need}, and this lathe holds {have}."
        yield f"{too_large} Use a smaller insert."


def tool_notes(step: ExplainedStep) -> Iterator[str]:
    """Describe a chipbreaker or a grade that no source names, and a maker's level."""
    context, insert = step.context, step.step.insert
    material, name = context.job.material, step.words.insert(insert.code, insert.grade)
    if "chipbreaker" in insert.derived:
        cure = (
            f"ask {insert.maker} for a chipbreaker for {step.of_tool('duty')} cuts in {_MATERIALS[material.iso_group]}"
        )
        yield f"{name} is an ISO size and a grade, not an ordering code: {cure}."
    if not insert.grade:
        yield f"No source names a grade for {name}, so it gets the speeds of {step.of_tool('grade_key')}."
    if mixes_makers(context.offers):
        level = context.networks.speed.level(step.of_tool("grade_key"), material)
        if abs(level - 1) > _NOTABLE_LEVEL:
            side = f"{abs(level - 1):.0%} {'higher' if level > 1 else 'lower'}"
            yield f"Speeds for {insert.maker} run about {side} than {DEFAULT_MAKER}'s. The ranking leaves that out."
