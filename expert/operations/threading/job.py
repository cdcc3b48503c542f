"""A threading job. Its diameters come from the thread's designation."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar

from expert.errors import InputError, errors_at
from expert.files.shop import Shop
from expert.jobs.defaults import load_defaults
from expert.jobs.machines import Machine
from expert.jobs.sizes import show_about, show_bar
from expert.jobs.values import Ask, JobKey
from expert.machining.threads.designation import EXAMPLES, read_designation
from expert.machining.threads.tables import FORMS
from expert.machining.threads.tap_drills import tap_drill
from expert.machining.threads.thread import Thread, thread_of
from expert.machining.units import show
from expert.operations.interface.job import FeatureJob, Values, own_facts
from expert.rules.vocabulary import FLAG, NUMBER, Term

# Beside the bar and the depth of the thread, a bore needs this share of itself for the tip to back out.
_RETRACT_SHARE = 0.06


class ThreadName(JobKey):
    def parse(self, value: object, units: str = "metric") -> str:
        read_designation(text := super().parse(value))
        return str(text)


@dataclass(frozen=True)
class ThreadingJob(FeatureJob):
    """`start_diameter` is the crest and `final_diameter` the root. On a taper both are at the end face."""

    thread: Annotated[
        str,
        ThreadName(f"The thread: {EXAMPLES}; add LH or 2 starts", "required for threading"),
        Ask("Thread", f"It gives every diameter, the tool and the passes: {EXAMPLES}. Add LH, 2 starts or internal."),
    ]

    description = "cuts a screw thread"
    aliases = ("thread", "screwcutting")
    shop_words = ("screw", "threads")
    required = ("thread", "length")
    unused = ("start_diameter", "final_diameter", "operation", "ra_max", "rz_max", "tolerance", "family", "fn")
    sizes = ("thread", "side", "length")
    asks_finish = False
    questions: ClassVar[Mapping[str, Ask]] = {
        "length": Ask("Length of thread", "From the end face, to the shoulder if there is one."),
        "shoulder": Ask("Shoulder at the end", "The tool must stop short of it, which by hand takes a slow spindle."),
    }
    computed_facts: ClassVar[Mapping[str, Any]] = {
        "thread_form": Term("The thread's standard form", choices=tuple(FORMS)),
        "pitch": Term("From one crest to the next", "length"),
        "lead": Term("Travel in one turn: the pitch times the starts", "length"),
        "starts": Term("Starts of the thread", NUMBER),
        "thread_hand": Term("Hand of the thread", choices=("right", "left")),
        "tapered": Term("The thread is a taper pipe thread", FLAG),
        "major_diameter": Term("The thread's nominal outside diameter", "length"),
        "helix_angle": Term("Slope of the thread at its pitch diameter", "angle"),
        "tap_drill": Term("The drill for tapping an internal thread, as text"),
        "lead_rpm": Term("Spindle speed at which the lead moves the carriage 1 m/min", "rpm"),
        "lowest_rpm": Term("The lowest speed or step of the spindle", "rpm"),
        "slowest_carriage": Term("How fast the lead moves the carriage at `lowest_rpm`", "speed"),
    }

    @classmethod
    def check(cls, values: Values, units: str) -> None:
        thread, length_mm = _thread(values), values["length"]
        length = show(length_mm, "length", units)
        if length_mm < thread.pitch_mm:
            pitch = show(thread.pitch_mm, "length", units)
            raise InputError(f"expected at least one pitch ({pitch}), got {length}", "length")
        if thread.taper and length_mm > (most_mm := 2 * thread.depth_mm / thread.taper):
            most = show_about(most_mm, "length", units)
            raise InputError(f"the taper of {thread.designation} runs out after about {most}, got {length}", "length")
        key = "bar_overhang" if thread.internal else "stickout"
        if values.get(key, length_mm) < length_mm and (thread.internal or values.get("support") != "steady"):
            reach = show(values[key], "length", units)
            raise InputError(f"expected at least the length of the thread ({length}), got {reach}", key)
        if thread.internal and values.get("bar_diameter", 0) > (most_mm := _room_for_bar_mm(thread, length_mm)):
            bar, most = show(values["bar_diameter"], "length", units), show_about(most_mm, "length", units, 3)
            cause = f"a bar of {bar} cannot back out of {thread.designation}; expected at most {most}"
            raise InputError(cause, "bar_diameter")

    @classmethod
    def check_so_far(cls, values: Values, units: str) -> None:
        if "thread" in values:
            _thread(values)
        super().check_so_far(values, units)

    @classmethod
    def defaults(cls, values: Values, machine: Machine, shop: Shop) -> dict[str, Any]:
        thread, length_mm, usual = _thread(values), values["length"], load_defaults(shop)
        sizes = {"start_diameter": thread.crest_diameter_mm, "final_diameter": thread.root_diameter_mm}
        common = sizes | {"side": thread.side, "shoulder": True, "ra_max": None, "operation": "complete"}
        if not thread.internal:
            return common | {"stickout": length_mm}
        largest_mm = min(machine.largest_bar, round(_room_for_bar_mm(thread, length_mm), 2))
        return common | {
            "bar_diameter": usual.thickest_bar_mm(thread.crest_diameter_mm, largest_mm),
            "bar_overhang": round(length_mm + usual.bar_clearance, 9),
        }

    @classmethod
    def sample_size(cls, key: str, values: Values, units: str) -> str:
        if key == "side":
            return _thread(values).side if "thread" in values else "external"
        thread, length = {"metric": ("M20", "25 mm"), "inch": ("3/4-10", "1 in")}[units]
        return thread if key == "thread" else length

    def default_notes(self) -> list[str]:
        notes, read, screw = [], read_designation(self.thread), self.screw
        if "side" not in self.given and not read.side:
            notes.append(f"The thread is taken as external {screw.designation}. For a nut, set side: internal.")
        if self.internal and not self.given.keys() >= {"bar_diameter", "bar_overhang"}:
            out = show_about(self.bar_overhang or 0, "length", self.units, 3)
            notes.append(f"The bar is taken as {show_bar(self.bar_diameter or 0, self.units)} thick and {out} out.")
        return notes

    def steps(self, shop: Shop) -> tuple[str, ...]:
        return ("threading",)

    def advice_parts(self) -> Mapping[str, Any]:
        return {"thread": self.screw}

    @property
    def screw(self) -> Thread:
        """The thread's sizes."""
        return thread_of(self.thread, self.side)

    @property
    def internal(self) -> bool:
        return self.side == "internal"

    @property
    def slenderness(self) -> float | None:
        """Inside a bore the outside of the work is not known."""
        return self.stickout / self.screw.pitch_diameter_mm if self.stickout and not self.internal else None

    @property
    def overhang_ratio(self) -> float | None:
        return super().overhang_ratio if self.internal else None

    @property
    def least_bore_mm(self) -> float:
        return _least_bore_mm(self.screw, self.length)

    @property
    def thread_form(self) -> str:
        return self.screw.form

    @property
    def pitch(self) -> float:
        return self.screw.pitch_mm

    @property
    def lead(self) -> float:
        return self.screw.lead_mm

    @property
    def starts(self) -> int:
        return self.screw.starts

    @property
    def thread_hand(self) -> str:
        return self.screw.hand

    @property
    def tapered(self) -> bool:
        return bool(self.screw.taper)

    @property
    def major_diameter(self) -> float:
        return self.screw.major_diameter_mm

    @property
    def helix_angle(self) -> float:
        return self.screw.helix_angle_deg

    @property
    def tap_drill(self) -> str | None:
        return tap_drill(self.screw)[0] if self.internal else None

    @property
    def lead_rpm(self) -> float:
        return 1000 / self.lead

    @property
    def lowest_rpm(self) -> float:
        return float(min(self.spindle_speeds) if self.spindle_speeds else min(max(self.min_rpm, 1), self.max_rpm))

    @property
    def slowest_carriage(self) -> float:
        return self.lowest_rpm / self.lead_rpm


JOB_CLASSES = {"threading": ThreadingJob}
FACTS = own_facts(ThreadingJob)


def _thread(values: Values) -> Thread:
    with errors_at("side"):
        return thread_of(values["thread"], values.get("side"))


def _least_bore_mm(thread: Thread, length_mm: float) -> float:
    return thread.crest_diameter_mm + thread.taper_change_mm(length_mm)


def _room_for_bar_mm(thread: Thread, length_mm: float) -> float:
    bore_mm = _least_bore_mm(thread, length_mm)
    return max(bore_mm * (1 - _RETRACT_SHARE) - thread.depth_mm, bore_mm / 4)
