"""pyopengltk with fixed-pipeline PyOpenGL."""

import sys
import tkinter

from pyopengltk import OpenGLFrame

import lit_cube


class View(OpenGLFrame):
    def initgl(self):
        pass

    def redraw(self):
        lit_cube.draw()
        lit_cube.save(sys.argv[1])


root = tkinter.Tk()
view = View(root, width=320, height=240)
view.pack()
root.after(500, root.destroy)
root.mainloop()
