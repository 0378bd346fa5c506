"""Experts' opinions and updated rates on the screen."""
