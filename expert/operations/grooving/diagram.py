"""The pictures of parting and grooving."""

from expert.operations.diagrams import AXIS, CHUCK, FACE, Diagram, body, diameter, held, length, ring, tool

DIAGRAMS = {
    "parting": Diagram(
        "Part off",
        [
            *held(
                38,
                ring("removed", (104, 38), (118, 38), (118, 18), (104, 18)),
                ring("work", (CHUCK, 38), (104, 38), (104, 18), (CHUCK, 18)),
                ring("work", (118, 38), (FACE, 38), (FACE, 18), (118, 18)),
            ),
            tool((104, AXIS - 14), ((0, 0), (1, -20), (13, -20), (14, 0)), ((2, -18), (2, -58), (12, -58), (12, -18))),
        ],
        [
            diameter("start_diameter", 38, FACE, 272),
            diameter("final_diameter", 18, FACE, 236),
            length("length", 118, FACE, 38),
        ],
    ),
    "grooving": Diagram(
        "Groove",
        [
            *held(
                40,
                body("removed", (112, 40), (142, 40)),
                body("work", (CHUCK, 40), (112, 40), (112, 22), (142, 22), (142, 40), (FACE, 40)),
            ),
            tool(
                (112, AXIS - 22),
                ((0, 0), (1, -20), (17, -20), (18, 0)),
                ((2, -18), (2, -50), (28, -50), (16, -28), (16, -18)),
            ),
        ],
        [
            diameter("start_diameter", 40, FACE, 272),
            diameter("final_diameter", 22, 142, 236),
            length("width", 112, 142, 40, y=128),
            length("length", 112, FACE, 40, y=148),
        ],
    ),
}
