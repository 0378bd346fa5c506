"""An item as a notebook shows it."""

from collections.abc import Mapping
from html import escape
from itertools import islice

_MOST_LISTED = 12


def html_table(title: str, rows: Mapping[str, object]) -> str:
    """A table of labels and their values. Users' text stays text."""
    left = 'style="text-align: left"'
    body = "".join(
        f"<tr><th {left}>{escape(label)}</th><td {left}>{escape(_in_brief(value))}</td></tr>"
        for label, value in rows.items()
    )
    return f'<table class="tex2jax_ignore mathjax_ignore"><caption>{escape(title)}</caption>{body}</table>'


def _in_brief(value: object) -> str:
    if not isinstance(value, Mapping | list):
        return str(value)
    if isinstance(value, Mapping):
        entries = (f"{key}: {entry}" if isinstance(entry, str) else key for key, entry in value.items())
    else:
        entries = (_in_brief(entry) for entry in value)
    more = f", and {len(value) - _MOST_LISTED:,} more" if len(value) > _MOST_LISTED else ""
    return ", ".join(islice(entries, _MOST_LISTED)) + more
