"""The geometry of every plot, as a `Chart`, and its SVG writer. The screen and the reports share them."""
