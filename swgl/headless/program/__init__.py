"""The program's process: the windows, clock and input that every toolkit's stand-in uses."""
