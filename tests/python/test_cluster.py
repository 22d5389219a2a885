"""examples/data_set.py gives the same bytes on Dask as in one process."""

import sys
from pathlib import Path

import pytest

pytest.importorskip("distributed")

EXAMPLE = Path(__file__).parents[2] / "examples/data_set.py"
COUNT = 96
ON_A_CLUSTER_THAT_LOSES_A_WORKER = """
import os, subprocess, sys
from distributed import Client, LocalCluster, WorkerPlugin

class DiesOnce(WorkerPlugin):
    "The first worker to finish a task dies with its result."
    def transition(self, key, start, finish, **details):
        if finish == "memory" and not os.path.exists("died"):
            open("died", "w").close()
            os._exit(1)

if __name__ == "__main__":
    with LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None) as cluster:
        Client(cluster).register_plugin(DiesOnce())
        address = cluster.scheduler_address
        subprocess.run([sys.executable, *sys.argv[1:], "--scheduler", address], check=True)
"""


@pytest.fixture
def files_from(run, tmp_path):
    def files_from(name, *options, through=()):
        run(sys.executable, *through, EXAMPLE, name, "--count", COUNT, "--size", 32, *options)
        return {path.name: path.read_bytes() for path in (tmp_path / name).iterdir()}

    return files_from


def test_a_local_cluster_draws_what_one_process_draws(files_from):
    alone = files_from("alone", "--workers", 0)
    assert len(set(alone.values())) == COUNT + 1
    assert files_from("local", "--workers", 2) == alone


def test_so_does_a_cluster_in_which_a_worker_dies(files_from, tmp_path):
    (tmp_path / "on_cluster.py").write_text(ON_A_CLUSTER_THAT_LOSES_A_WORKER)
    survived = files_from("cluster", through=["on_cluster.py"])
    assert (tmp_path / "died").exists()
    assert survived == files_from("alone", "--workers", 0)
