"""What the notebooks need beyond the mathematics: checks, demonstrations, commands and the book."""
