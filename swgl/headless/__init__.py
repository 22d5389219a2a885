"""Programs that open a window, run without a screen.

Two processes take part. `launcher` starts the program under a plain `python` and receives its
frames. In the program's process, `program` has the windows, clock and input, on which the
stand-ins for the toolkits (`glut`, `pygame`, `glfw`, `pyglet`, `qt`) build. Both processes use
`shared`.
"""
