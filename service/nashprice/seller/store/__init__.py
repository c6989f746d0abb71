"""The seller's SQL. Each function runs on a connection whose transaction a use case owns."""
