"""Fuzzy intervals: the type of every frequency, probability and duration."""

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..formulas.possibility import lower_end, upper_end

HOURS_PER_YEAR = 8760.0

Shape = Literal["single", "interval", "triangle", "trapezoid"]
Pool = Literal["envelope", "consensus"]


class Stated(NamedTuple):
    """A PFD as it was stated, the test interval that it was stated for, and the one that it has followed."""

    pfd: "Value"
    interval: "Value | None"
    moved_to: "Value | None"


class Opinions(NamedTuple):
    """Each expert's name and opinion, and how they are pooled."""

    experts: tuple[tuple[str, "Value"], ...]
    pool: Pool


@dataclass(frozen=True, slots=True)
class Value:
    """A fuzzy interval: possible from ``a`` to ``d``, fully possible from ``b`` to ``c``.

    Parameters
    ----------
    a, b, c, d : float
        The corners, in rising order. Frequencies are per year and durations are in years.
    text : str
        The user's spelling. Only the corners take part in comparisons.

    Notes
    -----
    The α-cut is ``[a + α(b − a), d − α(d − c)]``, and the point value is c. `parse` makes one from text.

    References
    ----------
    Ouazraoui and others (2013), doi:10.5815/ijisa.2013.01.02.

    Examples
    --------
    >>> Value(1, 2, 4, 8).cut(0.5)
    (1.5, 6.0)
    """

    a: float
    b: float
    c: float
    d: float
    text: str = field(default="", compare=False)
    stated: Stated | None = field(default=None, compare=False, repr=False)
    """For a PFD that has followed its test interval in a what-if: what it came from."""
    former: "Value | None" = field(default=None, compare=False, repr=False)
    """For the test interval of a PFD from parts, once a what-if has lengthened it: the stated interval."""
    meaning: str = field(default="", compare=False, repr=False)
    """Where ``text`` is one of a study's words: what that means, in the notation."""
    opinions: Opinions | None = field(default=None, compare=False, repr=False)
    """For a value that is pooled: what it is pooled from."""

    @property
    def word(self) -> str:
        """The study's word that the value is written as, if it is."""
        return self.text if self.meaning else ""

    def words(self) -> dict[str, str]:
        """Each of the study's words that the value rests on, with its meaning."""
        if self.stated:
            return self.stated.pfd.words()
        if self.opinions:
            return {each.text: each.meaning for _, each in self.opinions.experts if each.meaning}
        return {self.text: self.meaning} if self.meaning else {}

    @property
    def form(self) -> object:
        """What the value says, apart from its spelling and from what its words now mean."""
        if self.stated:
            return self.stated.pfd.form, self.stated.interval, self.stated.moved_to
        if self.former:
            return self.corners, self.former
        if self.opinions:
            return self.opinions.pool, [(name, each.form) for name, each in self.opinions.experts]
        return self.word or self.corners

    @property
    def corners(self) -> tuple[float, float, float, float]:
        """a, b, c and d."""
        return (self.a, self.b, self.c, self.d)

    @property
    def point(self) -> float:
        """The value for conventional LOPA: a triangle's peak, an interval's cautious end."""
        return self.c

    @property
    def shape(self) -> Shape:
        """``single``, ``interval``, ``triangle`` or ``trapezoid``."""
        if self.a == self.d:
            return "single"
        if self.a == self.b and self.c == self.d:
            return "interval"
        return "triangle" if self.b == self.c else "trapezoid"

    def cut(self, alpha: float) -> tuple[float, float]:
        """The α-cut: the values that are possible to at least the degree α.

        Parameters
        ----------
        alpha : float
            From 0, which gives a and d, to 1, which gives b and c.

        Returns
        -------
        low, high : float
            ``a + α(b − a)`` and ``d − α(d − c)``.

        Examples
        --------
        >>> Value(1, 2, 2, 6).cut(0.25)
        (1.25, 5.0)
        """
        return float(lower_end(self.a, self.b, alpha)), float(upper_end(self.c, self.d, alpha))

    def scaled(self, factor: float) -> "Value":
        """The value times a number.

        Parameters
        ----------
        factor : float
            0 or more. Nothing holds a probability to 1.

        Returns
        -------
        Value

        Examples
        --------
        >>> Value(1, 2, 2, 6).scaled(10).corners
        (10, 20, 20, 60)
        """
        return Value(self.a * factor, self.b * factor, self.c * factor, self.d * factor)

    def __float__(self) -> float:
        return float(self.c)

    def __str__(self) -> str:
        if self.opinions:
            count = len(self.opinions.experts)
            return (
                f"{self.spell(3)} ({self.opinions.pool} of {count} {'expert' if count == 1 else 'experts'})"
            )
        return self.text or self.spell()

    def spell(self, digits: int | None = None) -> str:
        """The corners in the value notation.

        Parameters
        ----------
        digits : int, optional
            How many significant digits to keep. By default all.

        Returns
        -------
        str

        Examples
        --------
        >>> Value(1e-5, 1e-5, 0.0316, 0.0316).spell(2)
        '1e-5..0.032'
        """
        shown = {
            "single": (self.a,),
            "interval": (self.a, self.d),
            "triangle": (self.a, self.b, self.d),
            "trapezoid": self.corners,
        }[self.shape]
        return "..".join(spell_number(corner, digits) for corner in shown)


def spell_number(number: float, digits: int | None = None) -> str:
    """A number as one would type it, in a form that reads the same whatever a file's decimal mark.

    >>> [spell_number(x) for x in (0.01, 2e-7, 12.0, 1.752)]
    ['0.01', '2e-7', '12', '1.7520']
    """
    number = float(f"{number:.{digits}g}") if digits else float(number)
    mantissa, _, exponent = repr(number).removesuffix(".0").partition("e")
    if exponent:
        return f"{mantissa}e{int(exponent)}"
    looks_like_thousands = math.isfinite(number) and number >= 1 and len(mantissa.partition(".")[2]) == 3
    return mantissa + "0" if looks_like_thousands else mantissa
