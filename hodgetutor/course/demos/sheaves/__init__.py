"""What chapters 11 to 13 share: a diagram of a sheaf, and an editor for its numbers."""
