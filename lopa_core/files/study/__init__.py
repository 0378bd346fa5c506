"""The study file, in YAML or JSON."""
