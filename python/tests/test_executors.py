"""Split runs give the result of the unsplit one, on threads, processes and a Dask cluster."""

import multiprocessing
import os
import subprocess
import sys
import traceback
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster

import outplay


@pytest.fixture(scope="module")
def dask():
    options = {"n_workers": 2, "threads_per_worker": 1, "processes": True, "host": "127.0.0.1"}
    cluster = LocalCluster(
        dashboard_address=None, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}, **options
    )
    with cluster, Client(cluster) as client:
        yield client


@pytest.fixture(scope="module", params=["threads", "processes", "dask"])
def executor(request):
    if request.param == "dask":
        yield request.getfixturevalue("dask").get_executor()
    elif request.param == "threads":
        with ThreadPoolExecutor(2) as pool:
            yield pool
    else:
        with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
            yield pool


def local_scheduler():
    """A class that no worker could import."""

    class FirstFit:
        def place(self, job, board):
            return next((m for m in board.machines if board.fits(job, m)), board.new_machine)

    return FirstFit


@pytest.mark.parametrize("shards", [3, 9])
def test_a_split_sweep_equals_the_whole(executor, shards):
    arguments = {"adversary": "x-root", "schedulers": [local_scheduler(), "solo"], "over": {"g": range(2, 6)}}
    whole, split = outplay.sweep(**arguments), outplay.sweep(**arguments, executor=executor, shards=shards)
    assert (split.json, split.svg) == (whole.json, whole.svg)


def test_a_split_hunt_equals_the_whole(executor):
    arguments = {"scheduler": local_scheduler(), "game": "interval", "g": 2, "jobs": 3, "games": 3000}
    whole, split = outplay.hunt(**arguments), outplay.hunt(**arguments, executor=executor, shards=2)
    assert (split.json, split.instance.jobs) == (whole.json, whole.instance.jobs)
    assert whole.ratio > 1.5


def test_an_exception_on_a_worker_arrives_with_its_traceback(executor):
    def broken(job, board):
        raise LookupError("mine")

    with pytest.raises(LookupError, match="mine") as caught:
        outplay.sweep("x-root", broken, over={"g": [2, 3]}, executor=executor, shards=2)
    assert "in broken" in "".join(traceback.format_exception(caught.value))


def test_both_dask_workers_play(dask, tmp_path):
    def signing(job, board):
        (tmp_path / str(os.getpid())).touch()
        return job.id

    outplay.sweep("x-root", signing, over={"g": range(2, 10)}, executor=dask.get_executor(), shards=8)
    assert {int(path.name) for path in tmp_path.iterdir()} == set(dask.run(os.getpid).values())


def test_a_function_of_a_main_module_with_no_file_travels():
    cell = """
import multiprocessing, outplay
from concurrent.futures import ProcessPoolExecutor
def solo(job, board):
    return job.id
with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
    print(outplay.sweep("x-root", solo, over={"g": [2]}, executor=pool, shards=1).points[0].online)
"""
    printed = subprocess.run([sys.executable, "-c", cell], capture_output=True, text=True, check=True).stdout
    assert printed.strip() == str(outplay.play("x-root", "solo", g=2).online)
