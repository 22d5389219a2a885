"""Python runs this at start-up where swgl has put its folder on PYTHONPATH.

That is wherever swgl is the driver, and in child processes where Python does not read swgl.pth.
"""

import importlib.util
import os
import sys

importlib.import_module("swgl_driver").start()
sys.path[:] = [entry for entry in sys.path if entry != os.path.dirname(__file__)]

# The program may start a Python of another environment.
if importlib.util.find_spec("swgl"):
    from swgl._pyopengl import offer_if_chosen

    offer_if_chosen()
    if "_SWGL_RUN" in os.environ:
        from swgl.headless.program.takeover import take_over

        take_over()

# Make way for the environment's own sitecustomize, if it has one.
this_module = sys.modules.pop(__name__)
if importlib.util.find_spec(__name__):
    importlib.import_module(__name__)
else:
    sys.modules[__name__] = this_module
