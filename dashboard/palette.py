"""The colours of both themes, by name. Plots and style sheets use the names.

The bands are vermilion, amber and blue, which stay apart under the common kinds of colour blindness.
"""

FONT = '"Segoe UI", "Helvetica Neue", Roboto, Arial, sans-serif'

_COLOURS = {
    "page": ("#f3f5f8", "#11161d"),
    "paper": ("#ffffff", "#1b222c"),
    "ink": ("#17212e", "#e9eef5"),
    "muted": ("#556274", "#a3b0c1"),
    "rule": ("#d9dfe7", "#343f4e"),
    "ghost": ("#7b8797", "#8d9aab"),
    "accent": ("#1a56b0", "#8ab8ff"),
    "accent-tint": ("#e7effb", "#22344f"),
    "what-if": ("#6f35b5", "#cba6ff"),
    "what-if-tint": ("#f2eafc", "#33284a"),
    "intolerable": ("#b3350b", "#ff9a76"),
    "intolerable-tint": ("#fbe0d5", "#4a2823"),
    "doubted": ("#a3284f", "#ff9db8"),
    "doubted-tint": ("#fce6ed", "#472634"),
    "unsure": ("#a34700", "#ffb070"),
    "unsure-tint": ("#feebd6", "#45301e"),
    "judged": ("#17212e", "#e9eef5"),
    "judged-tint": ("#e9ecf0", "#2a323e"),
    "alarp": ("#805900", "#f0c354"),
    "alarp-tint": ("#fdf3cf", "#3d3620"),
    "acceptable": ("#08669e", "#74c3f5"),
    "acceptable-tint": ("#dceefa", "#1b3549"),
    "incomplete": ("#556274", "#a3b0c1"),
    "incomplete-tint": ("#e9ecf0", "#2a323e"),
    "series-1": ("#007a5e", "#4fd6ae"),
    "series-2": ("#a8307f", "#f395d0"),
    "series-3": ("#1a56b0", "#8ab8ff"),
    "series-4": ("#8a4b12", "#e5aa70"),
}
THEMES = {
    theme: {name: pair[position] for name, pair in _COLOURS.items()}
    for position, theme in enumerate(("light", "dark"))
}


def css_variables() -> str:
    """Each colour as ``var(--name)``, inside an element with ``data-theme``."""
    return "\n".join(
        f"[data-theme={theme}] {{ color-scheme: {theme}; --font: {FONT}; "
        + " ".join(f"--{name}: {colour};" for name, colour in colours.items())
        + " }"
        for theme, colours in THEMES.items()
    )
