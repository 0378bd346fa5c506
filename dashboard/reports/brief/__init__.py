"""The brief reports: the story for a meeting, as a deck, a PDF or a web page."""
