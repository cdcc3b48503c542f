"""Read the composition that a designation spells out, and choose a listed alloy that cuts like it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

_ELEMENT = "Al|Be|Bi|Co|Cr|Cu|Fe|Mg|Mn|Mo|Nb|Ni|Pb|Si|Sn|Te|Ti|Zn|Zr|Ag|As|B|N|P|S|V|W"
_IN_STEEL = "Al|Co|Cr|Cu|Mn|Mo|Nb|Ni|Pb|Si|Ti|Zr|B|N|S|V|W"
_GOST_ELEMENTS = dict(
    zip("ХНГСМФТЮВДРКБАЦП", ("Cr Ni Mn Si Mo V Ti Al W Cu B Co Nb N Zr P").split(), strict=True)  # noqa: SIM905
)
_AFNOR_ELEMENTS = dict(zip("CNDMSVTAUKWF", ("Cr Ni Mo Mn Si V Ti Al Cu Co W S").split(), strict=True))  # noqa: SIM905
# EN 10027-1 and AFNOR write a low-alloy steel's contents times these factors, and times 10 for the other elements.
_FACTORS = {"Cr": 4, "Co": 4, "Mn": 4, "Ni": 4, "Si": 4, "W": 4, "N": 100, "S": 100, "B": 1000}
_NUMBERS = r"\d[\d .,-]*"
_TRACE = 0.0


@dataclass(frozen=True)
class Composition:
    """Contents in percent by element. An element that is named without a number has 0."""

    standard: str
    base: str
    percent: dict[str, float]
    cast: bool = False

    def __getitem__(self, element: str) -> float:
        return self.percent.get(element, 0)

    def __str__(self) -> str:
        contents = (f"{share:.3g}% {element}" if share else element for element, share in self.percent.items())
        return f"{'cast ' * self.cast}{'steel' if self.base == 'Fe' else self.base} with {', '.join(contents)}"


def read_composition(name: str) -> Composition | None:
    """Read an EN, GB, AFNOR or Cyrillic GOST name. Return None if it follows none of them.

    >>> print(read_composition("X2CrNiMo17132"), read_composition("34CrNi6"), sep="; ")
    steel with 0.02% C, 17% Cr, 13% Ni, 2% Mo; steel with 0.34% C, 1.5% Cr, Ni
    """
    readers = (_en_high_alloy, _gb_steel, _en_low_alloy, _unalloyed, _afnor, _gost, _non_ferrous)
    return next(filter(None, (reader(name.strip()) for reader in readers)), None)


def _symbols(text: str, among: str = _IN_STEEL) -> list[str]:
    return [symbol.title() for symbol in re.findall(among, text, re.IGNORECASE)]


def _falling_numbers(text: str) -> Iterator[float]:
    """Split contents that may be run together, as in 17122. They are written in falling order."""
    most = 45
    for run in re.findall(r"\d+", text):
        rest = run
        while rest:
            size = 2 if len(rest) > 1 and int(rest[:2]) <= (50 if len(run) == 2 else most + 3) else 1
            most, rest = int(rest[:size]), rest[size:]
            yield most


def _steel(standard: str, carbon: float, symbols: list[str], shares: list[float], cast: object) -> Composition | None:
    if not 0 <= carbon <= 3.6 or len(set(symbols)) < len(symbols) or sum(shares) > 75:
        return None
    contents = dict.fromkeys(symbols, _TRACE) | dict(zip(symbols, shares, strict=False))
    return Composition(standard, "Fe", ({"C": carbon} if carbon else {}) | contents, bool(cast))


def _en_high_alloy(name: str) -> Composition | None:
    found = re.fullmatch(rf"(?i)(G-? ?)?X ?(\d{{1,3}}) ?((?:(?:{_IN_STEEL}) ?)+)({_NUMBERS})(?:KU)?", name)
    if not found:
        return None
    shares = list(_falling_numbers(found[4]))
    # The X promises about 5% of the first element, or more.
    if shares[0] < 3:
        return None
    return _steel("EN 10027", int(found[2]) / 100, _symbols(found[3]), shares, found[1])


def _en_low_alloy(name: str) -> Composition | None:
    pattern = rf"(?i)(G-? ?)?([1-9]\d{{0,2}}) ?((?:(?:{_IN_STEEL}) ?)+)(\d{{1,3}}(?:[ .-]\d\d?)*) ?(?:KU|KB)?"
    found = re.fullmatch(pattern, name)
    # A single letter is too like a British name (304S15) or a typing error.
    if not found or int(found[2]) > 150 or (len(found[3].strip()) == 1 and not re.fullmatch(r"\d\d ?S ?\d\d", name)):
        return None
    symbols = _symbols(found[3])
    numbers = list(_falling_numbers(found[4]))
    shares = [number / _FACTORS.get(symbol, 10) for symbol, number in zip(symbols, numbers, strict=False)]
    return _steel("EN 10027", int(found[2]) / 100, symbols, shares, found[1])


def _gb_steel(name: str) -> Composition | None:
    """GB/T 221 writes each content after its element. 20Cr13 is of this kind, and 100Cr6 is not."""
    found = re.fullmatch(rf"(?i)(ZG)?(\d{{0,3}})((?:(?:{_IN_STEEL})\d{{0,2}})+)[AE]?", name.replace(" ", ""))
    if not found or not re.search("(?i)Cr|Mn", found[3]):
        return None
    pairs = [(symbol.title(), digits) for symbol, digits in re.findall(rf"(?i)({_IN_STEEL})(\d*)", found[3])]
    last, last_digits = pairs[-1]
    only_last_numbered = last_digits and not any(digits for _, digits in pairs[:-1])
    stainless = len(pairs) == 1 and last == "Cr" and int(last_digits or 0) >= 11
    if (only_last_numbered and found[2] and not stainless) or (not found[2] and pairs[0][0] not in ("Cr", "W")):
        return None
    carbon = (
        int(found[2]) / (10 if len(found[2]) == 1 else 1000 if found[2].startswith("02") else 100) if found[2] else 0
    )
    # Without a number for carbon, a chromium steel with little nickel is a tool steel, with 1% or more.
    chromium = next((int(digits or 0) for symbol, digits in pairs if symbol == "Cr"), 0)
    carbon = carbon or (1.0 if not found[2] and chromium <= 12 else 0)
    symbols = [symbol for symbol, _ in pairs]
    return _steel("GB/T 221", carbon, symbols, [float(digits or 0) for _, digits in pairs], found[1])


def _unalloyed(name: str) -> Composition | None:
    # C110 without a letter after it is a copper.
    patterns = {
        "EN 10027": r"[123]? ?C[kfmq]? ?(\d\d|1\d\d(?= ?[SUW])) ?(?:[CDERSU]|W ?\d?|Pb)?",
        "JIS G 4051": r"S ?(\d\d) ?CK?",
        "AFNOR": r"XC ?(\d\d|100)(?: ?H ?\d)?(?: ?TS)?",
        "GB/T 221": r"(\d\d) ?[#号钢]",
    }
    for standard, pattern in patterns.items():
        if found := re.fullmatch(pattern, name, re.IGNORECASE):
            return _steel(standard, int(found[1]) / 100, [], [], False) if int(found[1]) else None
    return None


def _afnor(name: str) -> Composition | None:
    found = re.fullmatch(r"(Z?) ?(\d{1,3}) ?((?:NB|[CNDMSVTAUKWF])+) ?(\d\d?(?:[ .-]\d\d?)*) ?(AZ|M)?", name.upper())
    if not found:
        return None
    symbols = [_AFNOR_ELEMENTS.get(letter, "Nb") for letter in re.findall("NB|.", found[3])]
    numbers = [float(number) for number in re.findall(r"\d+", found[4])]
    if not found[1]:
        if len(found[2]) != 2 or numbers[0] > 20 or found[5]:
            return None
        numbers = [number / _FACTORS.get(symbol, 10) for symbol, number in zip(symbols, numbers, strict=False)]
    return _steel("AFNOR", int(found[2]) / 100, symbols, numbers, found[5] == "M")


def _gost(name: str) -> Composition | None:
    letters = "".join(_GOST_ELEMENTS)
    found = re.fullmatch(rf"(\d{{0,3}})((?:[{letters}]\d{{0,2}})+)(Л?)(?:-(?:Ш|ВД|ВИ))?", name.upper().replace(" ", ""))
    if not found or not (found[1] or found[2].startswith("Х")):  # noqa: RUF001
        return None
    # A last A says that the steel is of high quality. Elsewhere it is nitrogen.
    pairs = re.findall(r"(\D)(\d*)", found[2].removesuffix("А"))  # noqa: RUF001
    symbols, shares = [_GOST_ELEMENTS[letter] for letter, _ in pairs], [float(digits or 0) for _, digits in pairs]
    contents = dict(zip(symbols, shares, strict=True))
    if symbols[:2] == ["Cr", "Ni"] and not shares[0] and shares[1] >= 25:
        # These state only their nickel. With a number for carbon they are stainless steels, of about 23% chromium.
        if not found[1]:
            return Composition("GOST 5632", "Ni" if shares[1] >= 50 else "Fe", contents)
        shares[0] = 23
    carbon = int(found[1]) / (10 if len(found[1]) == 1 else 100) if found[1] else 1.0 if shares[0] <= 12 else 0
    return _steel("GOST", carbon, symbols, shares, found[3])


def _non_ferrous(name: str) -> Composition | None:
    share = r"\d{1,2}(?:[.,]\d\d?)?"
    pattern = rf"(?i)(G[DKCZ]?-? ?|EN ?A[CW]-? ?)?(Al|Cu|Mg|Zn|Ti|Ni|Co) ?((?:(?:{_ELEMENT}) ?(?:{share})? ?)+)(-C)?"
    found = re.fullmatch(pattern, name)
    # Without a number, ordinary words such as "nip" and "cusp" would be read.
    if not found or not re.search(r"\d", found[3]):
        return None
    pairs = re.findall(rf"(?i)({_ELEMENT}) ?({share})?", found[3])
    contents = {symbol.title(): float(digits.replace(",", ".") or 0) for symbol, digits in pairs}
    cast = bool(found[4] or re.match("(?i)G|EN ?AC", found[1] or ""))
    return Composition("EN", found[2].title(), contents, cast) if sum(contents.values()) < 75 else None


def similar_alloy(alloy: Composition) -> str:
    """Name the listed alloy that is nearest in kind. Where two are as near, it is the one that is harder to cut.

    Source: the classes of EN 10020, and the contents that bound Sandvik Coromant's material groups.

    >>> [similar_alloy(read_composition(name)) for name in ("X3CrNiMo18-12-3", "CuZn38Pb2", "AlSi18CuMg")]
    ['316', 'CuZn39Pb3', 'A390']
    """
    if alloy.base == "Fe":
        return _similar_stainless(alloy) or _similar_steel(alloy)
    if alloy.base == "Al":
        return "A390" if alloy["Si"] >= 13 else "A356" if alloy["Si"] >= 4 or alloy.cast else "6082"
    if alloy.base == "Cu":
        tests = {
            "C95400": alloy["Al"] >= 4,
            "C17200": "Be" in alloy.percent,
            "CuZn39Pb3": "Pb" in alloy.percent and alloy["Zn"] >= 15,
            "C93200": "Pb" in alloy.percent,
            "C27200": alloy["Zn"] >= 5,
            "C52100": alloy["Sn"] >= 2,
            "C71500": alloy["Ni"] >= 5,
        }
        return next((name for name, holds in tests.items() if holds), "C18150")
    if alloy.base == "Ni":
        return "Inconel 718" if {"Al", "Ti", "Nb"} & set(alloy.percent) else "Inconel 625"
    return {"Mg": "AZ91D", "Zn": "Zamak 5", "Ti": "Ti-6Al-4V", "Co": "Haynes 25"}[alloy.base]


def _similar_stainless(steel: Composition) -> str:
    chromium, nickel, carbon = steel["Cr"], steel["Ni"], steel["C"]
    if carbon >= 2 and steel.cast:
        return "high chrome iron"
    if steel["Co"] >= 20 or nickel >= 30:
        return "A-286" if {"Ti", "Co"} & set(steel.percent) else "Incoloy 800"
    # Carbon binds chromium, so D2 with its 12% is a tool steel.
    if chromium < 10.5 or (carbon >= 0.9 and chromium < 14):
        return ""
    if nickel >= 19:
        return "904L"
    if chromium >= 21 and ("Ni" in steel.percent and nickel <= 8) and steel["Mn"] < 6:
        return "2205"
    if chromium < 18 and 3 <= nickel <= 8 and {"Cu", "Al"} & set(steel.percent):
        return "17-4PH"
    if nickel + steel["Mn"] >= 6:
        return "316" if "Mo" in steel.percent else "321" if {"Ti", "Nb"} & set(steel.percent) else "304"
    return "440C" if carbon >= 0.6 else "431" if nickel else "420" if carbon >= 0.1 else "430"


def _similar_steel(steel: Composition) -> str:
    carbon = steel["C"]
    alloyed = set(steel.percent) - {"C", "Mn", "S", "Pb"}
    if steel["Mn"] >= 10:
        return "manganese steel"
    if steel["W"] + steel["Mo"] >= 6 and carbon >= 0.7:
        return "M2"
    if sum(steel[element] for element in alloyed) >= 6 or max(map(steel.__getitem__, alloyed), default=0) >= 5:
        return "D2" if carbon >= 0.7 else "H13"
    if alloyed or steel["Mn"] > 1.6:
        return "8620" if carbon <= 0.25 else "42CrMo4" if carbon <= 0.55 else "52100"
    if {"S", "Pb"} & set(steel.percent):
        return "1213" if carbon <= 0.25 else "1144"
    return "1020" if carbon <= 0.25 else "C45" if carbon <= 0.55 else "1080"
