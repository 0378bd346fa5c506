"""The method's formulas as a spreadsheet spells them. Arguments are cell addresses.

They give `UNKNOWN` rather than a number whenever an input is not one that they can vouch for.
"""

from collections.abc import Iterable
from typing import Any

from ...formulas.judgement import EDGE_TOLERANCE, required_sil
from ...model.fields import Field, Quantity
from ...values import HOURS_PER_YEAR
from ...wording import BAND_NAMES
from . import entries
from .layout import UNKNOWN

NO_LIMIT = "–"
NO_ROW = -1
"""INDEX refuses this row, whereas it would take 0 for all rows."""
HIGH_DEMAND = "High demand: 2 / test interval"
NO_CREDIT = "No credit: "


def text(words: str) -> str:
    """A literal. Excel takes 255 characters at a time."""
    pieces = [words[start : start + 120].replace('"', '""') for start in range(0, len(words) or 1, 120)]
    return "&".join(f'"{piece}"' for piece in pieces)


_UNKNOWN, _NO_LIMIT = text(UNKNOWN), text(NO_LIMIT)
_FORGIVING = f"(1+{EDGE_TOLERANCE:.0E})"
_SIL_EDGES = (1, 10, 100, 1_000, 10_000, 100_000)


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


def point(cell: str, field: Field[Any], entry: entries.Entry, blank: str = _UNKNOWN) -> str:
    """An input's point value. A spreadsheet cannot read a range, so it knows only the exported one."""
    other = _UNKNOWN
    if isinstance(field, Quantity) and field.kind == "pfd":
        levels = ",".join(f'{cell}="SIL {level}"' for level in range(1, 5))
        other = f"IF(OR({levels}),10^-VALUE(RIGHT({cell},1)),{other})"
    if blank != _UNKNOWN:
        other = f'IF({cell}="",{blank},{other})'
    if entry and isinstance(entry, str):
        other = f"IF(EXACT({cell},{text(entry)}),{entries.point(field, entry):.15G},{other})"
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


def running(rate: str, operating: str) -> str:
    return f"{rate}*{operating}/{HOURS_PER_YEAR:g}"


def voted_pfd(
    years: str, *, voting: str, undetected: str, detected: str, beta: str, beta_detected: str, repair: str
) -> str:
    hours, dangerous = f"{years}*{HOURS_PER_YEAR:g}", f"({undetected}+{detected})"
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


def demand_cap(status: str, years: str) -> str:
    cap = known(f"2/{years}", f"AND(ISNUMBER({years}),{years}>0)")
    return f'IF(AND({_credited(status)},{years}<>""),{cap},{_NO_LIMIT})'


def past_layer(demand: str, cap: str, pfd: str) -> str:
    # MIN passes over text. With +0, an unknown demand stays unknown.
    return known(f"IF({cap}={_NO_LIMIT},{demand},MIN({demand}+0,{cap}+0))*{pfd}")


def layer_remark(status: str, demand: str, cap: str) -> str:
    high = f'IFERROR(IF({at_most(f"{demand}+0", cap)},"",{text(HIGH_DEMAND)}),"")'
    return known(f"IF({_credited(status)},{high},{text(NO_CREDIT)}&{status})")


def register_row(cell: str, exported: str, ids: str) -> str:
    """The row that holds an id, or `NO_ROW`. MATCH would ignore case, and take * and ~ for wildcards."""
    search = f'IF({cell}="",{NO_ROW},SUMPRODUCT(MAX(EXACT({ids},{cell})*(ROW({ids})+1)))-1)'
    return f"IF(IFERROR(EXACT({cell},{exported}),FALSE),ROW({exported}),{search})" if exported else search


def looked_up(column: str, row: str) -> str:
    return f"INDEX({column},{row})"


def band(frequency: str, tolerable: str, acceptable: str) -> str:
    names = {key: text(name) for key, name in BAND_NAMES.items()}
    below = f"IF({at_most(frequency, acceptable)},{names['acceptable']},{names['alarp']})"
    met = f"IF({acceptable}={_NO_LIMIT},{names['alarp']},{below})"
    judged = f"IF({at_most(f'{frequency}+0', tolerable)},{met},{names['intolerable']})"
    return f"IFERROR({judged},{names['incomplete']})"


def required_rrf(frequency: str, tolerable: str) -> str:
    return known(f"IF({at_most(f'{frequency}+0', tolerable)},1,{frequency}/{tolerable})")


def sil(rrf: str) -> str:
    formula = text(str(required_sil(_SIL_EDGES[-1] * 10.0)))
    for edge in reversed(_SIL_EDGES):
        formula = f"IF({at_most(rrf, str(edge))},{text(str(required_sil(float(edge))))},{formula})"
    return known(formula, f"ISNUMBER({rrf})")


def need(rrf: str, level: str) -> str:
    return known(f'IF({rrf}=1,"",{level}&", PFD ≤ 1/"&ROUNDUP({rrf}/{_FORGIVING},0))')
