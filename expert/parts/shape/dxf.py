"""The lines of a DXF drawing, as chains of points. Dimensions, text and hidden layers are left out."""

import io
import logging
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ezdxf import path, recover

from expert.errors import InputError
from expert.files.limits import MEGABYTE
from expert.parts.shape.profiles import CHORD_ERROR_MM, Point

MOST_BYTES = 10 * MEGABYTE
MOST_ENTITIES = 5_000
_MOST_POINTS = 100_000
_DEEPEST_BLOCKS = 8
_MM_PER_UNIT = {1: 25.4, 2: 304.8, 4: 1.0, 5: 10.0, 6: 1000.0}
_CENTRE_NAME = re.compile(r"(?i)cent(er|re)|axis|axle|dashdot|mittel|achse|^c/?l$")
_NOT_OUTLINE_LAYER = re.compile(r"(?i)^defpoints$|^dim|hatch|title|border|constr")

# ezdxf logs what it repairs; without a handler Python would print that.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Stroke:
    """A line or a curve, in the drawing's own units. `style` is solid, dashed or centre."""

    points: tuple[Point, ...]
    style: str
    curve: str | None = None
    """`spline` or `ellipse`, for a curve that is neither a line nor an arc."""


@dataclass(frozen=True)
class Strokes:
    """`mm_per_unit` is None if the file names no unit. `hatched` has the boundary of each hatched area."""

    strokes: list[Stroke]
    hatched: list[tuple[Point, ...]]
    mm_per_unit: float | None


def read_strokes(data: bytes) -> Strokes:
    """Read a DXF file's bytes. Raise `InputError` for a file that is no drawing, or is too large."""
    if len(data) > MOST_BYTES:
        raise InputError(f"the drawing is above the limit of {MOST_BYTES // MEGABYTE} MB")
    if data.startswith(b"AC10"):
        raise InputError("this is a DWG file; save it as DXF")
    if (
        len(re.findall(rb"\n *0\r?\n(?:LINE|ARC|CIRCLE|VERTEX|LWPOLYLINE|SPLINE|INSERT)\r?\n", data))
        > 4 * MOST_ENTITIES
    ):
        raise _too_many()
    try:
        document = _document(data)
        return _Reader(document).read()
    except InputError:
        raise
    except Exception as error:  # A damaged file makes ezdxf raise errors of many kinds.
        raise InputError(f"cannot be read as DXF: {str(error)[:100] or type(error).__name__}") from None


def _document(data: bytes) -> Any:
    if data.startswith(b"AutoCAD Binary DXF"):
        from ezdxf.document import Drawing
        from ezdxf.lldxf.tagger import binary_tags_loader

        return Drawing.load(binary_tags_loader(data))
    # A text editor may leave other line ends, and spaces before them.
    return recover.read(io.BytesIO(b"\n".join(line.rstrip() for line in data.splitlines()) + b"\n"))[0]


def _too_many() -> InputError:
    return InputError(f"the drawing is above the limit of {MOST_ENTITIES:,} lines and arcs; keep only the section")


class _Reader:
    def __init__(self, document: Any) -> None:
        self.document, self.entities, self.points = document, 0, 0
        self.mm_per_unit = _MM_PER_UNIT.get(document.header.get("$INSUNITS", 0))
        self.layers = {layer.dxf.name.casefold(): layer for layer in document.layers}

    def read(self) -> Strokes:
        strokes, hatched = [], []
        for entity in self._visible(self.document.modelspace(), 0):
            kind = entity.dxftype()
            if kind == "HATCH":
                hatched += [self._flat(one) for one in path.from_hatch(entity)]
            elif not _NOT_OUTLINE_LAYER.search(entity.dxf.layer) or self._style(entity) == "centre":
                curve = kind.lower() if kind in ("SPLINE", "ELLIPSE") else None
                strokes.append(Stroke(self._points(entity), self._style(entity), curve))
        drawn = [one for one in strokes if any(start != end for start, end in pairwise(one.points))]
        return Strokes(drawn, hatched, self.mm_per_unit)

    def _visible(self, entities: Iterable[Any], depth: int) -> Iterator[Any]:
        for entity in entities:
            kind = entity.dxftype()
            if kind not in ("LINE", "ARC", "CIRCLE", "SPLINE", "ELLIPSE", "HATCH", "INSERT", "LWPOLYLINE", "POLYLINE"):
                continue
            self.entities += 1
            if self.entities > MOST_ENTITIES:
                raise _too_many()
            layer = self.layers.get(entity.dxf.layer.casefold())
            if entity.dxf.invisible or (layer is not None and (layer.is_off() or layer.is_frozen())):
                continue
            if kind not in ("INSERT", "LWPOLYLINE", "POLYLINE"):
                yield entity
            elif depth < _DEEPEST_BLOCKS:
                yield from self._visible(entity.virtual_entities(), depth + 1)

    def _style(self, entity: Any) -> str:
        name, layer = entity.dxf.linetype, self.layers.get(entity.dxf.layer.casefold())
        if name.upper() in ("BYLAYER", "BYBLOCK"):
            name = layer.dxf.linetype if layer is not None else "Continuous"
        if _CENTRE_NAME.search(name) or _CENTRE_NAME.search(entity.dxf.layer):
            return "centre"
        known = self.document.linetypes.has_entry(name)
        dashes = self.document.linetypes.get(name).simplified_line_pattern() if known else ()
        if len(dashes) > 2:
            return "centre"
        return "dashed" if any(dashes[1:]) or re.search(r"(?i)hidden|dash", name) else "solid"

    def _points(self, entity: Any) -> tuple[Point, ...]:
        if entity.dxftype() == "LINE":
            return self._counted([entity.dxf.start, entity.dxf.end])
        if entity.dxftype() in ("ARC", "CIRCLE"):
            # Without a unit the drawing may be in inches. A very large arc is coarser, to bound the work.
            radius = abs(entity.dxf.radius)
            error = CHORD_ERROR_MM / (
                self.mm_per_unit if self.mm_per_unit in (1, 10, 25.4) else 25.4 if radius < 6 else 1
            )
            return self._counted(entity.flattening(max(error, radius * 2e-6))) if radius else ()
        return self._flat(path.make_path(entity))

    def _flat(self, curve: Any) -> tuple[Point, ...]:
        corners = self._counted(curve.control_vertices())
        size = max((math.dist(corners[0], corner) for corner in corners), default=0)
        return self._counted(curve.flattening(size / 1000)) if size else ()

    def _counted(self, vertices: Iterable[Any]) -> tuple[Point, ...]:
        points = tuple((float(vertex.x), float(vertex.y)) for vertex in vertices)
        self.points += len(points)
        if self.points > _MOST_POINTS:
            raise _too_many()
        if not all(abs(value) < 1e9 for point in points for value in point):
            raise InputError("the drawing has a coordinate that is not a usable number")
        return points
