"""The fields of a form, built from the one declaration of each job key."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from expert.errors import InputError
from expert.files.shop import Shop
from expert.interview.questions import choices_of, wording
from expert.jobs.machines import MACHINE_KEYS, find_machine, load_machines
from expert.jobs.values import Choice, Flag
from expert.machining.units import unit_name
from expert.machining.wording import UnitFormatter
from expert.materials.lookup import Material, find_material
from expert.operations.jobs.entries import read_entries, with_unit
from expert.operations.jobs.keys import DEFAULT_FEATURE, JOB_KEYS, parse_value
from expert.web.replies import error_text

Query = Mapping[str, str]
"""What a form sent, or what an address holds."""

TYPED_IN = "typed_in"
"""The units that the form showed when it was filled in."""
_REMEMBERED = ("units", "machine", *MACHINE_KEYS, "machine_rate")
_LONGEST_PLACEHOLDER = 24


@dataclass(frozen=True)
class Field:
    """A text box, or a list to pick from if it has `options`. `remember` names its place in the browser's storage."""

    key: str
    label: str
    value: str = ""
    error: str = ""
    hint: str = ""
    unit: str = ""
    placeholder: str = ""
    options: Mapping[str, str] = field(default_factory=dict)
    suggestions: tuple[str, ...] = ()
    remember: str = ""


class Form:
    """The job keys as they were typed, and what is wrong with each. A key that is not `offered` is dropped."""

    def __init__(self, shop: Shop, query: Query, offered: Iterable[str], feature: str = DEFAULT_FEATURE) -> None:
        self.shop, self.feature, self.offered = shop, feature, tuple(offered)
        self.units = parsed_or(query, "units", "metric")
        self._typed_in = parsed_or({"units": query.get(TYPED_IN, "")}, "units", self.units)
        typed = {key: query[key] for key in self.offered if query.get(key, "").strip()}
        self.values = {key: self.same_size(key, value) for key, value in typed.items()}
        self.errors: dict[str, str] = {}
        for key, value in self.values.items():
            try:
                for entry in read_entries({key: value}).values():
                    parse_value(key, entry.value, self.units)
            except InputError as error:
                self.reject(error)
        self.material = self._material()

    def same_size(self, key: str, value: str) -> str:
        """Give a bare number the unit that it was typed in, so that a change of units changes no size."""
        if self._typed_in != self.units and (kind := JOB_KEYS[key].kind):
            with suppress(InputError):
                if (unit := unit_name(kind, self._typed_in)) != unit_name(kind, self.units):
                    return str(with_unit(key, value, unit))
        return value

    def reject(self, error: InputError) -> None:
        self.errors.setdefault(error.key or "", error_text(error))

    def first_error(self) -> InputError:
        key, text = next(iter(self.errors.items()))
        return InputError(text, key)

    def field(self, key: str, hint: bool = True, placeholder: str = "", remember: str = "") -> Field:
        spec, value = JOB_KEYS[key], self.values.get(key, "")
        ask = wording(key, self.feature)
        choices = choices_of(key, self.shop)
        listed = isinstance(spec, Choice | Flag) or key == "machine"
        default = "" if spec.default.startswith("required") else spec.default
        fits = len(default) <= _LONGEST_PLACEHOLDER
        notes = [ask.why] * (not ask.why.startswith(ask.text)) + [f"If left out: {default}."] * (not fits)
        return Field(
            key,
            ask.text,
            value,
            self.errors.get(key, ""),
            hint=" ".join(notes) * hint,
            unit=unit_name(spec.kind, self.units) if spec.kind else "",
            placeholder=placeholder or default * fits,
            options=self._options(key, choices, value) if listed else {},
            suggestions=() if listed else choices,
            remember=remember or key * (key in _REMEMBERED),
        )

    @property
    def labels(self) -> dict[str, str]:
        """The label of each key that has a field."""
        return {key: wording(key, self.feature).text for key in self.offered if key not in ("feature", "units")}

    def more(self, shown: Iterable[str]) -> dict[str, list[Field]]:
        """The other keys under headings. They are declared in this order: the work, the lathe, the rest."""
        keys, shown = list(JOB_KEYS), set(shown)
        first, last = keys.index("machine"), max(map(keys.index, MACHINE_KEYS))
        groups = {"Work and set-up": keys[:first], "Lathe": keys[first : last + 1], "Tools and costs": keys[last + 1 :]}
        return {
            title: [self.field(key) for key in members if key in self.offered and key not in shown]
            for title, members in groups.items()
        }

    def _options(self, key: str, choices: tuple[str, ...], value: str) -> dict[str, str]:
        default, labels = JOB_KEYS[key].default, {choice: choice for choice in choices}
        if key == "machine":
            say, default = UnitFormatter(self.units), find_machine(None, {}, self.shop).name
            for name, lathe in load_machines(self.shop).items():
                labels[name] = f"{name}: {say.about(lathe.power, 'power')}, {say(lathe.max_rpm, 'rpm')}"
        usual = labels.pop(default) if default in labels and value != default else "automatic"
        return {"": usual, **labels} | ({value: value} if value and value not in labels else {})

    def _material(self) -> Material | None:
        if "material" not in self.values or self.errors.keys() & {"material", "hardness"}:
            return None
        try:
            return find_material(self.values["material"], self.values.get("hardness"), self.shop)
        except InputError as error:
            self.reject(error)
            return None


def parsed_or(query: Query, key: str, default: str) -> str:
    """The standard spelling of a choice, or the default where it is left out or wrong."""
    try:
        return str(parse_value(key, query.get(key, "")))
    except InputError:
        return default
