"""Read a part: its shape, its stock, and the job keys that hold for all of it."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from expert.errors import InputError, errors_at, quoted
from expert.files.decoding import AnyPath, open_binary
from expert.files.headers import fold
from expert.files.records import read_json
from expert.files.yaml_reader import YamlMap, read_yaml
from expert.jobs.values import Count, Quantity
from expert.machining.wording import UnitFormatter
from expert.operations.jobs.entries import Entry, read_entries
from expert.operations.jobs.keys import job_key, parse_value
from expert.operations.jobs.reading import with_own_units
from expert.parts.shape.fields import Fields
from expert.parts.shape.outline import Shape
from expert.parts.shape.segments import shape_of_contour, shape_of_segments

PART_KEYS = ("stock", "outside", "inside", "drawing", "scale", "contour", "surfaces", "stations")
STOCK_KEYS = ("diameter", "length", "bore")
KEYS_OF_ONE_CUT = (
    *("feature", "operation", "start_diameter", "final_diameter", "length", "width", "thread", "side", "shoulder"),
    *("tolerance", "wall", "ramp_angle", "bar_diameter", "bar_overhang", "ap", "fn", "vc", "rpm", "groove"),
)
"""The job keys that the shape decides for each operation, so that a part cannot state them."""
_STATIONS = Count("Stations of the turret", least=1, most=100)
_SCALE = Quantity("The scale of the drawing", least=0.001, most=1000)


@dataclass(frozen=True)
class Stock:
    """The stock as stated. With a length it is a sawn blank, and otherwise bar or tube."""

    diameter_mm: float | None = None
    length_mm: float | None = None
    bore_mm: float = 0


@dataclass(frozen=True)
class Part:
    """A part as its user stated it. `given` reads back to the same part, with no file."""

    shape: Shape
    stock: Stock
    entries: dict[str, Entry]
    """The job keys. A bare number among them has been given its unit."""
    stations: int | None
    given: dict[str, Any]
    notes: tuple[str, ...]
    place: str | None = None

    @property
    def words(self) -> UnitFormatter:
        return UnitFormatter(_units(self.entries))


def read_part(path: AnyPath, flags: Mapping[str, object] | None = None, stock: Mapping[str, object] = {}) -> Part:
    """The part in a YAML, JSON or DXF file. `flags` override its job keys, and `stock` the keys of its stock."""
    place, suffix = os.fspath(path), Path(path).suffix.lower()
    if suffix in (".dxf", ".dwg"):
        document: Any = {"name": Path(path).stem, "drawing": Path(path).name}
    else:
        document = read_json(path) if suffix == ".json" else read_yaml(path)
    return parse_part(document, place, Path(path).parent, flags, stock)


def read_drawing(data: bytes, units: str = "metric", scale: float = 1) -> dict[str, Any]:
    """A DXF file's bytes as `contour`, which a part takes in place of `drawing`, and `notes` on what was assumed.

    The contour is in `units`, as the bare numbers of a part are.
    """
    from expert.parts.shape.section import read_section

    with errors_at("drawing"):
        section = read_section(data, units, scale)
    size = 25.4 if units == "inch" else 1
    return {"contour": [[round(mm / size, 7) for mm in point] for point in section.contour], "notes": section.notes}


def parse_part(
    document: object,
    place: str | None = None,
    folder: Path | None = None,
    flags: Mapping[str, object] | None = None,
    stock_flags: Mapping[str, object] = {},
) -> Part:
    """The part that a mapping states. With no `folder` it may name no file, so it is safe for text from the web."""
    if not isinstance(document, Mapping):
        raise InputError("expected a part's keys and values, such as outside: and material:", place=place)
    own, places, rest = _split(document, place)
    stated = read_entries(rest, place)
    flags = {key: value for key, value in (flags or {}).items() if value is not None}
    own |= {"stations": flags.pop("stations")} if "stations" in flags else {}
    overrides = read_entries(flags)
    # As in a job, the file's own units hold for its numbers, and a flag then changes only the display.
    units = _units(stated if "units" in stated else overrides)
    shown = _units(stated | overrides)
    entries = {key: entry for key, entry in _in_units(stated, units).items() if key not in map(job_key, flags)}
    entries |= _in_units(overrides, shown) | ({"units": Entry(shown)} if shown != "metric" else {})
    if misplaced := next((key for key in entries if key in KEYS_OF_ONE_CUT), None):
        cause = "holds for one cut, not for a whole part: the shape decides it, or a segment states it"
        raise InputError(cause, misplaced, entries[misplaced].place)
    notes = _take_drawing(own, places, folder, units)
    stock = _stock(Fields(own.get("stock", {}), STOCK_KEYS, "stock", units, places.get("stock")), stock_flags, shown)
    with errors_at("stations", places.get("stations")):
        stations = _STATIONS.parse(own["stations"]) if "stations" in own else None
    shape = _shape(own, stock, units, places, place)
    sizes = zip(STOCK_KEYS, (stock.diameter_mm, stock.length_mm, stock.bore_mm), strict=True)
    given = {key: entry.value for key, entry in entries.items()} | _plain(own) | {"units": units}
    given["stock"] = {key: f"{size_mm!r} mm" for key, size_mm in sizes if size_mm}
    return Part(shape, stock, entries, stations, given, tuple(notes), place)


def _split(document: Mapping[Any, Any], place: str | None) -> tuple[dict[str, Any], dict[str, str | None], Any]:
    """The part's own keys and their places, and a mapping of the rest."""
    rest = YamlMap(document.source, document.line) if isinstance(document, YamlMap) else {}
    if isinstance(document, YamlMap):
        vars(rest).update(vars(document))
    own, places = {}, {}
    for key, value in document.items():
        if (name := fold(str(key))) not in PART_KEYS:
            rest[key] = value
        elif value is not None:
            own[name], places[name] = value, document.place(key) if isinstance(document, YamlMap) else place
    return own, places, rest


