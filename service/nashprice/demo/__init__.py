"""A board and its sellers as real processes, played to the end and scored."""
