"""Fuzz one of our parsers with atheris, which is installed apart: pip install atheris.

python -m benchmarks.fuzz codes|alloys|threads|tolerances|quantities|outlines [SECONDS]

Any text must give an InputError, or a sound result that reads back. Failures are printed, a few of each kind.
"""

import math
import sys
import tempfile
import traceback
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path

atheris = import_module("atheris")
with atheris.instrument_imports(include=["expert"]):
    from expert.errors import InputError
    from expert.files.shop import Shop
    from expert.files.yaml_reader import parse_yaml
    from expert.jobs.tolerances import drawn_size, split_tolerance
    from expert.machining.codes import parse_code
    from expert.machining.fits import read_tolerance
    from expert.machining.threads.thread import thread_of
    from expert.machining.units import KINDS, parse_quantity
    from expert.materials.lookup import find_material
    from expert.parts.reading import parse_part


def again(read: Callable[[], object]) -> object:
    """Read what the product itself wrote, which must never be refused."""
    try:
        return read()
    except InputError as error:
        return error


def codes(text: str) -> None:
    code = parse_code(text)
    assert (code.re_mm or 0) <= code.ic_mm / 2
    assert again(lambda: parse_code(code.iso).iso) == code.iso


def alloys(text: str) -> None:
    material = find_material(text, None, Shop())
    assert material.kc1 > 0
    assert again(lambda: find_material(material.name, None, Shop()).code) == material.code


def threads(text: str) -> None:
    thread = thread_of(text)
    least_mm, most_mm = thread.pitch_diameter_limits_mm
    assert 0 < least_mm <= most_mm < math.inf
    assert min(thread.root_diameter_mm, thread.crest_diameter_mm, thread.pitch_mm) > 0
    assert again(lambda: thread_of(thread.designation, thread.side).designation) == thread.designation


def tolerances(text: str) -> None:
    size, tolerance = split_tolerance(text)
    nominal_mm = parse_quantity(size, "length") if tolerance else 40
    tolerance = tolerance or read_tolerance(text)
    if nominal_mm > 0:
        drawn = drawn_size(nominal_mm, tolerance)
        assert 0 < drawn.least_mm <= drawn.most_mm
        assert again(lambda: read_tolerance(tolerance)) == tolerance


def quantities(text: str) -> None:
    for kind in KINDS:
        with suppress(InputError):
            assert math.isfinite(parse_quantity(text, kind, "inch"))


def outlines(text: str) -> None:
    for document in parse_yaml(text, "part"):
        part = parse_part(document)
        assert part.shape.section.is_valid
        assert part.shape.section.area > 0
        assert again(lambda: parse_part(part.given).shape.ring) == part.shape.ring  # noqa: B023


SEEDS: dict[Callable[[str], None], str] = {
    codes: "CNMG 12 04 08-PM 4325;CCMT 32.51 HSS;2NU-CNGA120408S01030A;RCMT10T3M0;TPMT731 left R0.4;CCMT 3-1-SM",
    alloys: "4140 annealed 28-32 HRC;X5CrNi18-10;12Kh18N10T;EN-GJS-500-7;6061-T6 bar;CuZn39Pb3;EN24T;Z6CNU17-04;P2.1",
    threads: "M20x1.5-6g LH;1/2-13 UNC-2B;G1/2 A;1/4 NPT;Tr40x14(P7)-7H;1 1/2-4 ACME 2 starts;#10-32;M8-6H/6g;1/2 BSW",
    tolerances: "40 h7;.3125 +0/-.0005 in;\u00b10.02;25 JS6;+0,05/+0,02;1 1/4 (+.001 -0);120 ZC9;-0.013",
    quantities: "1 1/4 in;1,250.5 mm;Ra 1,6 um;32 RMS;N7;2e3 rpm;\u00d850;0.2 mm/rev;5 hp;1\u00bc",
    outlines: "outside: [{length: 20, thread: M16x2, chamfer: 1.5}, {length: 4, diameter: 13 h7}];"
    "{outside: [{length: 10, diameter: 25, to_diameter: 35, radius: -12}], inside: [{length: 6, diameter: 8}]};"
    "{stock: {diameter: 40, bore: 10}, units: mm, outside: [{length: 30, diameter: 30, end_chamfer: 2}]};"
    "contour: [[0, 0], [0, 20], [-10, 20], [-10, 30], [-25, 30], [-25, 0]]",
}


def main(name: str, seconds: str = "120") -> None:
    """Run the parser of that name on changed seeds."""
    check = next(check for check in SEEDS if check.__name__ == name)
    failures: Counter[tuple[str, int | None]] = Counter()

    def run(data: bytes) -> None:
        text = data.decode(errors="ignore")
        try:
            check(text)
        except InputError:
            pass
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            failures[place := (frame.filename, frame.lineno)] += 1
            if failures[place] in (1, 2, 4, 8, 16, 64, 256):
                print(f"FAILED {text!r}: {error!r} at {place}", flush=True)

    with tempfile.TemporaryDirectory() as corpus:
        for number, seed in enumerate(SEEDS[check].split(";")):
            Path(corpus, str(number)).write_text(seed, encoding="utf-8")
        options = [f"-max_total_time={seconds}", "-max_len=160", "-timeout=20", "-verbosity=0", "-print_final_stats=1"]
        atheris.Setup([sys.argv[0], corpus, *options], run)
        atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
