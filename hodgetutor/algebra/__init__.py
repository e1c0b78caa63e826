"""Labelled matrices, exact elimination and the Smith normal form. Knows no topology."""
