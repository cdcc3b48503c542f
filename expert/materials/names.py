"""Read a material's name as people type it: the alloy, the words around it, its condition and its hardness."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace

from expert.errors import InputError
from expert.files.shop import Shop
from expert.machining.numerals import looks_like_date
from expert.materials.hardness import Hardness, split_off_hardness
from expert.materials.tables import Alloy, MaterialTables, Row, load_materials, name_key, name_parts
from expert.materials.unlisted import infer_alloy, load_all_names, other_alphabets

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


def read_name(typed: object, shop: Shop, all_names: MaterialTables | None = None) -> NameReading:
    """Find the alloy that a name means. Every part of the name must be understood, so a near miss is never taken.

    `all_names` stands in for the cross-reference, so that a measurement can leave names out.
    """
    text, remarks = _as_text(typed)
    # The hardness of a white iron is part of its name: EN-GJN-HV520.
    name, hardness = (text, None) if re.search("(?i)GJN-?HV", text) else split_off_hardness(text)
    name = re.sub(_BRITISH_CONDITION, r"\1 condition \2", re.sub(r"\+ ", "+", name))
    tables = load_materials(shop)
    match = _match(name, tables)
    # What stands before a listed name may be part of another: F.1140 is not 1140, and SS 2140 is not stainless.
    if not match or not match.meanings or match.start:
        tables = all_names or load_all_names(shop)
        match = _match(name, tables)
        if not match or not match.meanings:
            match = _match_unlisted(name, tables, shop) or match
    if not match:
        raise InputError(_why_unknown(text, name_parts(name), tables), key="material")
    if not match.meanings:
        raise InputError(f"{text!r} {match.fault}", key="material")
    alloy, *others = match.meanings
    _check_one_is_usual(text, match, tables, load_materials(shop))
    remarks += (*match.remarks, *(_other_meaning(alloy, other, tables) for other in others))
    if alloy.like and not match.remarks:
        remarks += (f"{alloy.name} is known from a maker's cross-reference only, and is cut like {alloy.like}.",)
    # A plastic has no heat treatment that changes its figures, and black is its colour.
    condition = "" if _iso_group(alloy, tables) == "O" else _condition(text, match.words, tables)
    return NameReading(alloy, condition, hardness, (*remarks, *_unused_words(match.words, condition, tables)))


@dataclass(frozen=True)
class _Match:
    """A name's `key`, the part at which it starts and the words around it. Without `meanings`, `fault` says why."""

    key: str
    start: int
    words: list[str]
    meanings: list[Alloy]
    fault: str
    remarks: tuple[str, ...] = ()


def _match(name: str, tables: MaterialTables) -> _Match | None:
    for key, start, words in _readings(name_parts(name), tables):
        faults = {alloy: _contradiction(alloy, key, words, tables) for alloy in tables.named[key]}
        meanings = [alloy for alloy, fault in faults.items() if not fault]
        return _Match(key, start, words, meanings, next(iter(faults.values())))
    return None


def _match_unlisted(name: str, tables: MaterialTables, shop: Shop) -> _Match | None:
    """Find a run of words that is a listed name in the other alphabet, or that follows a standard's rules."""
    words = name.replace("+", " +").strip(" -,(@/").split()
    runs = [(start, end) for end in range(len(words) + 1) for start in range(max(end - 6, 0), end)]
    for start, end in sorted(runs, key=lambda run: run[0] - run[1]):
        run = " ".join(words[start:end]).strip(",()")
        if not (key := name_key(run)) or key in tables.named:
            continue
        for meanings, remarks in _unlisted_meanings(run, tables, shop):
            match = _match(name, replace(tables, named=tables.named | {key: meanings}))
            if match and match.key == key:
                return replace(match, remarks=remarks)
    return None


