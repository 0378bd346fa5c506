"""Test coverage and a start-up window. Expected numbers are worked by hand in the comments."""

TRIP = "High-pressure trip"
LOOP = "Whole trip loop"
RESULT = ".verdict .frequency"


def test_a_parts_coverage_and_a_windows_own_rate(visit):
    user = visit(study="trips", view="scenario").click(f"Details of {TRIP}")
    # 1.752 × 5e-7 × (0.9 × 8760 + 0.1 × 87600) / 2 = 0.0073
    user.type(f"Mission time of {LOOP}", "10 yr").type(f"Proof-test coverage of {LOOP}", "90%")
    user.sees("7.3×10⁻³", RESULT)

    user.click(f"Bypass of {TRIP}").choose(f"Bypassed during of {TRIP}", "start-up")
    user.sees("comes from normal running", "dialog")
    # 1 − exp(−0.04 × 2.5) = 0.0952
    user.type(f"Demand rate in the window of {TRIP}", "0.04/h").sees("2.5 h is 0.0952", "dialog")
