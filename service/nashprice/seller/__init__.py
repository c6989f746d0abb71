"""One seller: its use cases, its SQL store and its routes."""
