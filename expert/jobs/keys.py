"""The job keys that all operations share.

A key is declared once, as a field: its type when resolved, how it is read, and optionally how it is asked for.
The flags, the schema, the questions, the rule facts and `expert.Job` are all built from these declarations.
"""

from dataclasses import dataclass, fields, replace
from functools import cache
from typing import Annotated, Any, get_args, get_origin

from expert.jobs.tolerances import Tolerance, ToleratedSize
from expert.jobs.values import (
    Ask,
    Choice,
    Codes,
    Count,
    Flag,
    JobKey,
    MaterialName,
    Money,
    Names,
    Objective,
    Quantity,
    Rz,
    Share,
    StatedHardness,
    Steps,
)
from expert.materials.lookup import Material

_PROFILE = "the machine's"
CUTTING_MATERIALS = ("carbide", "cermet", "ceramic", "cbn", "pcd", "hss")


@dataclass(frozen=True)
class CommonKeys:
    """Always metric. None means unknown, or left free. The ranges are wide: they only catch a wrong unit."""

    name: Annotated[str | None, JobKey("A name for the job")]
    material: Annotated[
        Material,
        MaterialName("Any common name (4140, 42CrMo4, 1.7225, mild steel) or group (P)", "required"),
        Ask(
            "Material",
            "The material sets the grade, the speed and the cutting force. Any common name will do: 4140, EN8, 1.4301, "
            "6061, mild steel. Add the hardness if you know it: 4140 32 HRC.",
        ),
    ]
    hardness: Annotated[
        float | str,
        StatedHardness("HB, or with its scale: 28 HRC, 85 HRB, 300 HV, 900 MPa", "the material's usual"),
        Ask("Hardness", "Harder work needs a lower speed. Give HB, or a scale: 28 HRC, 300 HV, 900 MPa."),
    ]
    # The operations supply the choices, and a sentence about each.
    feature: Annotated[
        str, Choice("What is cut", "external"), Ask("What is cut", "It decides the holder and the shape of insert.")
    ]
    operation: Annotated[
        str,
        Choice(
            "The work to do; complete is roughing, then finishing",
            "complete",
            choices=("roughing", "medium", "finishing", "complete"),
        ),
        Ask("Work to do", "Complete is roughing, then finishing. The others are one step alone."),
    ]
    start_diameter: Annotated[
        float,
        Quantity("Diameter before the cut; facing: the outer one", "required, except to finish", "length", most=10_000),
        Ask(
            "Diameter now",
            "With the finished size it gives the stock, and so the passes and the size of insert. "
            'Type any unit: 50, 50 mm, 2 in, 1 1/4".',
        ),
    ]
    final_diameter: Annotated[
        float,
        ToleratedSize("Diameter after the cut; facing: the inner one, 0 for solid", "required", "length", most=10_000),
        Ask("Finished diameter", "It gives the stock to take off, and the rpm of the last pass."),
    ]
    length: Annotated[
        float,
        Quantity("Length of cut; facing: the stock to take off the face", "required", "length", 0.005, 30_000),
        Ask("Length of cut", "It gives the time in cut, and shows whether the work or the bar will bend."),
    ]
    tolerance: Annotated[
        str | None,
        Tolerance("Of the final diameter: h7, +/-0.02, +0/-0.013. It may follow that instead: 40 h7", "none"),
        Ask("Tolerance of that diameter", "It limits the bending and the wear of the last pass: h7, H8, +0/-0.013."),
    ]
    ra_max: Annotated[float | None, Quantity("Largest Ra allowed", "by operation", "roughness", 0.01, 100)]
    rz_max: Annotated[float | None, Rz("Largest Rz allowed", "none", "roughness", 0.05, 500)]
    stability: Annotated[
        str,
        Choice("How steady the set-up is", "good", choices=("excellent", "good", "poor")),
        Ask("Steadiness of the set-up", "A set-up that shakes needs a tougher grade and a lighter cut."),
    ]
    cut: Annotated[
        str,
        Choice(
            "Whether the edge stays in the work",
            "continuous",
            choices=("continuous", "interrupted", "heavily-interrupted"),
        ),
        Ask("Kind of cut", "Keyways, holes and flats interrupt the cut, and chip a hard grade."),
    ]
    skin: Annotated[
        bool,
        Flag("The work has a cast or forged skin", "no"),
        Ask("Cast or forged skin", "Skin wears the edge quickly, and the first pass must get under it."),
    ]
    coolant: Annotated[
        bool,
        Flag("Cutting fluid is available", "yes"),
        Ask("Coolant available", "Without it, most materials need a lower speed, and some stick or catch fire."),
    ]
    shoulder: Annotated[
        bool,
        Flag("The cut ends at a square shoulder", "yes for external and boring"),
        Ask("Square shoulder at the end", "Only some holders reach into a square corner."),
    ]
    side: Annotated[
        str | None,
        Choice(
            "Where a groove or a thread lies",
            "from the diameters or the thread's class, else external",
            choices=("external", "internal"),
            aliases=(("outside", "external"), ("od", "external"), ("inside", "internal"), ("id", "internal")),
        ),
        Ask("Outside or inside", "A tool that works inside a hole must fit it, and bends more."),
    ]
    stickout: Annotated[
        float | None,
        Quantity("Free length of the work", "the length, for external and profiling", "length", 0.005, 30_000),
        Ask("Length out of the chuck", "The free length, not the length of cut, decides how far the work bends."),
    ]
    support: Annotated[
        str,
        Choice("What holds the work", "chuck", choices=("chuck", "tailstock", "steady")),
        Ask(
            "Work held by", "Slender work bends away from the tool, chatters and can whip. Chuck means the chuck alone."
        ),
    ]
    wall: Annotated[
        float | None,
        Quantity("Thinnest finished wall of a tube, ring or bush", "solid", "length", 0.02, 5_000),
        Ask("Thinnest finished wall", "A thin wall springs away from the tool, and the jaws squeeze it out of round."),
    ]
    grip: Annotated[
        float | None,
        Quantity("Length held in the jaws", "enough", "length", 0.1, 5_000),
        Ask("Length held in the jaws", "A heavy cut can lever the work out of a short grip."),
    ]
    bar_diameter: Annotated[
        float | None,
        Quantity("Diameter of the boring bar", "the largest that fits", "length", 0.5, 1_000),
        Ask("Boring bar diameter", "A thin bar bends and chatters, and takes only small inserts."),
    ]
    bar_overhang: Annotated[
        float | None,
        Quantity("Free length of the boring bar", "the length plus clearance", "length", 0.1, 30_000),
        Ask("Bar out of its holder", "The bar's bending grows with the cube of its free length."),
    ]
    machine: Annotated[
        str,
        JobKey("The name of a machine profile, such as bench-lathe or manual-lathe", "cnc-lathe"),
        Ask(
            "Machine",
            "Its power, speeds and stiffness limit the cut. Pick the nearest, and add your own power and top speed "
            "if they differ: manual-lathe 3 hp 1800 rpm.",
        ),
    ]
    power: Annotated[float, Quantity("Power of the motor", _PROFILE, "power", 0.01, 500)]
    max_rpm: Annotated[float, Quantity("Top speed of the spindle", _PROFILE, "rpm", 10, 100_000)]
    max_torque: Annotated[float, Quantity("Maximum torque at the spindle", _PROFILE, "torque", 0.05, 1e6)]
    efficiency: Annotated[
        float,
        Share("The share of the motor's power that reaches the cut: 0.8 or 80%", _PROFILE, least=0.05, most=1),
        Ask("Efficiency of the drive", "The share of the motor's power that reaches the cut: 0.8 or 80%."),
    ]
    spindle_speeds: Annotated[
        tuple[float, ...], Steps("The steps of a geared or belted spindle", _PROFILE, "rpm", 8, 100_000)
    ]
    shank: Annotated[float, Quantity("Largest tool shank that the lathe holds", _PROFILE, "length", 4, 100)]
    tool_life: Annotated[
        float | None, Quantity("Time in cut wanted from an edge", "the objective decides", "time", 0.5, 10_000)
    ]
    kc: Annotated[float | None, Quantity("A fixed specific cutting force", "the material's", "pressure", 100, 20_000)]
    quantity: Annotated[
        int,
        Count("Number of parts", "1", least=1),
        Ask("Number of parts", "A long run can pay for a more expensive insert."),
    ]
    machine_rate: Annotated[float, Money("Cost per hour of the machine", "60")]
    edge_cost: Annotated[float, Money("Cost per cutting edge", "4; 28 in ISO H")]
    objective: Annotated[
        str | dict[str, float],
        Objective("balanced, time, cost, tool-life, finish or power; or weights: time=2, cost=1", "balanced"),
        Ask("What matters most", "It decides how the plans are ranked."),
    ]
    inserts: Annotated[
        tuple[str, ...],
        Codes("Choose only among these codes; shop means the shop's own list", "all"),
        Ask("Inserts to choose among", "Give the codes that you own, separated by commas, or shop for its own list."),
    ]
    makers: Annotated[
        tuple[str, ...],
        Names("Choose only among these makers; all compares them", "Sandvik Coromant if it has a tool, else all"),
    ]
    cutting_material: Annotated[
        tuple[str, ...],
        Names(
            "Choose only among tools made of these",
            "the rules choose",
            choices=CUTTING_MATERIALS,
            aliases=(("diamond", "pcd"), ("pcbn", "cbn"), ("highspeedsteel", "hss"), ("hsse", "hss"), ("hssco", "hss")),
        ),
    ]
    family: Annotated[str | None, Choice("Choose only this family of insert", "both", choices=("positive", "negative"))]
    ap: Annotated[float | None, Quantity("Hold the depth of cut at this", "free", "length", 0.001, 100)]
    fn: Annotated[float | None, Quantity("Hold the feed at this", "free", "feed", 0.001, 20)]
    vc: Annotated[float | None, Quantity("Hold the cutting speed at this", "free", "speed", 1, 10_000)]
    rpm: Annotated[float | None, Quantity("Hold the spindle speed at this", "free", "rpm", 1, 100_000)]
    snap_threshold: Annotated[float, Quantity("Largest distance from a searched insert to a real one", "1.5")]
    units: Annotated[str, Choice("The units of bare numbers, and of the display", "metric", choices=("metric", "inch"))]


@cache
def declared_keys(job_class: type) -> dict[str, JobKey]:
    """Collect the keys that a class declares or inherits, each with its type and its question."""
    declared = {field.name: get_args(field.type) for field in fields(job_class) if get_origin(field.type) is Annotated}
    return {key: replace(spec, type=type_, ask=next(iter(ask), None)) for key, (type_, spec, *ask) in declared.items()}


COMMON_KEYS = declared_keys(CommonKeys)


def in_key_order(common: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """Merge an operation's keys or facts into the common ones: after those of the work, before the machine's."""
    return dict(list(common.items())[: list(common).index("machine")]) | own | common
