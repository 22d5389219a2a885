"""A plugin for pytest. vispy's tests would download their approved pictures: Mesa's stand in."""

import gc
import os
from pathlib import Path

import numpy as np
from vispy.gloo.util import _screenshot
from vispy.testing import image_tester


def assert_image_approved(image, name, message=None, **limits):
    """The first run of a test records its pictures. vispy's own limits judge those of the next."""
    image = _screenshot(alpha=True) if isinstance(image, str) else image
    test = os.environ["PYTEST_CURRENT_TEST"].rpartition("/")[2]
    path = Path("approved", test, f"{name}-{len(image)}.npy")
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        np.save(path, image)
    image_tester.assert_image_match(image, np.load(path), **limits)


image_tester.assert_image_approved = assert_image_approved


def pytest_collection_finish():
    gc.freeze()  # vispy collects garbage around each test, which would take most of the time
