"""From a history to a price with its reasons, with no server and no database."""
