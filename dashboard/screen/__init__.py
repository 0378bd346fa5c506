"""The frame that carries text, tables and plain controls to the page."""
