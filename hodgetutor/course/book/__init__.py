"""The course as a static site, built by mdBook from the notebooks."""
