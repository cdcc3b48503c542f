"""The base class of model files."""

import os
from typing import Self

from expert.files.decoding import AnyPath
from expert.files.records import read_record
from expert.files.writing import write_json
from expert.trials.plain_data import PlainData


class StoredModel(PlainData):
    """A fitted model, stored as versioned JSON. Each subclass sets a default for `kind`."""

    format: int = 1
    kind: str
    source: str = ""

    @classmethod
    def load(cls, path: AnyPath) -> Self:
        return cls.from_dict(read_record(path, cls.model_fields["kind"].default), os.fspath(path))

    def save(self, path: AnyPath) -> None:
        write_json(path, self.to_dict())
