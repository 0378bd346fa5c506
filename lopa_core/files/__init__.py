"""Studies in files."""
