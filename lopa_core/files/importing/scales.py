"""How a column's numbers are meant: as they stand, or as percent, years, RRFs or exponents."""

import re

from ..tabular.grid import Percentage
from .cells import PER, rough_number, unit_of
from .column import Column, having
from .roles import ROLES
from .vocabulary import says


def scale_layers(columns: list[Column]) -> None:
    """Judge columns such as "Alarm" or "Credit" together, since their headers do not say."""
    numbers = [number for column in columns for number in column.numbers]
    fits = {
        "pfd": all(0 <= n <= 1 for n in numbers),
        "rrf": all(n == 0 or n >= 1 for n in numbers),
        "credits": all(n == 0 or 0.3 <= abs(n) <= 12 for n in numbers),
        "double-credits": all(n == 0 or 0.3 <= n <= 6 for n in numbers),
    }
    options = tuple(role for role, fit in fits.items() if fit) or tuple(fits)
    chances = fits["pfd"] and any(0 < number < 1 for number in numbers)
    for column in columns:
        is_chance = "probability" in column.about or (chances and "credit" not in column.about)
        if "log" in column.about or _are_exponents(numbers):
            column.role = "credits"
        elif not numbers or "%" in column.header or options == ("pfd",) or is_chance:
            column.role = "pfd"
        else:
            column.role, column.options = options[0], (*options, "ignore")


def _are_exponents(numbers: list[float]) -> bool:
    """Whether the numbers are logarithms, since nothing that a worksheet multiplies by is negative."""
    return min(numbers, default=0) < 0 and all(-12 <= number <= 0 for number in numbers)


def scale(column: Column) -> None:
    """Give a column the variant of its role that its header names, or the options where that is open."""
    role, words = column.role, column.about
    if role in ("frequency", "tolerable"):
        _scale_frequency(column)
    elif role in ("enabling", "modifier", "pfd") and _are_exponents(column.numbers):
        column.role = "credits" if role == "pfd" else f"{role}-credits"
    elif role in ("enabling", "modifier") and words & {"rrf", "log"}:
        column.role += "-credits" if "log" in words else "-rrf"
    elif role in ("enabling", "modifier") and "credit" in words:
        if not any(0 < number < 0.3 for number in column.numbers):
            column.options = (role, f"{role}-rrf", f"{role}-credits", "ignore")
    elif role in ("enabling", "modifier", "pfd") and re.search("%|percent|prozent", column.header.lower()):
        column.role += "-percent"
        bare = [cell for cell in column.filled if "%" not in cell and not isinstance(cell, Percentage)]
        if bare and all((rough_number(cell) or 0) < 1 for cell in bare):
            column.options = (column.role, role, "ignore")
    elif role == "pfd" and "log" in words:
        column.role = "credits"
    elif role in ("sil", "stated-sil") and any(0 < number < 1 for number in column.numbers):
        column.role = role.replace("sil", "pfd")


def _scale_frequency(column: Column) -> None:
    role, words, numbers = column.role, column.about, column.numbers
    if "period" in words:
        column.role += "-years"
    elif "log" in words or (numbers and min(numbers) < 0 and all((2 * n).is_integer() for n in numbers)):
        column.role += "-exponent"
    elif numbers and min(numbers) >= 1 and unit_of(column.header).factor == 1:
        per = PER.search(column.header.replace("_", " "))
        classes = column.holds_ranks and says(column.header, "score")
        if role == "tolerable" or (not per and ("unit" in words or classes) and max(numbers) > 1):
            column.options = (role, f"{role}-years", f"{role}-exponent", "ignore")


def scale_zeros(columns: list[Column]) -> None:
    """In a sheet of exponents, a column that holds only zeros is one of exponents too."""
    for column in columns:
        column.is_signed = ROLES[column.role].scale == "exponent" and min(column.numbers, default=0) < 0
    if any(min(column.numbers, default=0) < 0 for column in having(columns, "frequency", "pfd")):
        roles = {"frequency": "frequency-exponent", "enabling": "enabling-credits", "pfd": "credits"}
        for column in columns:
            if not column.chosen and set(column.numbers) == {0}:
                column.role = (roles | {"modifier": "modifier-credits"}).get(column.role, column.role)
