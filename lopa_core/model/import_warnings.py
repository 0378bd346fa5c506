"""The field in which a study keeps what its import warned of."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..errors import LopaError, Place
from ..findings import Finding
from .fields import Data, Field, Reading, read_mapping, read_text


class Warnings(Field[tuple[Finding, ...]]):
    """Findings. As data, the keys of each one's place lead to its code, and that to a list of messages."""

    compound = True

    def __init__(self, **options: Any) -> None:
        super().__init__((), **options)

    def _read(self, raw: object, reading: Reading, place: Place) -> tuple[Finding, ...]:
        return tuple(dict.fromkeys(self._below(raw, ())))

    def _below(self, raw: object, place: Place) -> Iterator[Finding]:
        for key, entry in read_mapping(raw).items():
            if isinstance(entry, Mapping):
                yield from self._below(entry, (*place, key))
            elif isinstance(entry, list | tuple):
                yield from (Finding(key, place, read_text(message)) for message in entry)
            elif entry is not None:
                raise LopaError(f"Expected a list of messages under '{key}', such as [first, second].")

    def write(self, value: Any) -> Any:
        data: Data = {}
        for finding in value:
            node = data
            for key in finding.place:
                node = node.setdefault(key, {})
            node.setdefault(finding.code, []).append(finding.message)
        return data
