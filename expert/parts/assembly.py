"""From a sequence with its tools chosen to the set-ups of the advice: stations, moves, times and the simulated cut."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace

from shapely import box

from expert.machining.wording import UnitFormatter, significant
from expert.parts.jobs import NoPlanError, tool_kind, tool_side
from expert.parts.paths.moves import traced
from expert.parts.paths.simulation import Simulation, outline_of
from expert.parts.sequence.order import Sequence
from expert.parts.sequence.setups import Setup
from expert.parts.sequence.tasks import Task, Work
from expert.parts.shape.profiles import flats, heights_at
from expert.parts.tool_set import ToolChoice
from expert.results.advice import Advice, Reason, Step
from expert.results.moves import Feed, Rapid, ToolBlock, Toolpath
from expert.results.part import PartOperation, PartSetup, PartTool

_CENTRE = "Withdraw the tailstock centre before parting off."
_WIPER = "A wiper cuts a taper a few hundredths of a millimetre off size, and takes it at half the feed. Measure it."
_LONGEST_CHAMFER_MM = 3


@dataclass
class Assembly:
    """Stations are numbered in the order of first use."""

    work: Work
    sequence: Sequence
    choice: ToolChoice
    jaw_gap_mm: float
    tools: dict[Hashable, PartTool] = field(default_factory=dict)
    edges: dict[int, float] = field(default_factory=lambda: defaultdict(float))

    def setups(self) -> tuple[PartSetup, ...]:
        """Raise `NoPlanError` if the simulated cut goes wrong."""
        layout, stock = self.sequence.layout, self.sequence.layout.stock
        metal = box(stock.back_z_mm, stock.bore_mm / 2, stock.front_z_mm, stock.diameter_mm / 2)
        simulation, flipped, done = Simulation(metal, self.sequence.shape.section, self.work.words), False, []
        for setup, tasks in zip(layout.setups, self.sequence.tasks, strict=True):
            if setup.flipped != flipped:
                simulation.turn_round()
            operations, blocks, flipped = list[PartOperation](), list[ToolBlock](), setup.flipped
            for task in tasks:
                for operation, own in self._operations(task, blocks[-1].station if blocks else 0):
                    if task.stage == "part off" and setup.support == "tailstock":
                        own[0] = replace(own[0], prompts=(_CENTRE, *own[0].prompts))
                        operation = replace(operation, warnings=(_CENTRE, *operation.warnings))
                    operations.append(operation)
                    blocks += own
            path = self._toolpath(setup, blocks)
            regions = simulation.run(path, {tool.station: tool for tool in self.tools.values()}, setup.jaws_z_mm)
            held = (setup.jaws_z_mm, round(setup.face_mm - setup.jaws_z_mm, 3), setup.grip_diameter_mm, setup.grip_mm)
            said = tuple(self._instructions(setup))
            result = outline_of(simulation.metal)
            done.append(
                PartSetup(
                    setup.flipped, *held, setup.support, said, tuple(operations), path, regions, result, setup.in_bore
                )
            )
        simulation.check_size(max((getattr(tool.insert, "re_mm", 0) for tool in self.tools.values()), default=0))
        if simulation.faults:
            raise NoPlanError(*simulation.faults)
        return tuple(done)

    def tool_list(self) -> tuple[PartTool, ...]:
        quantity = self.work.job.quantity
        return tuple(
            replace(tool, edges=max(math.ceil(self.edges[tool.station] * quantity), 1)) for tool in self.tools.values()
        )

    def edge_cost(self) -> float:
        """Of the edges that one part wears."""
        job, prices = self.work.job, self.work.planner.knowledge.constants.edge_prices
        usual = prices["cbn" if job.material.iso_group == "H" else "carbide"]
        return (
            sum(self.edges[tool.station] * prices[tool.insert.cutting_material] for tool in self.tools.values())
            * job.edge_cost
            / usual
        )

    @property
    def handling_min(self) -> dict[str, float]:
        return dict(self.work.planner.knowledge.constants.handling_min["manual" if self.work.job.manual else "cnc"])

    def _operations(self, task: Task, station_before: int) -> Iterator[tuple[PartOperation, list[ToolBlock]]]:
        """One for each tool: a drill may come after a centre drill and pilots."""
        row = next((row for row, one in enumerate(self.choice.tasks) if one is task), None)
        advices = (task.planned,) if task.planned else self.choice.advices[row or 0]
        cut, job = task.lay_out(advices), advices[0].job
        key = None if row is None else self.choice.tools[self.choice.found.assigned[row]]
        groups = [[step] for step in cut.steps] if row is None else [[*cut.steps]] * bool(cut.steps)
        for number, steps in enumerate(groups, 1):
            tool = self._tool(key or (steps[0].insert.code, steps[0].insert.grade), advices[0], steps[0])
            title, last = task.title if number == len(groups) else steps[0].title.capitalize(), number == len(groups)
            blocks = [block for block in cut.blocks if key or block.station == number]
            blocks = [replace(block, station=tool.station, title=title) for block in blocks]
            why = [Reason("setup", text) for text in task.reasons] + (
                [] if row is None else self.choice.reasons(row, job)
            )
            why += _plan_reasons(advices, own_tool=row is None)
            warnings = dict.fromkeys((*task.warnings, *(text for one in advices for text in one.plans[0].warnings)))
            warnings |= dict.fromkeys([_WIPER] * _wipes_slope(steps, blocks))
            self.edges[tool.station] += sum(step.edges_per_part for step in steps)
            operation = PartOperation(
                *(job.feature, title, task.place if last else self._size(steps[0]), tool.station, tuple(steps)),
                remarks=tuple(one.remark for block in blocks for one in block.passes),
                reasons=tuple(why) if last else (),
                warnings=tuple(warnings) if last else (),
                time_min=self._time_min(steps, blocks, tool.station != station_before),
            )
            yield operation, blocks
            station_before = tool.station

    def _size(self, drilling: Step) -> str:
        return f"{self.work.size(drilling.insert.diameter_mm)}, {self.work.size(drilling.passes[0].depth_mm)} deep"

    def _tool(self, key: Hashable, advice: Advice, step: Step) -> PartTool:
        job = advice.job
        bar = (job.bar_diameter, job.bar_overhang) if job.internal else (None, None)
        held = (step.holder, step.entering_angle_deg, step.toolholder, *bar)
        return self.tools.setdefault(
            key, PartTool(len(self.tools) + 1, tool_kind(job), tool_side(job), step.insert, *held, 1)
        )

    def _time_min(self, steps: list[Step], blocks: list[ToolBlock], changed: bool) -> float:
        """A pass that joins two others has no return."""
        handling_min = self.handling_min
        returns = sum(any(isinstance(move, Rapid) for move in one.moves) for block in blocks for one in block.passes)
        in_cut_min = sum(step.cut_time_min + step.edges_per_part * handling_min["edge"] for step in steps)
        return significant(in_cut_min + returns * handling_min["pass"] + changed * handling_min["tool"])

    def _toolpath(self, setup: Setup, blocks: list[ToolBlock]) -> Toolpath:
        clearances = self.work.clearances
        # The turret must swing the longest drill or bar past the work.
        reaches_mm = (
            tool.bar_overhang_mm or getattr(tool.insert, "max_depth_mm", 0)
            for tool in self.tools.values()
            if tool.side == "internal"
        )
        park_z_mm = math.ceil(setup.face_mm + clearances.park_axial_mm + max(reaches_mm, default=0))
        park_x_mm = self.sequence.layout.stock.diameter_mm + 2 * clearances.park_radial_mm
        return Toolpath(tuple(blocks), park_x_mm, None if setup.support == "tailstock" else park_z_mm, setup.face_mm)

    def _instructions(self, setup: Setup) -> Iterator[str]:
        work, layout = self.work, self.sequence.layout
        size, stock = work.size, layout.stock
        out, grip = (work.words.about(mm, "length", 3) for mm in (setup.face_mm - setup.jaws_z_mm, setup.grip_mm))
        if setup is layout.setups[0]:
            form = "tube" if stock.bore_mm else stock.form
            least = "at least " * (stock.form == "bar")
            yield f"Grip the {size(stock.diameter_mm)} {form} by {least}{grip}, with {out} out of the jaws."
        else:
            diameter, length = size(setup.grip_diameter_mm), size(self.sequence.shape.length_mm)
            if setup.in_bore:
                gap = size(-self.sequence.shape.length_mm - setup.jaws_z_mm)
                yield f"Turn the part round. Hold {grip} of the {diameter} bore on an expanding mandrel."
                short = size(-setup.drill_to_z)
                yield f"The mandrel must end {short} or more below Z0, and keep the work {gap} clear of the chuck."
            else:
                yield f"Turn the part round. Grip the {diameter} diameter by {grip} in soft jaws, with {out} out."
            yield f"Set Z0 at {length} from the finished end, and check that the work runs true."
        if self.jaw_gap_mm < work.clearances.jaw_gap_mm:
            yield f"Tools pass within {size(self.jaw_gap_mm)} of the jaws: seat this short work in stepped soft jaws."
        yield from self._joins(setup)
        if setup.on_thread:
            yield "The jaws are on the thread: protect it with a split bush or a threaded collet."
        if setup.support == "tailstock":
            length = f" to a length of {size(stock.used_mm)}" * (stock.form == "blank")
            yield f"Beforehand, face the work{length} and centre-drill it, close to the chuck. The centre hole stays."
            yield "Support the end with the tailstock centre, and check that each holder clears it."
        if setup.support == "steady":
            yield "Set the steady where every tool clears it. Its place is not known to the program."

    def _joins(self, setup: Setup) -> Iterator[str]:
        """Say where this set-up takes over an exact surface that the first one began."""
        shape = self.sequence.shape.flipped() if setup.flipped else self.sequence.shape
        for one in () if setup is self.sequence.layout.setups[0] else shape.surfaces:
            end_z = setup.outside_to_z if one.side == "external" else setup.inside_to_z
            diameter_mm = 2 * heights_at(shape.profiles[one.side], end_z)[0]
            on_it = any(span[1] < end_z < span[0] for span, _ in flats(shape.profiles[one.side]))
            if one.tolerance and on_it and one.span[1] < end_z < one.span[0]:
                cure = "ream or hone it through" if one.side == "internal" else "polish it out"
                yield (
                    f"The {self.work.size(diameter_mm)} fit is cut from both ends. Clock the work true within a "
                    f"quarter of the tolerance, and if a step shows, {cure}."
                )


def _wipes_slope(steps: list[Step], blocks: list[ToolBlock]) -> bool:
    if steps[0].operation != "finishing" or not steps[0].insert.wiper:
        return False
    moves = (
        move for block in blocks for part in (block.approach, *(one.moves for one in block.passes)) for move in part
    )
    feeds = (points for move, points in traced(moves, (0, 0)) if isinstance(move, Feed))
    return any(start[1] != end[1] and start[0] - end[0] > _LONGEST_CHAMFER_MM and end[0] < 0 for start, end in feeds)


def _plan_reasons(advices: tuple[Advice, ...], own_tool: bool) -> list[Reason]:
    """The pipeline's reasons, each rule once. It saw only the chosen tool, so it has no rival to name."""
    reasons: dict[str, Reason] = {}
    for advice in advices:
        job = advice.job
        at = f"At {UnitFormatter(job.units)(round(job.nominal_diameter, 2), 'length')}: " * (len(advices) > 1)
        for reason in advice.plans[0].reasons:
            if reason.from_rule:
                reasons.setdefault(reason.rule, reason)
            elif own_tool or reason.rule not in ("tool", "one_insert"):
                reasons.setdefault(reason.text, replace(reason, text=at + reason.text))
    return list(reasons.values())
