"""The seller's rules, which every price obeys under every policy."""
