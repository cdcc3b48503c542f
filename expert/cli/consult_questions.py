"""Ask the questions of `expert consult`, and handle `?`, `back` and bad answers."""

import re
from dataclasses import replace

from expert.cli.prompting import Prompter, Suggest
from expert.errors import InputError
from expert.interview.answers import read_change
from expert.interview.questions import Question, suggestions
from expert.interview.state import Interview
from expert.reports import interview as report

BACK = ("back", "b", "<", "undo")
QUIT = ("quit", "q", "exit")
HELP = ("?", "help", "why")
_UNITS = ("inch", "inches", "metric", "mm")
_Typed = dict[tuple[str, str], str]


class Quit(Exception):
    """The user asked to leave."""


class Back(Exception):
    """The user went back from the first of a run of questions."""


class Asker:
    """Asks questions until the interview has none left."""

    def __init__(self, prompter: Prompter) -> None:
        self.prompter = prompter

    def line(self, question: Question, interview: Interview, suggest: Suggest | None = None) -> str:
        """Read lines until one is an answer. `?`, `back` and `quit` are handled here."""
        while (text := self.prompter.ask(report.prompt_line(question), suggest)).lower() in HELP:
            self.prompter.say(*report.why_asked(question, interview.shop))
        if text.lower() in QUIT:
            raise Quit
        if text.lower() in BACK:
            raise Back
        return text

    def finish(self, interview: Interview, first: Question | None = None, can_cancel: bool = True) -> Interview:
        """Ask every open question, starting with `first` if it is given."""
        asked: list[tuple[Interview, Question]] = []
        typed: _Typed = {}
        question = first or interview.next_question()
        while question:
            try:
                key, answered = self._ask_until_valid(question, interview, typed)
            except Back:
                if asked:
                    interview, question = asked.pop()
                elif can_cancel:
                    raise
                else:
                    self.prompter.say(report.remark("This is the first question."))
                continue
            except EOFError:
                if self.prompter.at_keyboard or question.key in ("material", "feature", *interview.sizes):
                    raise
                self.prompter.say(report.remark("The answers have run out, so the default is taken."))
                key, answered = question.key, interview.answered(question.key, "")
            asked.append((interview, question))
            still_open = first is not None and question.key == first.key != key and key != "feature"
            interview, question = answered, answered.question(question.key) if still_open else answered.next_question()
        return interview

    def _ask_until_valid(self, question: Question, interview: Interview, typed: _Typed) -> tuple[str, Interview]:
        """Ask until an answer is good, and return its key too. `typed` keeps it, to offer again after going back."""
        # A size that was typed for another feature meant something else.
        memory = (question.key, interview.feature if question.key in interview.sizes[1:] else "")
        earlier = typed.get(memory, "")
        earlier = earlier if earlier and _fits(interview, question.key, earlier) else ""
        question = replace(question, default=earlier or question.default)
        names = suggestions(question.key, interview.shop)
        self.prompter.say(*report.lead_in(question, interview.shop, interview.units))
        while True:
            text = self.line(question, interview, lambda so_far: (so_far, names)) or earlier
            try:
                key, value = _answer_to_other_key(text, question, interview) or (question.key, text)
                answered = interview.answered(key, value)
            except InputError as error:
                self.prompter.say(report.remark(sentence(error), "red"))
                continue
            if key == question.key and text:
                typed[memory] = str(answered.answers[key]) if key in interview.sizes else value
            self.prompter.say(*map(report.remark, answered.remarks))
            return key, answered


def sentence(error: InputError) -> str:
    """Word an error as a sentence to show under the question.

    >>> sentence(InputError("expected yes or no, got 'x'", "skin"))
    "Expected yes or no, got 'x'."
    """
    if error.place:
        return str(error)
    cause = f"{error.key} {error.cause}" if error.cause.startswith("is ") else error.cause
    return f"{cause[:1].upper()}{cause[1:]}{'' if cause.endswith(('.', '?')) else '.'}"


def _fits(interview: Interview, key: str, text: str) -> bool:
    try:
        interview.answered(key, text)
    except InputError:
        return False
    return True


def _answer_to_other_key(text: str, question: Question, interview: Interview) -> tuple[str, str] | None:
    """Recognise an answer to a different question: a system of units, or `KEY: VALUE`."""
    if text.lower() in _UNITS and question.key != "name":
        return "units", text
    if not re.match(r"[A-Za-z][\w -]{0,20}[=:]", text) or question.key in ("objective", "name"):
        return None
    key, value = read_change(text, interview.shop)
    return (key, value) if value else None
