"""The wording of each question, and the words that answer it."""

from dataclasses import dataclass

from expert.catalog.loading import load_catalog
from expert.files.shop import Shop
from expert.jobs.job import JOB_KEYS
from expert.jobs.machines import load_machines
from expert.materials.lookup import material_names
from expert.operations.objectives import objective_names
from expert.rules.inference import Firing

FINISH = "finish"
"""One question for two keys: `ra_max` and `operation`."""
SIZES = ("start_diameter", "final_diameter", "length")
OPENING = ("material", "feature", *SIZES, FINISH, "machine")


@dataclass(frozen=True)
class Question:
    """`default` is what an empty answer means. `firings` are the rules that raised a further question."""

    key: str
    text: str
    why: str
    default: str
    unit: str = ""
    choices: tuple[str, ...] = ()
    firings: tuple[Firing, ...] = ()


_WORDING = {
    "material": (
        "Material",
        "The material sets the grade, the speed and the cutting force. Any common name will do: 4140, EN8, 1.4301, "
        "6061, mild steel. Add the hardness if you know it: 4140 32 HRC.",
    ),
    "feature": (
        "What is cut",
        "It decides the holder and the shape of insert. External is along the outside, facing is across the end, "
        "boring enlarges a hole, and profiling follows a contour that ramps inward.",
    ),
    "start_diameter": (
        "Diameter now",
        "With the finished size it gives the stock, and so the passes and the size of insert. "
        'Type any unit: 50, 50 mm, 2 in, 1 1/4".',
    ),
    "final_diameter": ("Finished diameter", "It gives the stock to take off, and the rpm of the last pass."),
    "length": ("Length of cut", "It gives the time in cut, and shows whether the work or the bar will bend."),
    FINISH: (
        "Finish: Ra or roughing",
        "The finish limits the feed and decides the nose radius. Give the largest Ra allowed (1.6 um, 63 uin, N7) "
        "to rough and then finish. For one step alone, type roughing, medium or finishing, with an Ra if you have one.",
    ),
    "machine": (
        "Machine",
        "Its power, speeds and stiffness limit the cut. Pick the nearest, and add your own power and top speed "
        "if they differ: manual-lathe 3 hp 1800 rpm.",
    ),
    "support": (
        "Work held by",
        "Slender work bends away from the tool, chatters and can whip. Chuck means the chuck alone.",
    ),
    "stickout": ("Length out of the chuck", "The free length, not the length of cut, decides how far the work bends."),
    "bar_diameter": ("Boring bar diameter", "A thin bar bends and chatters, and takes only small inserts."),
    "bar_overhang": ("Bar out of its holder", "The bar's bending grows with the cube of its free length."),
    "ramp_angle": ("Steepest inward ramp", "The back of the insert must clear the contour where it ramps inward."),
    "cut": ("Kind of cut", "Keyways, holes and flats interrupt the cut, and chip a hard grade."),
    "skin": ("Cast or forged skin", "Skin wears the edge quickly, and the first pass must get under it."),
    "coolant": ("Coolant at hand", "Without it, most materials need a lower speed, and some stick or catch fire."),
    "stability": ("Steadiness of the set-up", "A set-up that shakes needs a tougher grade and a lighter cut."),
    "shoulder": ("Square shoulder at the end", "Only some holders reach into a square corner."),
    "hardness": ("Hardness", "Harder work needs a lower speed. Give HB, or a scale: 28 HRC, 300 HV, 900 MPa."),
    "quantity": ("Number of parts", "A long run can repay a dearer insert."),
    "objective": ("What matters most", "It decides how the plans are ranked."),
    "operation": ("Work to do", "Complete is roughing, then finishing. The others are one step alone."),
    "inserts": ("Inserts to choose among", "Give the codes that you own, parted by commas, or shop for its own list."),
    "efficiency": ("Efficiency of the drive", f"{JOB_KEYS['efficiency'].meaning}."),
}
_BY_FEATURE = {
    ("facing", "start_diameter"): ("Outer diameter", "The cut starts there, so it sets the rpm and the time."),
    ("facing", "final_diameter"): ("Inner diameter, 0 if solid", "The cut ends there: at a hole, or at the centre."),
    ("facing", "length"): ("Stock to take off the face", "It gives the number and depth of the passes."),
    ("boring", "start_diameter"): ("Hole diameter now", "The bar and its insert must enter this hole."),
    ("boring", "final_diameter"): ("Finished bore", _WORDING["final_diameter"][1]),
    ("boring", "length"): ("Depth of bore", "The bar must reach this far, and a long bar chatters."),
}


def wording(key: str, feature: str) -> tuple[str, str]:
    """The question, and why it is asked."""
    if worded := _BY_FEATURE.get((feature, key)) or _WORDING.get(key):
        return worded
    spec = JOB_KEYS[key]
    return spec.meaning, f"{spec.meaning}." + (f" If it is not given: {spec.default}." if spec.default else "")


def choices_of(key: str, shop: Shop) -> tuple[str, ...]:
    """The answers to a key that has only a few."""
    if key == "machine":
        return tuple(load_machines(shop))
    if key == "objective":
        return tuple(objective_names(shop))
    return () if key == FINISH else JOB_KEYS[key].choices


def suggestions(key: str, shop: Shop) -> list[str]:
    """What to complete an answer from."""
    if key == "material":
        return material_names(shop)
    if key == "inserts":
        return sorted(set(map(str, load_catalog(shop).tables["inserts"]["code"])))
    return list(choices_of("operation" if key == FINISH else key, shop))
