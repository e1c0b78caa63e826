"""Simplicial complexes, their homology and a gallery of examples."""
