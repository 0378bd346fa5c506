"""The views. Each draws itself from the state, inside the dashboard or alone."""
