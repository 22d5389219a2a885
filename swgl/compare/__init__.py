"""Comparing pictures: with each other, with baselines under pytest, and with the system's GL."""
