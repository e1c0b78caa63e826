"""Worksheets of fresh problems on random complexes, each with a worked key."""
