"""What a shop's products show together: its good and bad `days`, and `pooling` of effects."""
