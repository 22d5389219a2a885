"""What the launcher and the program's process both know: options, input events and messages."""
