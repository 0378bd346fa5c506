"""The method's formulas as a spreadsheet spells them. Arguments are cell addresses.

They give `UNKNOWN` rather than a number whenever an input is not one that they can vouch for.
"""

from collections.abc import Iterable
from typing import Any

from ...formulas.judgement import EDGE_TOLERANCE, required_sil
from ...model.fields import Field, Quantity
from ...values import HOURS_PER_YEAR
from ...wording import BAND_NAMES
from .layout import UNCHECKED, UNKNOWN

NO_LIMIT = "–"
NO_ROW = -1
"""INDEX refuses this row, whereas it would take 0 for all rows."""
HIGH_DEMAND = "High demand: 2 / test interval"
FOLLOWS = "PFD follows the test interval"
NO_CREDIT = "No credit: "


def text(words: str) -> str:
    """A literal. Excel takes 255 characters at a time."""
    if len(words) <= 120:
        return '"' + words.replace('"', '""') + '"'
    pieces = [words[start : start + 120].replace('"', '""') for start in range(0, len(words), 120)]
    return "&".join(f'"{piece}"' for piece in pieces)


_UNKNOWN, _NO_LIMIT = text(UNKNOWN), text(NO_LIMIT)
_HIGH_DEMAND, _NO_CREDIT = text(HIGH_DEMAND), text(NO_CREDIT)
_FORGIVING = f"(1+{EDGE_TOLERANCE:.0E})"
_SIL_EDGES = (1, 10, 100, 1_000, 10_000, 100_000)


_BANDS = {key: text(name) for key, name in BAND_NAMES.items()}
_SILS = {edge: text(str(required_sil(float(edge)))) for edge in (*_SIL_EDGES, 1_000_000)}


def _array(words: Iterable[str]) -> str:
    return "{" + ",".join(map(text, words)) + "}"


def at_most(number: str, edge: str) -> str:
    return f"{number}<={edge}*{_FORGIVING}"


def known(formula: str, given: str = "") -> str:
    """The formula's result, if it has one and the condition holds."""
    return f"IFERROR({f'IF({given},{formula},{_UNKNOWN})' if given else formula},{_UNKNOWN})"


def allowed(cell: str, field: Field[Any]) -> str:
    """Whether the number in a cell is one that the field takes."""
    if not isinstance(field, Quantity):
        return f"AND({cell}>=0,{cell}=INT({cell}))"
    above_zero = field.positive or field.kind in ("pfd", "frequency")
    low = f"{cell}>0" if above_zero else f"{cell}>=0"
    if field.name == "operating":
        return f"AND({low},{cell}<={HOURS_PER_YEAR:g})"
    return f"AND({low},{cell}<=1)" if field.kind in ("pfd", "probability") else low


def point(cell: str, field: Field[Any], entry: str = "", exported: str = "", blank: str = _UNKNOWN) -> str:
    """An input's point value. A spreadsheet cannot read a range: it knows only the ``exported`` one's."""
    other = _UNKNOWN
    if isinstance(field, Quantity) and field.kind == "pfd":
        levels = ",".join(f'{cell}="SIL {level}"' for level in range(1, 5))
        other = f"IF(OR({levels}),10^-VALUE(RIGHT({cell},1)),{other})"
    if blank != _UNKNOWN:
        other = f'IF({cell}="",{blank},{other})'
    if exported:
        other = f"IF(EXACT({cell},{text(entry)}),{exported},{other})"
    return f"IF(ISNUMBER({cell}),IF({allowed(cell, field)},{cell},{_UNKNOWN}),{other})"


def limit(cell: str, field: Field[Any], share: str, optional: bool) -> str:
    """One outcome's share of a criterion's line."""
    shared = known(f"{cell}/{share}", f"AND(ISNUMBER({cell}),{allowed(cell, field)})")
    return f'IF({cell}="",{_NO_LIMIT},{shared})' if optional else shared


def share(cell: str, users: str) -> str:
    stated = known(cell, f"AND(ISNUMBER({cell}),{cell}>=1,{cell}=INT({cell}))")
    return f'IF({cell}="all",MAX(1,{users}),IF({cell}="",1,{stated}))'


def counted(events: str, exposure: str, operating: str) -> str:
    return f"IF({events}=0,-LN(0.3),{events})/{exposure}*{operating}"


def updated(prior: str, events: str, exposure: str, operating: str) -> str:
    """The mean of Gamma(0.5 + N, 1/(2m) + T), with the exposure and the operating time in hours."""
    return f"(0.5+{events})/({HOURS_PER_YEAR:g}/(2*{prior})+{exposure})*{operating}"


def running(rate: str, operating: str) -> str:
    return f"{rate}*{operating}/{HOURS_PER_YEAR:g}"


