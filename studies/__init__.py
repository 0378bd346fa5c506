"""The example studies, lessons and notebooks."""
