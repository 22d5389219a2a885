import os
import sys

# As for the `swgl` command: a queue.py in the working directory must not be taken for Python's.
if sys.path[0] == os.getcwd():
    del sys.path[0]

from swgl.cli import main

sys.exit(main())
