"""Changing what a study holds. The Worksheet view, the Scenario view and an empty study share these."""
