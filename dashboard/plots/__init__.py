"""Plots: results in, a `Chart` out. The screen and the reports draw the same charts."""