def _unlisted_meanings(name: str, tables: MaterialTables, shop: Shop) -> Iterator[tuple[list[Alloy], tuple[str, ...]]]:
    respelled = {other: f"{name} is read as {other}, in the other alphabet." for other in other_alphabets(name)}
    for other, remark in respelled.items():
        if name_key(other) in tables.named:
            yield tables.named[name_key(other)], (remark,)
    for other, remark in ({name: ""} | respelled).items():
        if inferred := infer_alloy(other, tables, shop):
            yield [inferred[0]], (remark, inferred[1])
    # A bare number is read only as a steel or a superalloy. A typing error read as aluminium would break the tool.
    for standard in ("AISI", "SS", "GOST") if re.fullmatch(r"\d{2,4}", name) else ():
        for alloy in tables.named.get(name_key(standard + name), ())[:1]:
            if "steel" in tables.family_of(alloy).items("kinds") or _iso_group(alloy, tables) == "S":
                yield [alloy], (f"{name} is read as {standard} {name}, which is {_described(alloy, tables)}.",)


def _check_one_is_usual(text: str, match: _Match, tables: MaterialTables, listed: MaterialTables) -> None:
    """Ask where the meanings differ in ISO group and none is the usual one."""
    if len({_iso_group(alloy, tables) for alloy in match.meanings}) == 1:
        return
    written = {text.casefold(), *re.split(r"[ ,()]+", text.casefold())}
    doubtful = any(name_key(word) == match.key for word in written & tables.ambiguous)
    if doubtful or match.key not in listed.named:
        choices = "; ".join(f"for {_described(alloy, tables)}, write {_spelling(alloy)}" for alloy in match.meanings)
        raise InputError(f"{text!r} has more than one meaning: {choices}", key="material")


def _unused_words(words: list[str], condition: str, tables: MaterialTables) -> Iterator[str]:
    """Report each word that changes nothing: a form, or a condition that another one overrules."""
    for key in dict.fromkeys(words):
        word = tables.words[key]
        if word["kind"] == "form" or (word["condition"] and not condition):
            advice = f"; {word['meaning']}" if word["meaning"] else ""
            yield f"{_as_listed(key, word)!r} does not change the material's figures{advice}."
        elif word["condition"] not in ("", condition):
            yield f"{_as_listed(key, word)!r} is not used, because {condition!r} says more."


def _as_listed(key: str, word: Row) -> str:
    return next(each for each in (word["condition"], *word.items("words")) if name_key(each) == key)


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


def _readings(parts: list[str], tables: MaterialTables) -> Iterator[tuple[str, int, list[str]]]:
    """Yield each way to split the parts into one name and known words, the most specific name first."""
    runs = [(start, end, "".join(parts[start:end])) for end in range(len(parts) + 1) for start in range(end)]
    names = [run for run in runs if run[2] in tables.named]
    for start, end, key in sorted(names, key=lambda run: (run[2] in tables.words, -len(run[2]))):
        before, after = (_as_words(side, key, tables) for side in (parts[:start], parts[end:]))
        if before is not None and after is not None:
            yield key, start, before + after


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


def _contradiction(alloy: Alloy, name: str, words: list[str], tables: MaterialTables) -> str:
    """Say how the words contradict the alloy, or return ""."""
    family = tables.family_of(alloy)
    kinds = {family["family"], *family.items("kinds")}
    own = {name_key(row["condition"]) for row in alloy.rows} | {name_key(name) for name in alloy.other_names}
    own.discard("")
    for key in words:
        word = tables.words[key]
        fits = not word["only_for"] or kinds.intersection(word.items("only_for"))
        if not fits and not own.intersection((key, name_key(word["condition"]))):
            kind = f"{alloy.name} is {family['description']}"
            return f"contradicts itself: {kind}, which {_as_listed(key, word)!r} does not fit"
        if alloy.is_group and word["kind"] == "standard" and key not in ("group", "iso", "material"):
            return f"is not a known material. For the group of materials, write {alloy.rows[0]['code']}"
        # Each standard has its own numbers: EN353 is a steel, whatever else 353 may be.
        if name.isdigit() and word["numbers_for"] and not kinds.intersection(word.items("numbers_for")):
            return f"is not a known material. {_as_listed(key, word)} has its own numbers; {name} alone is {alloy.name}"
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


