import os
from concurrent.futures import ProcessPoolExecutor
from ctypes.util import find_library
from multiprocessing import get_context

import glu_libraries
import pytest
from x_server import x_server


@pytest.fixture(scope="session")
def display():
    if not all(map(find_library, ("GL", "GLU", "glut"))):
        pytest.skip("needs Mesa's GL and GLU, and freeglut")
    with x_server() as name:
        yield name


@pytest.fixture(scope="session")
def both(display):
    """both(scenario, *arguments) gives scenario(glu, *arguments) for swgl's GLU and the system's.

    The two run on the system's GL, in a process of their own.
    """
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        pool.submit(os.putenv, "DISPLAY", display).result()
        pool.submit(glu_libraries.open_system_window).result()
        yield lambda scenario, *arguments: pool.submit(
            glu_libraries.run_on_both, scenario, arguments
        ).result()
