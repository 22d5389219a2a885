"""The process of `swgl run` and `swgl compare`: it starts the program and receives its frames."""
