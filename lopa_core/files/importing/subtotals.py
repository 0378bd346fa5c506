"""A row or an entry of a list that is a sum or a result, and so no further credit."""

import math
import re
from functools import lru_cache

from .audit import products_beside
from .doubts import Answers, Doubt, ask, quoted
from .drafts import CauseDraft, LayerDraft, ScenarioDraft, Stated, Term
from .uncredited import is_foreign
from .vocabulary import english, has_idea, has_value, ideas, names_equipment

_TOTAL = re.compile(
    r"(?:\w{1,3} |\d+ ){0,3}(?:sub ?|grand |scenario )?"
    r"(?:totale?|totaal|overall|combined|sum|summe|zwischensumme|gesamt|somme|suma|soma|итого)"
    r"(?: (?:for|all|the|causes|s[cz]enario|mitigated|event|frequency|likelihood|risk|mel|pfd|rrf|ipls?"
    r"|layers|credits?|per|year|\w{1,2}|\d+))*"
)
_RESULTS = {"mitigated", "unmitigated", "intermediate", "tolerable", "required"}
_MEASURES = {"frequency", "rrf", "pfd", "sil"}
_OF_A_TOTAL = {"total", "layer", "pfd", "rrf", "credit", "modifier", "probability", "mitigated", "status"}
_LINKS = re.compile(r"\w{1,3}|above|together|risk|reduction|existing|toutes|todas|tutte|alle[rn]?")


@lru_cache(maxsize=4096)
def labels_result(cell: str) -> bool:
    """Whether a cell makes its row a sum or a result. "Total power failure" is a cause."""
    if len(cell) > 60 or has_value(cell):
        return False
    words = english(cell)
    if _TOTAL.fullmatch(words) or words in ("tmel", "mel"):
        return True
    if not any(has_idea(cell, idea) for idea in _MEASURES):
        return False
    if not all(ideas(word) or word in ("event", "of", "risk", "per") for word in words.split()):
        return False
    found = ideas(cell)
    return bool(found & _RESULTS) and not found & {"device", "cause"}


def role_of_result(label: str) -> str:
    """What a row with this label states.

    >>> role_of_result("Total PFD"), role_of_result("Mitigated frequency"), role_of_result("Required RRF")
    ('stated-layers', 'stated-frequency', 'stated-rrf')
    """
    words = ideas(label)
    measure = next((word for word in ("rrf", "pfd", "sil") if word in words), "")
    if words & {"required", "tolerable"}:
        return f"stated-{measure}" if measure else "tolerable"
    if "unmitigated" in words:
        return "stated-unmitigated"
    return "stated-frequency" if words & {"frequency", "mitigated"} and not measure else "stated-layers"


@lru_cache(maxsize=4096)
def names_total(name: str) -> bool:
    """Whether a name in a list of layers or factors stands for all of them.

    >>> names_total("All IPLs"), names_total("Product of the above"), names_total("Total flooding system")
    (True, True, False)
    """
    if not has_idea(name, "total"):
        return False
    words = english(name[:100]).split()
    is_general = all(ideas(word) & _OF_A_TOTAL or _LINKS.fullmatch(word) for word in words)
    return is_general and not names_equipment(name)


def take_out_subtotals(scenario: ScenarioDraft, cause: CauseDraft, answers: Answers) -> None:
    """What is called a total becomes a result to check. What only equals a product is asked about."""
    start = [cause.frequency, *cause.enabling.values()]
    for layer in list(cause.layers):
        if not _is_credit(layer, list(cause.layers), start, (scenario, cause), answers):
            cause.layers = [other for other in cause.layers if other is not layer]
    for key, term in list(cause.modifiers.items()):
        if not _is_credit(term, list(cause.modifiers.values()), [], (scenario, cause), answers):
            del cause.modifiers[key]


def _is_credit(
    term: Term,
    terms: list[Term],
    start: list[Term],
    owners: tuple[ScenarioDraft, CauseDraft],
    answers: Answers,
) -> bool:
    scenario, cause = owners
    is_layer = isinstance(term, LayerDraft)
    is_listed = term.named or any(other.column == term.column for other in terms if other is not term)
    if len(terms) < 2 or not term.value or term.value.point == 1 or not is_listed:
        return True
    if term.named and names_total(term.name):
        parts = [other for other in terms if other is term or not names_total(other.name)]
        readings = _products(term, parts, [], least=2) or _products(term, parts, [], least=1)
        if readings:
            cause.stated.append(
                Stated("stated-product", str(term.value), term.value.point, term.where, of=readings)
            )
        return not readings
    if isinstance(term, LayerDraft) and term.status != "credited":
        return True
    is_own = term.is_equipment if isinstance(term, LayerDraft) else "condition" in ideas(term.name)
    if is_own and not has_idea(term.name, "total") and not re.search(r"[+×*&]| (?:x|and|plus) ", term.name):
        return True
    before = [*start, *([] if not is_layer else cause.modifiers.values())]
    may_say_total = is_layer and term is terms[-1] and " " not in term.name and is_foreign(term.name)
    products = _products(term, terms, before, least=1 if may_say_total else 2)
    if not any(math.isclose(term.value.point, product, rel_tol=0.02) for product in products):
        return True
    name = quoted(term.name) if term.named else "with no name"
    question = "Its value is the product of the rows beside it. Is it a credit of its own, or their total?"
    doubt = Doubt(f"product {name}", question, "A credit of its own", "A total")
    if ask(doubt, term.where, term.name, answers, scenario.remarks):
        return True
    cause.notes.append(f"Taken for a total: {term.name} {term.value}")
    return False


def _products(term: Term, terms: list[Term], start: list[Term], least: int) -> tuple[float, ...]:
    """What a total could be: of all entries beside it or of the credited ones, with ``start`` or not."""
    credited = [t for t in terms if t is term or not isinstance(t, LayerDraft) or t.status == "credited"]
    found: list[float] = []
    for entries in (credited, terms):
        position = next(index for index, other in enumerate(entries) if other is term)
        sizes = [other.value.point if other.value else 1.0 for other in entries]
        found += products_beside(sizes, position, least)
        if start and position == len(entries) - 1 and position >= least:
            found.append(math.prod(sizes[:position]) * math.prod(t.value.point for t in start if t.value))
    return tuple(found)
