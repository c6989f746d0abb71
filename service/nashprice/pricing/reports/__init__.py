"""What a model says to people: estimates and predictions."""
