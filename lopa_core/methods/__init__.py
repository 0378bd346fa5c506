"""The parts of the method that stand beside the main result. None of them changes it."""
