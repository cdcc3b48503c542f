"""The picture of drilling."""

from expert.operations.diagrams import AXIS, CHUCK, FACE, Diagram, body, diameter, held, length
from expert.results.drawings import line

_FLUTES = (
    line("flute", (x, AXIS + 20), (x + 9, AXIS + 12), (x + 21, AXIS - 12), (x + 30, AXIS - 20)) for x in (152, 180)
)

DIAGRAMS = {
    "drilling": Diagram(
        "Drill",
        [
            *held(44, body("work", (CHUCK, 44), (FACE, 44)), body("removed", (84, 0), (96, 20), (FACE, 20))),
            body("tip", (136, 0), (148, 20), (236, 20)),
            *_FLUTES,
        ],
        [diameter("final_diameter", 20, 236, 272), length("length", 96, FACE, 20)],
    )
}
