"""The example that an empty box shows."""

from typing import Any

from lopa_core.model.fields import Field, Quantity

_BY_FIELD = {
    "events": "4",
    "exposure": "20000 h",
    "rate": "2e-5/h",
    "operating": "3000 h",
    "opportunities": "12/yr",
    "bypass": "8 h",
    "bypass_chance": "1e-3",
    "beta": "10%",
    "beta_detected": "5%",
    "uses": "LT-101, XV-102",
    "tolerable": "1e-5/yr",
    "acceptable": "1e-6/yr",
    "up_to": "0.01/yr",
}
_BY_KIND = {
    "frequency": "0.1/yr",
    "probability": "0.5",
    "pfd": "0.01 or SIL 2",
    "duration": "1 yr",
    "failure rate": "5e-6/h",
}


def placeholder(field: Field[Any]) -> str | None:
    """An example that suits the field, or None if it needs none.

    >>> from lopa_core import Layer
    >>> placeholder(Layer.fields()["test_interval"])
    'such as 1 yr'
    """
    example = _BY_FIELD.get(str(field.name))
    if example is None and isinstance(field, Quantity):
        example = _BY_KIND.get(field.kind)
    return f"such as {example}" if example else None
