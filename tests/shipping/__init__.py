"""What a release must be."""
