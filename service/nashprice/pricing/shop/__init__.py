"""What grouped products know together: `learning` makes the `knowledge` that each fit borrows."""
