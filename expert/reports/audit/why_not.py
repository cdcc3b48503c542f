"""Render why an insert was not chosen."""

from rich.console import RenderableType

from expert.audit.why_not import WhyNot
from expert.reports.tables import section


def why_not_section(answer: WhyNot) -> list[RenderableType]:
    """Render a heading, and a line for each step."""
    by_step = len(answer.findings) > 1
    lines = (f"{one.step.capitalize()}: {one.text}" if by_step and one.step else one.text for one in answer.findings)
    return section(f"Why not {answer.code}", lines)
