"""A thread of a part as a threading job."""

import math
from functools import partial

from expert.machining.threads.tap_drills import tap_drill
from expert.parts.jobs import NoPlanError
from expert.parts.paths.offsets import runs_below
from expert.parts.paths.placed import own_moves
from expert.parts.sequence.tasks import Task, Work
from expert.parts.shape import profiles
from expert.parts.shape.outline import Surface
from expert.parts.shape.profiles import SIGNS, Profile
from expert.results.advice import Problem

# The room that a pass needs in front of the thread, and the most that it runs on behind it, in leads.
_RUN_IN_LEADS, _RUN_OUT_LEADS, _TOOL_MM = 4, 1, 3
_HALF_TIP_MM, _USUALLY_TAPPED_MM = 0.5, 12.7


def thread_task(work: Work, surface: Surface, target: Profile) -> Task:
    """`target` is the thread's side of the work as this set-up cuts it."""
    thread, (front_z, back_z) = surface.thread, surface.span
    assert thread, "the surface has a thread"
    profile, root = work.shape.profiles[surface.side], SIGNS[surface.side] * thread.root_diameter_mm / 2
    place = f"{thread.designation}, {work.along(surface.span)}"
    if front_z < 0:
        ahead = profiles.between(profile, min(front_z + _RUN_IN_LEADS * thread.lead_mm + _TOOL_MM, 0), front_z)
        entry = profiles.highest(profiles.between(profile, 0, front_z)) if thread.internal else -math.inf
        if profiles.highest(ahead) > root + 0.01 or entry > root + thread.depth_mm:
            raise NoPlanError(
                Problem(
                    "thread",
                    f"Thread, {place}: the tool cannot run in, as the work in front of the thread does not clear its "
                    f"root of {work.size(2 * root)}. Start the thread at an end, or relieve the work in front of it.",
                )
            )
    behind = profiles.between(target or profile, back_z, min((target or profile)[-1][0], back_z - 0.001))
    relief = next(
        (run for run in runs_below(behind, root + 0.02, 0) if run[0][0] >= back_z - 2 * thread.depth_mm), None
    )
    free_mm = back_z - relief[-1][0] if relief else 0
    if back_z <= -work.shape.length_mm + 1e-6:
        # Beyond the end of the part, the tool may cut into the metal that is parted off.
        free_mm = back_z - behind[-1][0]
    length_mm = front_z - back_z + min(free_mm, _RUN_OUT_LEADS * thread.lead_mm + _TOOL_MM) * (not thread.taper)
    # A fine thread's tool is wider above its tip than its pitch suggests, and must still clear a shoulder.
    length_mm -= max(_HALF_TIP_MM - thread.pitch_mm / 2, 0)
    keys = {"feature": "threading", "thread": thread.designation, "side": surface.side, "shoulder": True, "skin": None}
    if thread.internal:
        keys |= {
            "length": length_mm,
            "bar_overhang": length_mm - front_z + 2 * work.clearances.jaw_gap_mm,
            "support": None,
        }
    else:
        held = work.held(target or profile, front_z, thread.pitch_diameter_mm, length_mm)
        keys |= {**held, "length": length_mm, "stickout": max(held["stickout"], length_mm)}
    why = "The thread comes last, so that no other cut raises a burr on it."
    why += " The tool runs out into the relief." * bool(relief)
    if thread.internal and thread.major_diameter_mm <= _USUALLY_TAPPED_MM and thread.flank_angle_deg > 30:
        why += f" A tap is quicker and stronger at this size: drill {tap_drill(thread)[0]} for it."
    warnings = ["There is no relief, so the thread stops short of its end by half the tool's width."] * (not free_mm)
    lay_out = partial(own_moves, work.clearances, start_z=front_z)
    return Task("thread", "Thread", place, (work.offer(f"Thread, {place}", keys),), lay_out, (why,), tuple(warnings))
