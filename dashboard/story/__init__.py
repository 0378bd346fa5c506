"""What a meeting is told, as plain data. The show and the brief reports both lay it out.

In order: where we stand, the few risks that matter and why, the other gaps, the open warnings, what each
trip needs, the options, what they would do, what is on the record, and the decision that is asked for.
"""

from .advice import Advice, advise
from .ask import ask, effect, on_record, options
from .position import open_warnings, other_gaps, position
from .risks import Risk, leading_scenarios, risk
from .topic import Row, Topic, shortened
from .trips import trips

__all__ = [
    "Advice",
    "Risk",
    "Row",
    "Topic",
    "advise",
    "ask",
    "effect",
    "leading_scenarios",
    "on_record",
    "open_warnings",
    "options",
    "other_gaps",
    "position",
    "risk",
    "shortened",
    "trips",
]
