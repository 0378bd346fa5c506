"""The record of a study: its revision and meetings, its link to the HAZOP, and its actions."""
