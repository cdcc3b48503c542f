"""The turning inserts of an Autodesk Fusion tool library."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from expert.catalog.checking import Finding
from expert.catalog.tables import Row
from expert.errors import InputError, quoted
from expert.files import limits
from expert.files.decoding import open_binary
from expert.files.records import parse_json, read_json
from expert.files.safe_text import printable
from expert.machining import codes_tables as tables
from expert.machining.codes import InsertCode, parse_code
from expert.machining.units import MM_PER_INCH

_TURNING = ("turning general", "turning boring")
# A description runs holder, insert and hand together, so only the insert's letters and numbers can be trusted.
_CODE_IN_TEXT = re.compile(r"(?<![A-Z])[A-Z]{4}[ -]?\d[\dT.]*(?: [\dT]\d){0,2}")
_USUAL_CORNERS = ("01", "02", "04", "08", "12", "16", "24", "32")
_CUTTING_MATERIALS = {"hss": "hss", "ceramics": "ceramic", "cermet": "cermet", "cbn": "cbn", "pcd": "pcd"}
_TOLERANCE = 0.05


def read_fusion(path: Path) -> tuple[list[Row], list[Finding], list[str]]:
    """Rows for the owned list, the turning tools that cannot be read, and remarks."""
    library = _unzipped(path) if path.suffix.lower() == ".tools" else read_json(path)
    tools = library.get("data") if isinstance(library, dict) else None
    if not isinstance(tools, list):
        raise InputError("expected a Fusion tool library, with its tools listed under data", "data", str(path))
    rows, rejected, remarks = [], [], []
    objects = [(number, tool) for number, tool in enumerate(tools, 1) if isinstance(tool, dict)]
    turning = [(number, tool) for number, tool in objects if tool.get("type") in _TURNING]
    for number, tool in turning:
        name = printable(" ".join(str(tool.get("description") or "").split()))[:80]
        try:
            code = _insert(tool, name)
        except InputError as error:
            rejected.append(Finding(f"{path}: tool {number} {name}".strip(), error.key or "", error.cause))
            continue
        nose_mm = _length_mm(tool, "RE")
        if nose_mm and code.re_mm and code.shape != "R" and abs(nose_mm / code.re_mm - 1) > 2 * _TOLERANCE:
            remarks.append(f"Tool {number} is drawn with a {nose_mm:.2f} mm nose; that of {code.iso} is used.")
        if named := [other.iso for other in _named_codes(tool, name) if not _same_body(other, code)]:
            remarks.append(f"Tool {number} is named {named[0]}, but is drawn as {code.iso}, which is used.")
        # Carbide is Fusion's default, so it says less than a grade does.
        stated = _CUTTING_MATERIALS.get(str(tool.get("BMC")).casefold(), code.cutting_material)
        row = {"code": code.iso, "grade": code.grade or "", "maker": code.maker, "cutting_material": stated}
        rows.append(row | {"note": name})
    if others := len(tools) - len(turning):
        remarks.append(f"{others} of {len(tools)} tools are skipped: they thread, groove, drill or mill.")
    return rows, rejected, remarks


def _unzipped(path: Path) -> Any:
    """A .tools file is a zip archive of the library's JSON."""
    with open_binary(path, limits.JSON_BYTES) as stream:
        try:
            with zipfile.ZipFile(stream) as archive:
                members = [member for member in archive.infolist() if member.filename.lower().endswith(".json")]
                if len(members) != 1 or members[0].file_size > limits.JSON_BYTES:
                    most = limits.JSON_BYTES // limits.MEGABYTE
                    raise InputError(f"expected an archive of one JSON file of at most {most} MB", place=str(path))
                text = archive.read(members[0]).decode("utf-8-sig")
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, UnicodeError, OSError):
            raise InputError("the archive is damaged; export the library again, as JSON", place=str(path)) from None
    return parse_json(text, str(path))


def _insert(tool: dict[str, Any], name: str) -> InsertCode:
    """The code that the tool names, if it is of the shape and size drawn; else the code of what is drawn."""
    size_mm, shape = _length_mm(tool, "INSD"), _geometry(tool).get("SC")
    for code in _named_codes(tool, name):
        coded_mm = _insd_mm(tool, code.shape, code.ic_mm)
        if shape in (None, code.shape) and abs((size_mm or coded_mm) / coded_mm - 1) < _TOLERANCE:
            return code
    return _as_drawn(tool)


