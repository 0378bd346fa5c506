"""Finding the best set of alternatives without laying each set over the study."""
