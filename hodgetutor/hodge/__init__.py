"""Laplacians, the Hodge decomposition, spectra, filters, vector calculus and sheaves."""