def _named_codes(tool: dict[str, Any], name: str) -> Iterator[InsertCode]:
    for text in (str(tool.get("product-id") or ""), *_CODE_IN_TEXT.findall(name.upper())):
        with suppress(InputError):
            if (code := parse_code(text)).re_mm is not None:
                yield code


def _same_body(one: InsertCode, other: InsertCode) -> bool:
    return (one.shape, one.ic_mm) == (other.shape, other.ic_mm)


def _insd_mm(tool: dict[str, Any], shape: str, ic_mm: float) -> float:
    """What INSD holds for an insert of this size: its inscribed circle or, in the mode CE, its edge length."""
    return tables.edge_length_mm(shape, ic_mm) if _geometry(tool).get("SIZE_SPECIFICATION_MODE") == "CE" else ic_mm


def _as_drawn(tool: dict[str, Any]) -> InsertCode:
    geometry = _geometry(tool)
    shape = geometry.get("SC")
    if not isinstance(shape, str) or shape not in tables.IC_BY_SIZE_MM:
        raise InputError(f"expected an ISO 1832 shape letter, got {quoted(shape)}", "SC")
    clearance = next((letter for letter, angle in tables.CLEARANCES_DEG.items() if angle == geometry.get("RA")), None)
    if clearance is None:
        raise InputError(f"{str(geometry.get('RA'))[:40]} degrees is not a standard clearance", "RA")
    thickness = _step(tool, "S", {code: size for code, size in tables.THICKNESSES_MM.items() if size})
    if shape == "R":
        sizes = {f"{size} {thickness} 00": ic_mm for size, ic_mm in tables.IC_BY_SIZE_MM["R"].items()}
        sizes |= {f"{ic_mm:02} {thickness} M0": ic_mm for ic_mm in tables.METRIC_ROUNDS_MM}
        numbers = _step(tool, "INSD", sizes)
    else:
        corner = _step(tool, "RE", {code: int(code) / 10 for code in _USUAL_CORNERS}, tolerance=0.3)
        numbers = f"{_size(tool, shape)} {thickness} {corner}"
    return parse_code(f"{shape}{clearance}{geometry.get('TC') or 'M'}{geometry.get('SCTY') or 'T'} {numbers}")


def _size(tool: dict[str, Any], shape: str) -> str:
    sizes = tables.IC_BY_SIZE_MM[shape]
    if _length_mm(tool, "INSD"):
        # An edge length is often typed as in the code, without its decimals: 16 for 16.5.
        by_edge = _insd_mm(tool, shape, 1) != 1
        steps_mm = {size: _insd_mm(tool, shape, ic_mm) for size, ic_mm in sizes.items()}
        return _step(tool, "INSD", steps_mm, 2 * _TOLERANCE if by_edge else _TOLERANCE)
    return _step(tool, "L", {size: tables.edge_length_mm(shape, ic_mm) for size, ic_mm in sizes.items()}, 0.1)


def _step(tool: dict[str, Any], key: str, steps_mm: dict[str, float], tolerance: float = _TOLERANCE) -> str:
    length_mm = _length_mm(tool, key)
    if length_mm is None:
        raise InputError("expected a length above 0", key)
    nearest = min(steps_mm, key=lambda code: abs(steps_mm[code] - length_mm))
    if abs(length_mm / steps_mm[nearest] - 1) > tolerance:
        raise InputError(f"{length_mm:.4g} mm is not a standard size", key)
    return nearest


def _geometry(tool: dict[str, Any]) -> dict[str, Any]:
    geometry = tool.get("geometry")
    return geometry if isinstance(geometry, dict) else {}


def _length_mm(tool: dict[str, Any], key: str) -> float | None:
    length = _geometry(tool).get(key)
    if isinstance(length, bool) or not isinstance(length, int | float) or not 0 < length < 1000:
        return None
    return length * (MM_PER_INCH if tool.get("unit") == "inches" else 1)
