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
    coverage: float = 1.0,
    mission: float = 0.0,
) -> float:
    """The average PFD of a voted group of like channels. An estimate, and no SIL verification.

    Rates and times may be in any unit of time, so long as they share it.

    Parameters
    ----------
    voting : {"1oo1", "1oo2", "2oo2", "2oo3", "1oo3"}
    undetected, detected : float
        One channel's rates of dangerous failures, λDU and λDD. Their sum is λD.
    test_interval : float
        The time between proof tests, T.
    beta, beta_detected : float
        The shares β and βD of those failures that strike all channels at once, from 0 to 1.
    repair : float
        The time R from finding a failure to mending it.
    coverage : float
        The share c of undetected failures that a proof test finds, from 0 to 1.
    mission : float
        The time M after which the rest are found. One shorter than T counts as T.

    Returns
    -------
    float
        The PFD, averaged over time.

    Notes
    -----
    ::

        u_j = (c T + (1 − c) M) / (j + 1) + R        t_j = (λDU u_j + λDD R) / λD
        L = (1 − β) λDU + (1 − βD) λDD               C = β λDU u_1 + βD λDD R
        1oo1 = λD t_1                 2oo2 = 2 λD t_1
        1oo2 = 2 L² t_1 t_2 + C       2oo3 = 6 L² t_1 t_2 + C       1oo3 = 6 L³ t_1 t_2 t_3 + C

    They hold in low demand, and are accurate while λDU × T is at most 0.2.

    References
    ----------
    IEC 61508-6, Annex B. The first example is from its Table B.3, quoted at second hand. The second was
    computed with PyPFD.

    Examples
    --------
    >>> group = {"undetected": 5e-6, "beta": 0.1, "test_interval": 8760, "repair": 8}
    >>> round(voted_pfd("1oo2", **group), 4)
    0.0027
    >>> round(voted_pfd("1oo2", **group, coverage=0.9, mission=87_600), 6)
    0.006039
    """
    dangerous = undetected + detected
    if dangerous == 0:
        return 0.0
    hidden = hidden_time(test_interval, coverage, mission)
    t1, t2, t3 = (
        (undetected * (hidden / (j + 1) + repair) + detected * repair) / dangerous for j in (1, 2, 3)
    )
    independent = (1 - beta) * undetected + (1 - beta_detected) * detected
    common = common_cause_pfd(hidden, undetected, detected, beta, beta_detected, repair)
    return {
        "1oo1": dangerous * t1,
        "2oo2": 2 * dangerous * t1,
        "1oo2": 2 * independent**2 * t1 * t2 + common,
        "2oo3": 6 * independent**2 * t1 * t2 + common,
        "1oo3": 6 * independent**3 * t1 * t2 * t3 + common,
    }[voting]


def hidden_time(test_interval: float, coverage: float, mission: float) -> float:
    """The interval of a perfect proof test that gives the same PFD as an imperfect one.

    Parameters
    ----------
    test_interval : float
        The time between proof tests, T.
    coverage : float
        The share c of undetected failures that a proof test finds, from 0 to 1.
    mission : float
        The time M after which the rest are found, in the unit of T. One shorter than T counts as T.

    Returns
    -------
    float
        ``c T + (1 − c) M``.

    References
    ----------
    See `voted_pfd`.

    Examples
    --------
    >>> hidden_time(1, 0.75, 9)
    3.0
    """
    return coverage * test_interval + (1 - coverage) * max(mission, test_interval)


def common_cause_pfd(
    test_interval: float,
    undetected: float,
    detected: float = 0.0,
    beta: float = 0.0,
    beta_detected: float = 0.0,
    repair: float = 0.0,
    coverage: float = 1.0,
    mission: float = 0.0,
) -> float:
    """The part of a voted group's PFD that no number of channels removes.

    Parameters
    ----------
    test_interval, undetected, detected, beta, beta_detected, repair, coverage, mission : float
        T, λDU, λDD, β, βD, R, c and M, as for `voted_pfd`, in one unit of time.

    Returns
    -------
    float
        ``C = β λDU ((c T + (1 − c) M) / 2 + R) + βD λDD R``.

    References
    ----------
    IEC 61508-6, Annex B.

    Examples
    --------
    >>> round(common_cause_pfd(8760, 5e-6, beta=0.1), 5)
    0.00219
    """
    hidden = hidden_time(test_interval, coverage, mission)
    return beta * undetected * (hidden / 2 + repair) + beta_detected * detected * repair


def achieved_sil(pfd: float) -> int:
    """The SIL whose range holds a PFD.

    Parameters
    ----------
    pfd : float
        The function's average PFD, in low demand.

    Returns
    -------
    int
        The largest n, up to 4, with ``PFD < 10^−n``. 0 for a PFD of 0.1 or more.

    References
    ----------
    As in IEC 61508, a PFD must be below the range's upper end.

    Examples
    --------
    >>> [achieved_sil(pfd) for pfd in (0.1, 0.01, 0.00219, 1e-7)]
    [0, 1, 2, 4]
    """
    return sum(not at_most(10.0**-sil, pfd) for sil in (1, 2, 3, 4))
