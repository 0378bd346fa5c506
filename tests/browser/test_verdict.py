def test_the_team_judges_an_outcome_that_has_no_limit(serve, user, tmp_path):
    (tmp_path / "bays.yaml").write_text(
        "format: 1\nscenarios:\n"
        "  east: {causes: {hose: {name: Hose, frequency: 0.01}}}\n"
        "  west: {causes: {hose: {frequency: 0.05}}}\n"
    )
    user.visit(serve("bays.yaml").url + "?view=scenario").sees("Incomplete", ".verdict")
    user.click("No numerical criterion? Let the team judge it").sees("0.05 /yr", "[aria-label^=Similar]")
    user.click("Record the judgement…").click("Tolerable").click("Record").sees("Give the reason", ".refusal")
    user.control("west: outcome").click()
    user.control("Reason for the judgement").fill("Used less than the west bay")
    user.click("Record").sees("Judged by the team", ".verdict").sees("Compared with west", ".verdict")
    user.type("Initiating frequency of Hose", "0.1").sees("must be judged again", ".verdict")
