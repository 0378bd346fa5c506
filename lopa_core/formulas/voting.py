"""The PFD of a voted group of channels: IEC 61508-6 Annex B, low demand."""

from .judgement import at_most

VOTINGS = ("1oo1", "1oo2", "2oo2", "2oo3", "1oo3")
REDUNDANT = ("1oo2", "2oo3", "1oo3")
"""The votings that survive one failed channel, and whose PFD therefore depends on β."""
ACCURATE_UP_TO = 0.2
"""The formulas stop being accurate where undetected failure rate × test interval is above this."""


def voted_pfd(
    voting: str,
    *,
    undetected: float,
    test_interval: float,
    detected: float = 0.0,
    beta: float = 0.0,
    beta_detected: float = 0.0,
    repair: float = 0.0,
) -> float:
    """The average PFD. Rates and times share one unit of time. An estimate, and no SIL verification.

    ``undetected`` and ``detected`` are one channel's dangerous failure rates, and the betas are the
    shares of them that strike all channels at once.

    >>> round(voted_pfd("1oo2", undetected=5e-6, beta=0.1, test_interval=8760, repair=8), 4)
    0.0027
    """
    dangerous = undetected + detected
    if dangerous == 0:
        return 0.0
    t1, t2, t3 = (
        (undetected * (test_interval / (j + 1) + repair) + detected * repair) / dangerous for j in (1, 2, 3)
    )
    independent = (1 - beta) * undetected + (1 - beta_detected) * detected
    common = common_cause_pfd(test_interval, undetected, detected, beta, beta_detected, repair)
    return {
        "1oo1": dangerous * t1,
        "2oo2": 2 * dangerous * t1,
        "1oo2": 2 * independent**2 * t1 * t2 + common,
        "2oo3": 6 * independent**2 * t1 * t2 + common,
        "1oo3": 6 * independent**3 * t1 * t2 * t3 + common,
    }[voting]


def common_cause_pfd(
    test_interval: float, undetected: float, detected: float, beta: float, beta_detected: float, repair: float
) -> float:
    """The term of a redundant group's PFD that no number of channels removes."""
    return beta * undetected * (test_interval / 2 + repair) + beta_detected * detected * repair


def achieved_sil(pfd: float) -> int:
    """The SIL whose range holds a PFD, or 0. As in IEC 61508, a PFD must be below the range's upper end.

    >>> [achieved_sil(pfd) for pfd in (0.1, 0.01, 0.00219, 1e-7)]
    [0, 1, 2, 4]
    """
    return sum(not at_most(10.0**-sil, pfd) for sil in (1, 2, 3, 4))
