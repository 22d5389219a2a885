import sys

from swgl.cli import main

sys.exit(main())