def _iso_group(alloy: Alloy, tables: MaterialTables) -> str:
    return tables.groups[alloy.rows[0]["code"]]["iso_group"]


def _described(alloy: Alloy, tables: MaterialTables, name: str = "") -> str:
    if alloy.is_group:
        return f"the group {alloy.rows[0]['code']} ({alloy.rows[0]['description']})"
    return f"{name or alloy.name} ({tables.family_of(alloy)['description']}, ISO {_iso_group(alloy, tables)})"


def _spelling(alloy: Alloy) -> str:
    return alloy.rows[0]["code"] if alloy.is_group else alloy.name


def _other_meaning(taken: Alloy, other: Alloy, tables: MaterialTables) -> str:
    return (
        f"The name is read as {_described(taken, tables)}. For {_described(other, tables)}, write {_spelling(other)}."
    )


def _why_unknown(text: str, parts: list[str], tables: MaterialTables) -> str:
    if looks_like_date(text):
        return (
            f"{text!r} is a date, which is what a spreadsheet makes of a name such as 1.4301 or 17-4; "
            "format the cell as text and type the name again"
        )
    runs = ["".join(parts[start:end]) for end in range(len(parts) + 1) for start in range(end)]
    for run in runs:
        if run in tables.words and tables.words[run]["kind"] == "refused":
            return f"{text!r} is {tables.words[run]['meaning']}, for which there is no cutting data"
    if not parts:
        return f"found {text!r}, expected a name {_EXAMPLES}"
    # Leave out the known words, so that only the name itself is compared.
    bare = " ".join(word for word in text.split() if name_key(word) not in tables.words) or text
    prefixed = [f"{standard} {bare}" for standard in ("AMS", "SS", "BS", "ASTM", "GOST")]
    near = [(name, tables.named[name_key(name)][0]) for name in prefixed if name_key(name) in tables.named]
    near = near or _nearest_names(bare, tables)
    # A number inside a longer name says nothing: AMS 5052 is not the aluminium 5052.
    within = [tables.named[run][0] for run in runs if run in tables.named and len(run) > 3 and not run.isdigit()]
    within = within or [alloy for alloy in tables.alloys if f" {text.lower()} " in f" {alloy.name.lower()} "]
    near = near or [(alloy.name, alloy) for alloy in within[-1:]]
    hint = f" Did you mean {' or '.join(_described(alloy, tables, name) for name, alloy in near)}?" if near else ""
    return f"{text!r} is not a known material.{hint} You can also give a group (P2.1) or words (alloy steel)."


def _nearest_names(typed: str, tables: MaterialTables, most: int = 3) -> list[tuple[str, Alloy]]:
    """Suggest one name for each of the nearest alloys. Two swapped digits are one typo, and O for 0 is none."""
    from rapidfuzz.distance import OSA

    def spelled(name: str) -> str:
        return name_key(name).replace("o", "0")

    wanted = spelled(typed)
    ranked: list[tuple[int, bool, int, str, Alloy]] = []
    for alloy in tables.alloys:
        typos = {name: OSA.distance(wanted, spelled(name)) for name in (alloy.name, *alloy.other_names)}
        name = min(typos, key=lambda name: typos[name])
        # One changed sign makes another alloy of a short name, so there only swapped signs count as a typo.
        other_signs = sorted(wanted) != sorted(spelled(name))
        if typos[name] <= (len(wanted) // 4 if other_signs else 1):
            ranked.append((typos[name], other_signs, len(ranked), name, alloy))
    ranked.sort(key=lambda entry: entry[:3])
    return [(name, alloy) for typos, _, _, name, alloy in ranked[:most] if typos == ranked[0][0]]
