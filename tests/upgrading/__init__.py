"""What was made with release 0.1 still works: its pictures, input scripts and names."""
