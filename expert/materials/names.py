"""Read a material's name as people type it: the alloy, the words around it, its condition and its hardness."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from expert.errors import InputError
from expert.machining.numerals import looks_like_date
from expert.materials.hardness import Hardness, split_off_hardness
from expert.materials.tables import Alloy, MaterialTables, Row, name_key, name_parts

LONGEST_NAME = 120
_EXAMPLES = "such as 4140, 42CrMo4, 1.7225, mild steel or P2.1"
# BS 970 writes the condition as one letter after the name (EN24T, 817M40T). After another name it would be a typo.
_BRITISH_CONDITION = r"(?i)\b(en ?\d{1,3}[a-d]?|\d{3} ?m ?\d\d)[ -]?([r-z])\b"


@dataclass(frozen=True)
class NameReading:
    """The parts of a name. `condition` is empty and `hardness` is None where the name does not give them."""

    alloy: Alloy
    condition: str
    hardness: Hardness | None
    remarks: tuple[str, ...]


def read_name(typed: object, tables: MaterialTables) -> NameReading:
    """Find the alloy that a name means. Every part of the name must be understood, so a near miss is never taken."""
    text, remarks = _as_text(typed)
    name, hardness = split_off_hardness(text)
    parts = name_parts(re.sub(_BRITISH_CONDITION, r"\1 condition \2", re.sub(r"\+ ", "+", name)))
    for key, words in _readings(parts, tables):
        meanings = [alloy for alloy in tables.named[key] if not _contradiction(alloy, words, tables)]
        if not meanings:
            alloy = tables.named[key][0]
            raise InputError(f"{text!r} contradicts itself: {_contradiction(alloy, words, tables)}", key="material")
        remarks += tuple(_other_meaning(meanings[0], other, tables) for other in meanings[1:])
        return NameReading(meanings[0], _condition(text, words, tables), hardness, remarks)
    raise InputError(_why_unknown(text, parts, tables), key="material")


def _as_text(typed: object) -> tuple[str, tuple[str, ...]]:
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise InputError(f"found {str(typed)[:LONGEST_NAME]}, expected a name {_EXAMPLES}", key="material")
    text = " ".join(unicodedata.normalize("NFKC", str(typed).replace("\u2122", "")).split())
    if len(text) > LONGEST_NAME:
        raise InputError(f"the name has {len(text)} characters, and at most {LONGEST_NAME} are read", key="material")
    text = re.sub(r"(?<![\w.,])([0-3]),(\d{4})\b", r"\1.\2", re.sub(r"^(\d{3,})[.,]0$", r"\1", text))
    # YAML and spreadsheets take a material number for a decimal, and drop its last zeros.
    if re.fullmatch(r"[0-3][.,]\d{1,3}", text):
        number = text.replace(",", ".").ljust(6, "0")
        return number, (f"{text} is read as the material number {number}.",)
    return text, ()


def _readings(parts: list[str], tables: MaterialTables) -> Iterator[tuple[str, list[str]]]:
    """Yield each way to split the parts into one name and known words, the most specific name first."""
    runs = [(start, end, "".join(parts[start:end])) for end in range(len(parts) + 1) for start in range(end)]
    names = [run for run in runs if run[2] in tables.named]
    for start, end, key in sorted(names, key=lambda run: (run[2] in tables.words, -len(run[2]))):
        before, after = (_as_words(side, key, tables) for side in (parts[:start], parts[end:]))
        if before is not None and after is not None:
            yield key, before + after


def _as_words(parts: list[str], name: str, tables: MaterialTables) -> list[str] | None:
    """Read the parts as known words, longest first, or return None. Skip a second name of the same alloy."""
    read_from: dict[int, list[str]] = {len(parts): []}
    for start in reversed(range(len(parts))):
        for end in sorted(read_from, reverse=True):
            key = "".join(parts[start:end])
            if key in tables.words and tables.words[key]["kind"] != "refused":
                read_from[start] = [key, *read_from[end]]
                break
            if tables.named[name][0] in tables.named.get(key, ()):
                read_from[start] = read_from[end]
                break
    return read_from.get(0)


def _contradiction(alloy: Alloy, words: list[str], tables: MaterialTables) -> str:
    """Say how the words contradict the alloy, or return ""."""
    family = tables.family_of(alloy)
    kinds = {family["family"], *family.items("kinds")}
    own = {name_key(row["condition"]) for row in alloy.rows} | {name_key(name) for name in alloy.other_names}
    own.discard("")
    for key in words:
        word = tables.words[key]
        fits = not word["only_for"] or kinds.intersection(word.items("only_for"))
        if not fits and not own.intersection((key, name_key(word["condition"]))):
            spelling = next(each for each in (word["condition"], *word.items("words")) if name_key(each) == key)
            return f"{alloy.name} is {family['description']}, which {spelling!r} does not fit"
    return ""


def _condition(text: str, words: list[str], tables: MaterialTables) -> str:
    named: list[Row] = [tables.words[key] for key in words if tables.words[key]["condition"]]
    # "Hot rolled annealed" is annealed: a heat treatment says more than the way the bar was made.
    specific = [row for row in named if row["kind"] != "delivery"] or named[-1:]
    conditions = list(dict.fromkeys(row["condition"] for row in specific))
    # "Aged H900" is H900: the exact condition wins over its general alternative.
    general = {other for row in specific for other in row.items("else")}
    exact = [condition for condition in conditions if condition not in general] or conditions[:1]
    if len(exact) > 1:
        raise InputError(f"{text!r} names two conditions, {exact[0]} and {exact[1]}: give one", key="material")
    return exact[0] if exact else ""


def _other_meaning(taken: Alloy, other: Alloy, tables: MaterialTables) -> str:
    def described(alloy: Alloy) -> str:
        if alloy.is_group:
            return f"the group {alloy.rows[0]['code']} ({alloy.rows[0]['description']})"
        return f"{alloy.name} ({tables.family_of(alloy)['description']})"

    spelling = other.rows[0]["code"] if other.is_group else other.name
    return f"The name is read as {described(taken)}. For {described(other)}, write {spelling}."


def _why_unknown(text: str, parts: list[str], tables: MaterialTables) -> str:
    if looks_like_date(text):
        return (
            f"{text!r} is a date, which is what a spreadsheet makes of a name such as 1.4301 or 17-4; "
            "format the cell as text and type the name again"
        )
    runs = ["".join(parts[start:end]) for end in range(len(parts) + 1) for start in range(end)]
    for run in runs:
        if run in tables.words and tables.words[run]["kind"] == "refused":
            return f"{text!r} is {tables.words[run]['meaning']}, and there is cutting data for metals and common thermoplastics only"
    if not parts:
        return f"found {text!r}, expected a name {_EXAMPLES}"
    # Leave out the known words, so that only the name itself is compared.
    bare = " ".join(word for word in text.split() if name_key(word) not in tables.words) or text
    within = [tables.named[run][0].name for run in runs if run in tables.named and len(run) > 2]
    within = within or [alloy.name for alloy in tables.alloys if f" {text.lower()} " in f" {alloy.name.lower()} "]
    near = _nearest_names(bare, tables) or within[-1:]
    hint = f" Did you mean {' or '.join(near)}?" if near else ""
    return f"{text!r} is not a known material.{hint} You can also give a group (P2.1) or words (alloy steel)."


def _nearest_names(typed: str, tables: MaterialTables, most: int = 3) -> list[str]:
    """Suggest one name for each of the nearest alloys. Two swapped digits are one typo, and O for 0 is none."""
    from rapidfuzz.distance import OSA

    def spelled(name: str) -> str:
        return name_key(name).replace("o", "0")

    wanted = spelled(typed)
    ranked: list[tuple[int, bool, int, str]] = []
    for alloy in tables.alloys:
        typos = {name: OSA.distance(wanted, spelled(name)) for name in (alloy.name, *alloy.other_names)}
        name = min(typos, key=lambda name: typos[name])
        if typos[name] <= max(1, len(wanted) // 3):
            ranked.append((typos[name], sorted(wanted) != sorted(spelled(name)), len(ranked), name))
    return [name for *_, name in sorted(ranked)[:most]]
