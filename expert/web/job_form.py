"""The form of a job. What it asks first comes from the feature's diagram and its job class."""

import re
from string import ascii_uppercase
from urllib.parse import urlencode

from expert.errors import InputError
from expert.files.shop import Shop
from expert.machining.units import unit_name
from expert.operations.diagrams import HEIGHT, WIDTH, Diagram
from expert.operations.jobs.keys import DEFAULT_FEATURE, JOB_CLASSES, JOB_KEYS, features_using, job_key
from expert.operations.registry import FEATURES, operation_for
from expert.results.drawings import Drawing, circle, group, label
from expert.web.fields import TYPED_IN, Field, Form, Query, parsed_or

FOLLOW_UPS = ("plan", "why_not", "symptom", "step", "dialect")
"""What an address may hold besides the job."""
_SIZE_KEY = re.compile(r"\b\w+_diameter\b")
_ICON_WIDTH, _MARK_RADIUS = 240, 10


class JobForm(Form):
    """`asked` has the follow-ups, and `marks` the letter of each size in the diagram."""

    def __init__(self, shop: Shop, query: Query) -> None:
        self.asked = {key: query[key].strip() for key in FOLLOW_UPS if query.get(key, "").strip()}
        stated, unknown = {}, []
        for name, value in query.items():
            try:
                stated[name if name in (*FOLLOW_UPS, TYPED_IN, "token") else job_key(name)] = value
            except InputError as error:
                unknown.append(error)
        feature = parsed_or(stated, "feature", DEFAULT_FEATURE)
        self.marks = {size.key: mark for size, mark in zip(_diagram(feature).sizes, ascii_uppercase, strict=False)}
        job_class = JOB_CLASSES[feature]
        self._sizes = dict.fromkeys([*self.marks, *job_class.sizes, *["ra_max"] * job_class.asks_finish])
        self._first = ("feature", "units", "material", *self._sizes, "machine", "inserts")
        self.missing: str | None = None
        super().__init__(shop, stated, (key for key in JOB_KEYS if feature in features_using(key)), feature)
        for fault in unknown:
            self.reject(fault)

    @property
    def sizes(self) -> list[Field]:
        return [self.field(key, hint=False) for key in self._sizes]

    @property
    def inserts(self) -> Field:
        return self.field("inserts", hint=False, remember=self.tools_of(self.feature))

    @staticmethod
    def tools_of(feature: str) -> str:
        """Each operation remembers its own tools: a list of turning inserts would leave a hole with no drill."""
        return f"inserts.{operation_for(feature).name}"

    @property
    def other_fields(self) -> dict[str, list[Field]]:
        return self.more(self._first)

    def reject(self, error: InputError) -> None:
        """A first field that is only not filled in yet is no error."""
        if error.cause.startswith("is missing") and error.key in self._first and error.key not in self.values:
            self.missing = self._next_to_fill(error.key)
        else:
            super().reject(InputError(_SIZE_KEY.sub(self._label_of, error.cause), error.key, error.place))

    def _label_of(self, key: re.Match[str]) -> str:
        """A message calls a size by its key, and the page by its letter."""
        return f"size {self.marks[key[0]]}" if key[0] in self.marks else key[0]

    def _next_to_fill(self, missing: str) -> str:
        needed = (missing, "material", *JOB_CLASSES[self.feature].sizes[:1], *JOB_CLASSES[self.feature].required)
        return next(key for key in self._first if key in needed and key not in self.values)

    def address(self, path: str = "/", **asked: object) -> str:
        """The address that holds this job."""
        stated = {key: value for key, value in self.values.items() if (key, value) != ("units", "metric")}
        return f"{path}?{urlencode(stated | {key: value for key, value in asked.items() if value})}".removesuffix("?")

    def example(self) -> str:
        """The address of a job of this feature that has a plan."""
        job_class, sizes = JOB_CLASSES[self.feature], dict[str, str]()
        for key in job_class.sizes:
            values = {name: JOB_KEYS[name].parse(text, self.units) for name, text in sizes.items()}
            sizes[key] = job_class.sample_size(key, values, self.units)
        bare = {key: text.removesuffix(f" {unit_name('length', self.units)}") for key, text in sizes.items()}
        return "/?" + urlencode(self.values | {"material": self.values.get("material", "4140"), **bare})

    def icons(self) -> dict[str, tuple[str, Drawing]]:
        """The title and the small picture of every feature."""
        return {
            name: (
                _diagram(name).title,
                Drawing(f"{name} {job.description}", _ICON_WIDTH, HEIGHT, _diagram(name).shapes),
            )
            for name, job in ((name, JOB_CLASSES[name]) for name in FEATURES)
        }

    def drawing(self) -> Drawing:
        """The feature's diagram, with a letter on each size."""
        diagram, labels = _diagram(self.feature), {size.key: size.label for size in self.sizes}
        sizes = (
            group(f"mark mark-{key}", lines, circle("", at, _MARK_RADIUS), label("", at, self.marks[key]))
            for key, at, lines in diagram.sizes
        )
        legend = "; ".join(f"{mark}: {labels[key]}" for key, mark in self.marks.items())
        return Drawing(f"{diagram.title}. {legend}", WIDTH, HEIGHT, [*diagram.shapes, *sizes])


def _diagram(feature: str) -> Diagram:
    return operation_for(feature).diagram.DIAGRAMS[feature]
