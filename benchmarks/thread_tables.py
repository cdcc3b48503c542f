"""Thread limits beside the standards' tables, and pass counts and depths beside the makers'."""

import argparse
import csv
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import expert
from expert.machining.threads.tap_drills import tap_drill
from expert.machining.threads.thread import Thread, thread_of
from expert.machining.units import MM_PER_INCH

TABLES = Path(__file__).parents[2] / "shared" / "data" / "threads"
Row = dict[str, str]


class Compared(NamedTuple):
    """Our figure and the table's, in mm."""

    name: str
    ours: float
    theirs: float

    @property
    def error(self) -> float:
        return abs(self.ours - self.theirs)


def limits(folder: Path, standard: str) -> Iterator[Compared]:
    """Both limits of the pitch diameter and of the crest, for each row that its source does not flag."""
    unit, scale = ("mm", 1.0) if standard == "metric" else ("in", MM_PER_INCH)
    for row in _rows(folder, f"thread_limits_{standard}"):
        name = f"{row['thread'] if unit == 'mm' else row['nominal_in'] + '-' + row['tpi']}-{row['class']}"
        thread = thread_of(name, row["side"])
        crest = "minor" if thread.internal else "major"
        for size, ours in (("pitch_dia", thread.pitch_diameter_limits_mm), (crest, thread.crest_diameter_limits_mm)):
            for end, value in zip(("min", "max"), ours, strict=True):
                yield Compared(f"{name} {size} {end}", value, scale * float(row[f"{size}_{end}_{unit}"]))


def pipe_sizes(folder: Path) -> Iterator[Compared]:
    """The pitch diameter of BSP at its basic size, and of NPT at the face of a fitting."""
    for row in _rows(folder, "thread_bsp_parallel"):
        low, high = thread_of(row["thread"].replace("_", " "), "external").pitch_diameter_limits_mm
        yield Compared(row["thread"], high, float(row["pitch_dia_mm"]))
        yield Compared(f"{row['thread']} tolerance", high - low, float(row["pitch_dia_tol_mm"]))
    for row in _rows(folder, "thread_npt"):
        ours = thread_of(f"{row['size']} NPT", "internal").pitch_diameter_mm
        yield Compared(f"{row['size']} NPT", ours, MM_PER_INCH * float(row["pitch_dia_at_hand_tight_in"]))


def tap_drills(folder: Path) -> Iterator[Compared]:
    for row in _rows(folder, "tap_drills"):
        name = row["thread"].replace("-", "x") if row["thread"].startswith("M") else row["thread"]
        yield Compared(name, tap_drill(thread_of(name, "internal"))[1], float(row["drill_full_mm"]))


def infeed_tables(folder: Path) -> Iterator[tuple[Row, Thread, list[float]]]:
    """Each maker's table of a full profile, with our thread and infeeds for that pitch in 1045 on a CNC lathe."""
    for row in _rows(folder, "thread_infeed"):
        if row["profile"] != "partial":
            name = f"M48x{row['pitch_mm']}" if row["form"] == "ISO metric" else f"2-{row['tpi']}"
            yield row, thread_of(name), planned_infeeds(name)


def pass_counts(folder: Path) -> Iterator[tuple[str, int, int, int]]:
    """For each pitch of any V thread: our count, and the least and most that any maker takes."""
    counts: dict[str, list[int]] = {}
    for row in _rows(folder, "thread_pass_counts"):
        if row["form"] in ("any", "ISO metric") or row["form"].startswith("V forms"):
            for pitch in {row["pitch_min_mm"], row["pitch_max_mm"]}:
                counts.setdefault(f"M64x{float(pitch):g}", []).extend((int(row["passes_min"]), int(row["passes_max"])))
    return ((name, len(planned_infeeds(name)), min(seen), max(seen)) for name, seen in counts.items())


def planned_infeeds(thread: str) -> list[float]:
    job = {"material": "1045", "feature": "threading", "thread": thread, "length": 30, "machine": "heavy-cnc-lathe"}
    return [cut.ap_mm for cut in expert.recommend(job, top=1).plans[0].steps[0].passes if cut.ap_mm]


def _rows(folder: Path, stem: str) -> list[Row]:
    with (folder / f"{stem}.csv").open(encoding="utf-8", newline="") as file:
        return [row for row in csv.DictReader(file) if not row.get("flag")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", type=Path, default=TABLES)
    folder = parser.parse_args().tables
    if not folder.is_dir():
        parser.error(f"there are no tables at {folder}")
    for title, sizes, within_mm in (
        ("ISO metric limits", limits(folder, "metric"), 0.001),
        ("Unified limits", limits(folder, "unified"), 0.00254),
        ("BSP and NPT", pipe_sizes(folder), 0.00254),
        ("Tap drills", tap_drills(folder), 0.1),
    ):
        found = sorted(sizes, key=lambda one: -one.error)
        agree = sum(one.error <= within_mm + 1e-6 for one in found)
        print(f"{title}: {agree} of {len(found)} within {within_mm} mm. The farthest:")
        for one in found[: min(8, max(len(found) - agree, 1))]:
            print(f"  {one.name}: {one.ours:.3f}, table {one.theirs:.3f}")
    print("Passes: ours, and the makers' range")
    for name, ours, least, most in pass_counts(folder):
        print(f"  {name}: {ours}, {least}-{most}{'' if least <= ours <= most else '  outside'}")
    print("Passes, first infeed and depth from the nominal crest: ours, then the maker's")
    for row, thread, infeeds in infeed_tables(folder):
        # A maker's table starts at the largest major diameter and ends at the basic profile.
        depth = (thread.pitch_diameter_mm + 0.6495 * thread.pitch_mm - thread.root_diameter_mm) / 2
        theirs = f"{row['passes']}, {row['radial_infeeds_mm'].split()[0]}, {row['total_depth_mm']} ({row['maker']})"
        print(f"  {thread.designation}: {len(infeeds)}, {infeeds[0]:.2f}, {depth:.2f}; {theirs}")


if __name__ == "__main__":
    main()
