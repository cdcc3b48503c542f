"""Which column of a supplier's table holds which field, and in what unit."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from expert.catalog.importing.cells import holds
from expert.errors import InputError, did_you_mean
from expert.files.headers import fold, split_unit
from expert.files.table_head import TableHead
from expert.files.tables import Table
from expert.machining.units import unit_size

# Capitals are ISO 13399 property names.
_NAMES = {
    "code": "ordering code|order code|iso code|iso|ansi code|ansi|insert|insert code|designation|iso designation"
    "|catalog number|catalogue number|iso catalog number|part number|part no|description|item|product",
    "maker": "manufacturer|brand|make|hersteller",
    "seller": "vendor|supplier|dealer|lieferant",
    "quantity": "qty|count|stock|in stock|on hand|qty on hand|pcs|pieces|menge|anzahl|bestand",
    "hand": "HAND|direction|cutting direction",
    "grade": "grades|GRADE|insert grade|carbide grade",
    "chipbreaker": "CBMD|chip breaker|breaker|geometry|chipformer",
    "iso_group": "TMC1ISO|iso groups|iso table|iso 513|group|material group|iso material|material classification",
    "material": "mc code|material code|workpiece|workpiece material|work material",
    "hardness": "hb|hardness hb|brinell|bhn",
    "hardness_unit": "hardness scale",
    "hrc": "hardness hrc|rockwell",
    "tensile": "rm|rm mpa|tensile mpa|tensile strength",
    "duty": "CTPT|operation|operation type|application|cutting range",
    "cut": "type of cut",
    "stability": "conditions|condition",
    "family": "insert style|style",
    "cutting_material": "SUBSTRATE|SUBST|tool material|insert material|schneidstoff",
    "coating": "COATING|COAT",
    "wiper": "WEP|wiper edge|wiper edge property",
    "edges": "CEDC|cutting edges|corners|number of edges",
    "clearance": "AN|clearance angle|relief angle|clearance deg",
    "ic": "IC|INSD|inscribed circle|inscribed circle diameter|inscribe circle",
    "le": "LE|cutting edge|edge length|cutting edge length|cutting edge effective length",
    "thickness": "S|insert thickness",
    "re": "RE|nose radius|corner radius|radius|nose|corner r",
    "source": "url|link|reference",
}
_RANGES = {
    "ap": "depth of cut|depth|doc|cutting depth",
    "fn": "feed|feed rate|f|feed per rev|feed per revolution",
    "vc": "cutting speed|speed|surface speed|cutting vel",
}
_ENDS = {"": "rec|recommended|start|nominal", "_min": "min|minimum|least|from|mn", "_max": "max|maximum|most|to|mx"}
POINTS = range(1, 7)
"""A row may give speeds at several feeds, under fn1, vc1, fn2, vc2 and so on."""

KINDS = {"ic": "length", "le": "length", "thickness": "length", "re": "length"} | {
    f"{name}{end}": kind
    for name, kind in (("ap", "length"), ("fn", "feed"), ("vc", "speed"))
    for end in (*_ENDS, *(POINTS if name != "ap" else ()))
}
FIELDS = tuple(dict.fromkeys([*_NAMES, *KINDS]))
_UNIT_AT_END = re.compile(r"(?i)(.+?)[ _,]+(mm[_/]rev|mm/r|in[_/]rev|m[_/]min|ft[_/]min|ipr|sfm|mm|inch|in)")
# A header may name either field, as ISO and Material do. The cells decide.
_OR_BY_CELLS = {"code": "iso_group", "iso_group": "code", "material": "cutting_material"}
_SAMPLE_ROWS = 50
_UNITS_AS_HEADERS = {"sfm": "vc", "ipr": "fn"}


class SourceColumn(NamedTuple):
    """The column that a field is read from."""

    column: int
    header: str
    unit: str


def _spellings() -> dict[str, tuple[str, int]]:
    """Each folded header, with its field and its rank among that field's headers."""
    names = {field: [field, *filter(None, others.split("|"))] for field, others in _NAMES.items()}
    names["material"].append(names["material"].pop(0))
    for field, others in _RANGES.items():
        stems = [field, *others.split("|")]
        for end, words in _ENDS.items():
            both_ways = [
                f"{a} {b}" for stem in stems for word in words.split("|") for a, b in ((stem, word), (word, stem))
            ]
            names[field + end] = both_ways if end else [*stems, *both_ways]
        names |= {f"{field}{point}": [f"{stem}{point}" for stem in stems] for point in POINTS if field != "ap"}
    return {fold(name): (field, rank) for field, spelled in names.items() for rank, name in enumerate(spelled)}