def _units(entries: Mapping[str, Entry]) -> str:
    if "units" not in entries:
        return "metric"
    with errors_at("units", entries["units"].place):
        return str(parse_value("units", entries["units"].value))


def _in_units(entries: dict[str, Entry], units: str) -> dict[str, Entry]:
    with_units = with_own_units(entries | {"units": Entry(units)})
    return {key: entry for key, entry in with_units.items() if key != "units"}


def _take_drawing(own: dict[str, Any], places: dict[str, str | None], folder: Path | None, units: str) -> list[str]:
    """Replace `drawing` by its contour."""
    sources = [key for key in ("outside", "drawing", "contour") if key in own]
    if len(sources) > 1 or (sources and sources != ["outside"] and "inside" in own):
        raise InputError(
            "give the shape once: outside and inside, a drawing or a contour", sources[-1], places[sources[-1]]
        )
    if "drawing" not in own:
        if "scale" in own:
            raise InputError("applies only to a drawing", "scale", places["scale"])
        return []
    name = own.pop("drawing")
    if folder is None or not isinstance(name, str):
        cause = "no file can be named here; give its contour" if folder is None else f"{quoted(name)} names no file"
        raise InputError(cause, "drawing", places["drawing"])
    from expert.parts.shape.dxf import MOST_BYTES

    with errors_at("scale", places.get("scale")):
        scale = _SCALE.parse(own.pop("scale", 1))
    with open_binary(folder / name, MOST_BYTES) as stream:
        data = stream.read()
    try:
        drawn = read_drawing(data, units, scale)
    except InputError as error:
        raise InputError(error.cause, place=str(folder / name)) from None
    own["contour"], places["contour"] = drawn["contour"], str(folder / name)
    return list(drawn["notes"])


def _stock(stated: Fields, flags: Mapping[str, object], flag_units: str) -> Stock:
    flagged = Fields(flags, STOCK_KEYS, "stock", flag_units, None)
    diameter_mm, length_mm, bore_mm = (
        (flagged if key in flagged else stated).length(key, 0.1 * (key != "bore"), default=0) for key in STOCK_KEYS
    )
    if bore_mm and diameter_mm and bore_mm >= diameter_mm:
        raise stated.error("expected a bore smaller than the diameter", "bore")
    return Stock(diameter_mm or None, length_mm or None, bore_mm)


def _shape(own: dict[str, Any], stock: Stock, units: str, places: dict[str, str | None], place: str | None) -> Shape:
    if "contour" in own:
        return shape_of_contour(own["contour"], own.get("surfaces"), units, places)
    if "outside" not in own:
        raise InputError(
            "is missing (the segments of the part, from its free end); or give a drawing", "outside", place
        )
    if "surfaces" in own:
        raise InputError("is for a drawing; a segment states its own thread or finish", "surfaces", places["surfaces"])
    return shape_of_segments(own, stock.bore_mm, units, places)


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value.tolist() if hasattr(value, "tolist") else value
