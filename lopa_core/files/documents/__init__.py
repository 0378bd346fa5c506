"""Studies that are open: their files, their unsaved work and its recovery."""
