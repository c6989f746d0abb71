"""The seller's routes. They translate HTTP and nothing else."""
