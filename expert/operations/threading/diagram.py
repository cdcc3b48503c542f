"""The picture of threading."""

from expert.operations.diagrams import AXIS, CHUCK, FACE, Diagram, body, held, length, pointer, tool

_TEETH = [(88 + 8 * count, 32 if count % 2 else 19) for count in range(15)]

DIAGRAMS = {
    "threading": Diagram(
        "Thread",
        [
            *held(42, body("removed", (88, 32), (FACE, 32)), body("work", (CHUCK, 42), (88, 42), *_TEETH)),
            tool((136, AXIS - 19), ((0, 0), (-14, -24), (14, -24)), ((-11, -22), (-11, -52), (19, -52), (19, -22))),
        ],
        [pointer("thread", (250, AXIS - 46), (194, AXIS - 31)), length("length", 88, FACE, 42)],
    )
}
