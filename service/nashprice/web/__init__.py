"""What both servers need: problem replies, keys, limits, metrics, logs and pages."""
