"""Systems with delays whose states never go negative."""
