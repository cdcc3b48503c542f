"""The commands that `expert consult` accepts after a result."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from expert.advice.recommend import Options, PipelineResult, run_pipeline
from expert.audit.why_not import why_not
from expert.cli.console import show
from expert.cli.consult_questions import BACK, QUIT, Asker, Back, Quit, sentence
from expert.cli.prompting import Prompter
from expert.errors import InputError, did_you_mean, quoted
from expert.files.shop import open_shop
from expert.interview import saving
from expert.interview.answers import read_change
from expert.interview.questions import FINISH, Question, suggestions
from expert.interview.state import Interview
from expert.jobs.machines import load_machines, save_machine
from expert.jobs.values import slug
from expert.operations.jobs.keys import JOB_KEYS
from expert.operations.rulebooks import all_rules
from expert.reports import interview as report
from expert.reports import interview_plans as plans_report
from expert.reports.audit.why_not import why_not_section
from expert.reports.rules.terminal import rule_page
from expert.reports.tables import section
from expert.reports.terminal import render_advice
from expert.results.advice import Advice, Plan
from expert.rules.library import describe_rule


class Conversation:
    """The questions, the first result, and then one command after another. `history` ends with the current job."""

    def __init__(self, prompter: Prompter, options: Options, job_file: Path | None = None) -> None:
        self.prompter, self.asker, self.options = prompter, Asker(prompter), options
        self.file_name = str(job_file) if job_file and job_file.suffix in (".yaml", ".yml") else "job.yaml"
        self.history: list[tuple[Interview, PipelineResult]] = []
        # Longer names come first, since a line is matched by how it starts.
        self.commands: dict[str, Callable[[str], None]] = {
            "why not": self.why_not,
            "save machine": self.save_machine,
            "save sheet": self.save_sheet,
            "save job": self.save_job,
            "why": self.why,
            "save": self.save_job,
            "compare": self.compare,
            **dict.fromkeys(("calculation", "working"), self.calculation),
            "clear": self.clear,
            "show": lambda _: show(render_advice(self.advice)),
            **dict.fromkeys(("change", "set"), self.change),
            **dict.fromkeys(("?", "help"), lambda _: self.prompter.say(report.command_help())),
            **dict.fromkeys(BACK, self.undo),
        }
        self.offered = [*(name for name in self.commands if len(name) > 1), "quit"]

    @property
    def interview(self) -> Interview:
        return self.history[-1][0]

    @property
    def advice(self) -> Advice:
        return self.history[-1][1].advice

    def run(self, interview: Interview) -> None:
        """Talk until the user leaves, which raises Quit, EOFError or KeyboardInterrupt."""
        self.prompter.say(report.WELCOME, "")
        self._advise(self.asker.finish(interview, can_cancel=False))
        while True:
            self.prompter.say("")
            line = self.prompter.ask("> ", self._suggest)
            try:
                self._run_command(line)
            except Back:
                self.prompter.say(report.remark("Nothing was changed."))
            except InputError as error:
                self.prompter.say(report.remark(sentence(error), "red"))

    def _run_command(self, line: str) -> None:
        if line.lower() in QUIT:
            raise Quit
        if not line:
            return self.prompter.say(report.HINT)
        for name, command in self.commands.items():
            pattern = "[ -]*".join(map(re.escape, name.split()))
            if named := re.match(rf"{pattern}(?:\??$|\s+)", line, re.IGNORECASE):
                return command(line[named.end() :])
        try:
            read_change(line, self.interview.shop)
        except InputError:
            near = did_you_mean(line.split()[0], [*self.offered, *JOB_KEYS])
            raise InputError(f"{quoted(line)} is not a command or a key.{near} Type ? for the list") from None
        return self.change(line)

    def _advise(self, interview: Interview) -> None:
        before = self.advice if self.history else None
        self.history.append((interview, run_pipeline(interview.job, interview.shop, self.options)))
        self._show_result(before)

    def _show_result(self, before: Advice | None) -> None:
        show("", plans_report.first_plan(self.advice))
        if before:
            show(*plans_report.what_moved(before, self.advice))
        else:
            show(*plans_report.runners_up(self.advice), *report.assumed_section(self.interview))
            self.prompter.say("", report.HINT)

    def change(self, text: str) -> None:
        """Change one answer, ask any new questions, and show how the plan changed."""
        interview = self.interview
        key, value = read_change(text, interview.shop) if text else self._pick()
        if value:
            interview = interview.answered(key, value)
            self.prompter.say(*map(report.remark, interview.remarks))
        self._advise_if_changed(self.asker.finish(interview, None if value else interview.question(key)))

    def clear(self, text: str) -> None:
        """Return an answer to its default."""
        key, _ = read_change(text, self.interview.shop) if text else self._pick()
        self._advise_if_changed(self.asker.finish(self.interview.cleared(key)))

    def _advise_if_changed(self, interview: Interview) -> None:
        if interview.answers == self.interview.answers:
            raise Back
        self._advise(interview)

    def _pick(self) -> tuple[str, str]:
        keys = report.changeable_keys(self.interview)
        self.prompter.say(report.answers_table(self.interview, keys))
        why = f"Give a number or a name. Any of a job's keys will do: {', '.join(JOB_KEYS)}."
        while text := self._ask("Which one", why, "", [FINISH, *JOB_KEYS]):
            numbered = {str(number): key for number, key in enumerate(keys, 1)}
            try:
                return (numbered[text], "") if text in numbered else read_change(text, self.interview.shop)
            except InputError:
                self.prompter.say(
                    report.remark(f"Expected 1 to {len(keys)} or a key's name, got {quoted(text)}.", "red")
                )
        raise Back

    def undo(self, _: str) -> None:
        """Take back the last change."""
        if len(self.history) == 1:
            raise InputError("there is no change to undo. Type change to pick an answer")
        self._show_result(self.history.pop()[1].advice)

    def why(self, text: str) -> None:
        """Show the reasons for a plan, or a rule by its id."""
        if re.search("[A-Za-z]", text.lower().removeprefix("plan")):
            show(rule_page(describe_rule(text.strip("()?"), all_rules(self.interview.shop))))
        elif not self.advice.plans:
            show(*section("Why there is no plan", (problem.text for problem in self.advice.problems), "red"))
        else:
            show(*plans_report.why_plan(self._plans(text)[0]))
            self.prompter.say("", "Type calculation for every figure behind it, or why RULE for a rule in full.")

    def calculation(self, text: str) -> None:
        """Show how the feed and speed of a plan were calculated."""
        show(*plans_report.calculation(self.advice, self._plans(text)[0]))

    def why_not(self, text: str) -> None:
        """Say why another insert was not chosen."""
        why = "An ISO or ANSI code, with or without chipbreaker and grade: DNMG 150608, CCMT 32.51."
        if not (code := text.rstrip("?") or self._ask("Which insert", why, "", self._values("inserts"))):
            raise Back
        show(*why_not_section(why_not(self.history[-1][1], code, self.interview.shop)))

    def compare(self, text: str) -> None:
        """Show plans side by side. A single plan is compared with the first."""
        plans = self._plans(text)
        show(*plans_report.compared(self.advice, plans if len(plans) > 1 else self._plans(f"1 {text}")))

    def _plans(self, text: str) -> list[Plan]:
        by_rank = {str(plan.rank): plan for plan in self.advice.plans}
        ranks = [word for word in re.split(r"[\s,]+", text.lower()) if word not in ("", "plan", "plans", "and", "with")]
        if not by_rank:
            raise InputError("there is no plan yet. Type why to see the cause")
        if not set(ranks) <= set(by_rank):
            raise InputError(f"expected plans from 1 to {len(by_rank)}, got {quoted(text)}")
        return [by_rank[rank] for rank in dict.fromkeys(ranks or by_rank)]

    def save_job(self, text: str) -> None:
        """Write the job, and give the command that repeats this advice."""
        path = saving.job_path(text or self._ask("File", "The job is kept as YAML, to edit or run.", self.file_name))
        self._confirm_overwrite(path)
        saving.save_job(self.interview.job, path)
        self.file_name, usual = str(path), Options()
        flags = {name: value for name, value in vars(self.options).items() if value != getattr(usual, name)}
        flags |= {"shop": folder} if (folder := self.interview.shop.folder) else {}
        self._tell_saved("For the same advice", ["recommend", path], flags)

    def save_sheet(self, text: str) -> None:
        """Write the set-up sheet of the first plan."""
        from expert.reports.outputs import Outputs, write_outputs

        self._plans("1")
        usual = str(Path(self.file_name).with_suffix(".html"))
        path = saving.sheet_path(text or self._ask("File", "The sheet opens in a browser, to be printed.", usual))
        self._confirm_overwrite(path)
        said = write_outputs(Outputs(html=path), self.advice, self.interview.shop)
        self.prompter.say(*map(report.remark, said))

    def save_machine(self, text: str) -> None:
        """Keep the machine as a profile, in the shop folder or in one that is asked for."""
        name = slug(text or self._ask("Name of the machine", "Later jobs call the machine by it.", "my-lathe"))
        own = self.interview.shop
        why = "A shop folder holds your machines, rules and catalogs. It is made if it is not there."
        shop = open_shop(own.folder) if own.folder else saving.shop_in(self._ask("Shop folder", why, "shop"))
        if name in load_machines(shop):
            self._confirm(f"{name[:40]} exists. Replace it")
        save_machine(name, dict(self.interview.job), shop)
        if own.folder:
            # The profile can be named from now on.
            self.history = [(replace(one, shop=open_shop(own.folder)), result) for one, result in self.history]
        self._tell_saved("To use it", ["consult"], {"shop": shop.folder, "machine": name})

    def _tell_saved(self, purpose: str, words: list[object], flags: dict[str, object]) -> None:
        words = [*words, *(part for name, value in flags.items() for part in (f"--{name}", value))]
        self.prompter.say(report.remark(f"Saved. {purpose}:"))
        self.prompter.say_unwrapped(report.command_line(words))

    def _ask(self, text: str, why: str, default: str, names: Iterable[str] = ()) -> str:
        return self.asker.line(Question("", text, why, default), self.interview, lambda line: (line, names)) or default

    def _confirm_overwrite(self, path: Path) -> None:
        if saving.is_taken(path):
            self._confirm(f"{path.name[:30]} exists. Replace it")

    def _confirm(self, text: str) -> None:
        if self._ask(f"{text} (yes/no)", "What is there now would be lost.", "no").lower() not in ("y", "yes"):
            raise Back

    def _values(self, key: str) -> list[str]:
        return suggestions(key, self.interview.shop)

    def _suggest(self, line: str) -> tuple[str, Iterable[str]]:
        if asked := re.match(r"(?i)why[ -]*not\s+", line):
            return line[asked.end() :], self._values("inserts")
        rest = re.sub(r"(?i)^(?:change|set|clear)\s+", "", line)
        key, gap, value = rest.partition(" ")
        if gap and key in (FINISH, *JOB_KEYS):
            return value, self._values(key)
        return rest, [*(self.offered if rest == line else ()), FINISH, *JOB_KEYS]
