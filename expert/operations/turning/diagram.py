"""The pictures of turning, facing, boring and profiling."""

from expert.operations.diagrams import AXIS, CHUCK, FACE, Diagram, body, diameter, held, length, ring, tool

_INSERT = ((0, 0), (2, -20), (22, -22), (20, -2))
_HOLDER = ((3, -4), (6, -46), (32, -46), (30, -6))
_CONTOUR = ((84, 42), (100, 34), (118, 24), (136, 20), (152, 23), (168, 31), (184, 34), (FACE, 28))

DIAGRAMS = {
    "external": Diagram(
        "Turn",
        [
            *held(
                42,
                body("removed", (96, 42), (FACE, 42)),
                body("work", (CHUCK, 42), (96, 42), (96, 26), (FACE, 26)),
            ),
            tool((140, AXIS - 26), _INSERT, _HOLDER),
        ],
        [
            diameter("start_diameter", 42, FACE, 272),
            diameter("final_diameter", 26, FACE, 236),
            length("length", 96, FACE, 42),
        ],
    ),
    "facing": Diagram(
        "Face",
        [
            *held(
                46,
                ring("removed", (176, 46), (FACE, 46), (FACE, 20), (176, 20)),
                ring("work", (CHUCK, 46), (176, 46), (176, 20), (CHUCK, 20)),
            ),
            tool((176, AXIS - 32), _INSERT, [(x, max(y, -42)) for x, y in _HOLDER]),
        ],
        [
            diameter("start_diameter", 46, FACE + 8, 272),
            diameter("final_diameter", 20, FACE, 236),
            length("length", 176, FACE, 46),
        ],
    ),
    "boring": Diagram(
        "Bore",
        [
            *held(
                50,
                ring("removed", (96, 36), (FACE, 36), (FACE, 22), (96, 22)),
                ring("work", (CHUCK, 50), (FACE, 50), (FACE, 36), (96, 36), (96, 22), (CHUCK, 22)),
            ),
            tool((132, AXIS - 36), [(x, -y) for x, y in _INSERT], ((3, 8), (26, 18), (84, 18), (84, 42), (6, 42))),
        ],
        [
            diameter("start_diameter", 22, FACE, 236),
            diameter("final_diameter", 36, FACE, 272),
            length("length", 96, FACE, 50),
        ],
    ),
    "profiling": Diagram(
        "Profile",
        [
            *held(42, body("removed", (84, 42), (FACE, 42)), body("work", (CHUCK, 42), *_CONTOUR)),
            tool(
                (136, AXIS - 20), ((0, 0), (1, -22), (15, -38), (14, -16)), ((3, -16), (4, -52), (28, -52), (24, -30))
            ),
        ],
        [
            diameter("start_diameter", 42, FACE, 272),
            diameter("final_diameter", 20, 136, 236),
            length("length", 84, FACE, 42),
        ],
    ),
}
