"""Render a labelled data set of shapes on Dask's distributed scheduler.

    pip install distributed
    python examples/data_set.py shapes --count 1000                        # on this machine's cores
    python examples/data_set.py shapes --count 1000 --scheduler HOST:8786  # on a cluster

Each worker needs swgl, and no GPU or screen. A picture depends only on its number, so the files are
the same bytes whichever worker draws them, on whichever machine, and however often.
"""

import argparse
import csv
import io
import random
import threading
from pathlib import Path

import swgl
from tqdm import tqdm

SHAPES = ("Cone", "Cube", "Dodecahedron", "Sphere", "Teapot", "Torus")
BATCH = 16  # pictures in a task


def worker_context(size):
    """Return this thread's context. It outlives the task, as its thread does."""
    thread = threading.current_thread()
    if getattr(thread, "swgl_context", None) is None:
        thread.swgl_context = swgl.Context(size, size, samples=4)
    thread.swgl_context.resize(size, size)
    return thread.swgl_context


def draw(number, size):
    """Draw one picture, setting all the state that it depends on. Return the shape's name."""
    from OpenGL import GL, GLUT

    chance = random.Random(number)
    shape = chance.choice(SHAPES)
    GL.glViewport(0, 0, size, size)
    GL.glClearColor(*(chance.uniform(0, 0.3) for _ in "rgb"), 1)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
    for name in "DEPTH_TEST", "LIGHTING", "LIGHT0", "COLOR_MATERIAL", "NORMALIZE":
        GL.glEnable(getattr(GL, f"GL_{name}"))
    GL.glMatrixMode(GL.GL_PROJECTION)
    GL.glLoadIdentity()
    GL.glFrustum(-0.4, 0.4, -0.4, 0.4, 1, 10)
    GL.glMatrixMode(GL.GL_MODELVIEW)
    GL.glLoadIdentity()
    GL.glLightfv(GL.GL_LIGHT0, GL.GL_POSITION, (chance.uniform(-1, 1), 1, 1.5, 0))
    GL.glTranslatef(chance.uniform(-0.2, 0.2), chance.uniform(-0.2, 0.2), -4)
    GL.glRotatef(chance.uniform(0, 360), *(chance.uniform(-1, 1) for _ in "xyz"))
    GL.glColor3f(*(chance.uniform(0.3, 1) for _ in "rgb"))
    if shape == "Dodecahedron":
        GL.glScalef(0.65, 0.65, 0.65)
    sizes = {
        "Cone": (0.8, 1.3, 32, 4),
        "Cube": (1.3,),
        "Sphere": (1, 32, 32),
        "Teapot": (0.8,),
        "Torus": (0.35, 0.8, 24, 48),
    }
    getattr(GLUT, f"glutSolid{shape}")(*sizes.get(shape, ()))
    return shape


def render(numbers, size):
    """The task: return each picture's number, label and PNG file."""
    swgl.install()
    results = []
    with worker_context(size) as context:
        for number in numbers:
            label, file = draw(number, size), io.BytesIO()
            context.image().save(file, "PNG")
            results.append((number, label, file.getvalue()))
    return results


def on_cluster(batches, size, address, workers):
    """Yield the tasks' results as they come. Dask gives a lost worker's tasks to another."""
    from distributed import Client, as_completed

    # The workers already use every core, so swgl need not start threads of its own.
    local = {"n_workers": workers, "threads_per_worker": 1, "env": {"SWGL_THREADS": "1"}}
    with Client(address) if address else Client(dashboard_address=None, **local) as client:
        for future in as_completed(client.map(render, batches, size=size)):
            yield future.result()
            future.release()


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=256, help="pictures (default 256)")
    parser.add_argument("--size", type=int, default=128, help="pixels a side (default 128)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="default: a local cluster")
    parser.add_argument("--workers", type=int, help="of the local cluster; 0 draws in this process")
    options = parser.parse_args()
    numbers = range(options.count)
    batches = [numbers[start : start + BATCH] for start in numbers[::BATCH]]
    if options.workers == 0:
        results = (render(batch, options.size) for batch in batches)
    else:
        results = on_cluster(batches, options.size, options.scheduler, options.workers)
    options.folder.mkdir(parents=True, exist_ok=True)
    labels = {}
    with tqdm(total=options.count, unit="picture", disable=None) as progress:
        for batch in results:
            for number, label, png in batch:
                (options.folder / f"{number:06}.png").write_bytes(png)
                labels[f"{number:06}.png"] = label
            progress.update(len(batch))
    with open(options.folder / "labels.csv", "w", newline="") as file:
        csv.writer(file).writerows([("file", "shape"), *sorted(labels.items())])


if __name__ == "__main__":
    main()
