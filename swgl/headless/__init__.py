"""Programs that open a window, run without a screen.

Two processes take part. The outer one (`command`, `launch`, `recording`) starts the program under
a plain `python` and receives its frames. In the program's process `takeover` puts the stand-ins
for GLUT, pygame and glfw in place, and they share one `session`: its windows, clock and input.
"""
