"""Lesson files, and the marking of their tasks. Nothing here draws."""