def voted_pfd(
    years: str,
    *,
    voting: str,
    undetected: str,
    detected: str,
    beta: str,
    beta_detected: str,
    repair: str,
    coverage: str = "",
    mission: str = "0",
) -> str:
    hours, dangerous = f"{years}*{HOURS_PER_YEAR:g}", f"({undetected}+{detected})"
    if coverage:
        longer = f"IF({coverage}=1,0,IF({mission}>0,MAX({mission}+0,{hours}),NA()))"
        hours = f"({coverage}*{hours}+(1-{coverage})*{longer})"
    t1, t2, t3 = (f"({undetected}/{dangerous}*{hours}/{j + 1}+{repair})" for j in (1, 2, 3))
    alone = f"((1-{beta})*{undetected}+(1-{beta_detected})*{detected})"
    common = f"{beta}*{undetected}*({hours}/2+{repair})+{beta_detected}*{detected}*{repair}"
    pfds = {
        "1oo1": f"{dangerous}*{t1}",
        "2oo2": f"2*{dangerous}*{t1}",
        "1oo2": f"2*{alone}^2*{t1}*{t2}+{common}",
        "2oo3": f"6*{alone}^2*{t1}*{t2}+{common}",
        "1oo3": f"6*{alone}^3*{t1}*{t2}*{t3}+{common}",
    }
    chosen = f"CHOOSE(MATCH({voting},{_array(pfds)},0),{','.join(pfds.values())})"
    return known(f"IF({dangerous}=0,0,{chosen})", f"AND(ISNUMBER({years}),{years}>0)")


def _credited(status: str) -> str:
    return f'OR({status}="credited",{status}="")'


def credit(status: str, pfd: str) -> str:
    return f'IF({_credited(status)},{pfd},IF(OR({status}="proposed",{status}="rejected"),1,{_UNKNOWN}))'


def demand_cap(status: str, years: str, pfd: str) -> str:
    """(2 / T) × max(1, 0.9 / (1 − PFD)). A PFD of 1 holds nothing back, and so has no cap."""
    raised = f"IF({pfd}=1,{_NO_LIMIT},2/{years}*IF(ISNUMBER({pfd}),MAX(1,0.9/(1-{pfd})),1))"
    cap = known(raised, f"AND(ISNUMBER({years}),{years}>0)")
    return f'IF(AND({_credited(status)},{years}<>""),{cap},{_NO_LIMIT})'


def same(cell: str, entry: str | float) -> str:
    """Whether a cell holds what it held when it was exported."""
    if isinstance(entry, str):
        return f"EXACT({cell},{text(entry)})"
    return f"IFERROR(ABS({cell}-{entry:.15G})<={abs(entry) * EDGE_TOLERANCE:.1E},FALSE)"


def retested(pfd: str, years: str, exported: float) -> str:
    """A stated PFD at another test interval: PFD × T′ / T, at most 1."""
    return known(f"MIN(1,({pfd})*{years}/{exported:.15G})", f"AND(ISNUMBER({years}),{years}>0)")


def past_layer(demand: str, cap: str, pfd: str) -> str:
    # MIN passes over text. With +0, an unknown demand stays unknown.
    return known(f"IF({cap}={_NO_LIMIT},{demand},MIN({demand}+0,{cap}+0))*{pfd}")


def past_outcome_layer(demand: str, cap: str, pfd: str) -> str:
    """As `past_layer`, naming the demand once so that these can nest. MIN passes over a cap that is text."""
    return f"MIN({demand}+0,{cap})*{pfd}"


def uncredited_remark(status: str, otherwise: str = '""') -> str:
    return known(f"IF({_credited(status)},{otherwise},{_NO_CREDIT}&{status})")


def layer_remark(status: str, demand: str, cap: str) -> str:
    high = f'IFERROR(IF({at_most(f"{demand}+0", cap)},"",{_HIGH_DEMAND}),"")'
    return uncredited_remark(status, high)


def register_row(cell: str, exported: str, ids: str) -> str:
    """The row that holds an id, or `NO_ROW`. MATCH would ignore case, and take * and ~ for wildcards."""
    search = f'IF({cell}="",{NO_ROW},SUMPRODUCT(MAX(EXACT({ids},{cell})*(ROW({ids})+1)))-1)'
    return f"IF(IFERROR(EXACT({cell},{exported}),FALSE),ROW({exported}),{search})" if exported else search


def looked_up(column: str, row: str) -> str:
    return f"INDEX({column},{row})"


def band(frequency: str, tolerable: str, acceptable: str, unchanged: str) -> str:
    """The band of the point value. A pass is marked unless the numbers are the ``unchanged`` ones."""
    below = f"IF({at_most(frequency, acceptable)},{_BANDS['acceptable']},{_BANDS['alarp']})"
    met = f'IF({acceptable}={_NO_LIMIT},{_BANDS["alarp"]},{below})&IF({unchanged},"",{text(UNCHECKED)})'
    judged = f"IF({at_most(f'{frequency}+0', tolerable)},{met},{_BANDS['intolerable']})"
    return f"IFERROR({judged},{_BANDS['incomplete']})"


def required_rrf(frequency: str, tolerable: str) -> str:
    return known(f"IF({at_most(f'{frequency}+0', tolerable)},1,{frequency}/{tolerable})")


def sil(rrf: str) -> str:
    formula = _SILS[1_000_000]
    for edge in reversed(_SIL_EDGES):
        formula = f"IF({at_most(rrf, str(edge))},{_SILS[edge]},{formula})"
    return known(formula, f"ISNUMBER({rrf})")


def need(rrf: str, level: str) -> str:
    return known(f'IF({rrf}=1,"",{level}&", PFD ≤ 1/"&ROUNDUP({rrf}/{_FORGIVING},0))')
