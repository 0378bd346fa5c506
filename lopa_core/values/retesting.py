"""A stated PFD at another test interval."""

from dataclasses import replace

from .experts import pooled
from .notation import parse
from .value import Stated, Value, spell_number

_DIGITS = 12
"""Enough to stay well within the tolerance of a band's edge, and few enough to drop floating-point noise."""


def retested(pfd: Value, old: Value | None, new: Value | None) -> Value:
    """The PFD of a layer whose test interval moves.

    Parameters
    ----------
    pfd : Value
        The PFD at the old interval. If it has itself followed a move, the PFD that was stated is used, so
        that moving there and back loses nothing.
    old, new : Value or None
        The test intervals T and T′, in years. None is no test interval.

    Returns
    -------
    Value
        Each corner is ``min(1, PFD × T′ / T)``. Its ``stated`` says what it came from.

    Notes
    -----
    It takes the PFD to come wholly from hidden failures between tests, PFD ≈ λT/2. The rule is ours.

    Examples
    --------
    >>> yearly, rarely = parse("1 yr", "duration"), parse("200 yr", "duration")
    >>> poor = retested(parse("0.01", "pfd"), yearly, rarely)
    >>> str(poor), str(retested(poor, rarely, parse("6 months", "duration")))
    ('1', '0.005')
    """
    if pfd.stated and pfd.stated.moved_to == old:
        return at_interval(pfd.stated._replace(moved_to=new))
    return at_interval(Stated(replace(pfd, stated=None), old, new))


def at_interval(stated: Stated) -> Value:
    """What a stated PFD comes to at the test interval that it has followed."""
    interval = stated.moved_to
    if interval == stated.interval:
        return stated.pfd
    if interval is None or stated.interval is None:
        return replace(stated.pfd, stated=stated)
    return replace(_scaled(stated.pfd, interval.point / stated.interval.point), stated=stated)


def followed_up_to(stated: Stated) -> float | None:
    """The longest interval, in years, that every corner can follow: there the highest reaches 1.

    None for a PFD that was stated for no interval, and so follows none.
    """
    if stated.interval is None:
        return None
    opinions = stated.pfd.opinions
    highest = max(each.d for _, each in opinions.experts) if opinions else stated.pfd.d
    return stated.interval.point / highest


def _scaled(pfd: Value, factor: float) -> Value:
    if opinions := pfd.opinions:
        return pooled({name: _scaled(each, factor) for name, each in opinions.experts}, opinions.pool)
    a, b, c, d = (float(spell_number(min(1, corner * factor), _DIGITS)) for corner in pfd.corners)
    if pfd.text.startswith("~") and pfd.d * factor <= 1:
        return parse(f"~{spell_number(a)}..{spell_number(d)}", "pfd")
    return parse(Value(a, b, c, d).spell(), "pfd")
