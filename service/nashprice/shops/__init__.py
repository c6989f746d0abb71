"""Talk to a live shop. `connector` is the interface that every platform meets."""