SPELLINGS = _spellings()


def find_sources(head: Table, mapped: Mapping[str, str], ignored: Sequence[str]) -> dict[str, SourceColumn]:
    """The column of each field: the one that `mapped` names, else the one whose cells and header fit best."""
    sources = {field: _source(head, head.column(header)) for field, header in mapped.items()}
    taken = {source.column for source in sources.values()} | set(map(head.column, ignored))
    ranked = []
    for column, name in enumerate(head.names):
        spellings = [head.headers[column], head.symbols[column], split_unit(name)[1]]
        known = next(filter(None, map(_recognised, spellings)), None)
        cells = [row[column] for row in head.rows[:_SAMPLE_ROWS]]
        if not known and name and not any(char.isdigit() for cell in cells for char in cell):
            known = ("cutting_material", len(SPELLINGS)) if holds("cutting_material", cells) else None
        elif not known and name and holds("code", cells):
            known = "code", len(SPELLINGS)
        if known and column not in taken:
            field, rank = known
            if field in _OR_BY_CELLS and holds(_OR_BY_CELLS[field], cells):
                field, rank = _OR_BY_CELLS[field], len(SPELLINGS)
            ranked.append((field == "code" and not holds(field, cells), rank, column, field))
    for _, _, column, field in sorted(ranked):
        sources.setdefault(field, _source(head, column))
    for field, source in sources.items():
        if field in KINDS and source.unit and not unit_size(source.unit, KINDS[field]):
            cause = f"{source.unit!r} is not a unit of {KINDS[field]}"
            raise InputError(cause, source.header, f"{head.path}:{head.header_line}")
    return sources


def read_pairs(texts: list[str], option: str, either_way: bool = False) -> dict[str, str]:
    """FIELD=TEXT pairs from the command line.

    >>> read_pairs(["nose radius=Eckenradius", "Sorte=grade"], "map", either_way=True)
    {'re': 'Eckenradius', 'grade': 'Sorte'}
    """
    pairs = {}
    for text in texts:
        left, equals, right = (part.strip() for part in text.partition("="))
        if not (equals and left and right):
            raise InputError(f"expected a field, = and a text, as in grade=Sorte; got {text!r}", option)
        if either_way and left not in FIELDS and (right in FIELDS or (not _recognised(left) and _recognised(right))):
            left, right = right, left
        if not (known := _recognised(left)):
            raise InputError(
                f"{left!r} is not a field.{did_you_mean(left, FIELDS) or ' Fields: ' + ', '.join(FIELDS)}", option
            )
        pairs[known[0]] = right
    return pairs


def _recognised(header: str) -> tuple[str, int] | None:
    name = split_unit(header)[0]
    if fold(name) in _UNITS_AS_HEADERS:
        return _UNITS_AS_HEADERS[fold(name)], len(SPELLINGS)
    with_unit = _UNIT_AT_END.fullmatch(name)
    return SPELLINGS.get(fold(name)) or (SPELLINGS.get(fold(with_unit[1])) if with_unit else None)


def _source(head: TableHead, column: int) -> SourceColumn:
    name, unit = head.names[column], head.units[column]
    if _recognised(unit) and fold(unit) not in _UNITS_AS_HEADERS:
        unit = ""  # As in "Nose radius (RE)".
    with_unit = _UNIT_AT_END.fullmatch(name)
    in_name = with_unit[2].replace("_", "/") if with_unit else name if fold(name) in _UNITS_AS_HEADERS else ""
    return SourceColumn(column, name, unit or in_name)
