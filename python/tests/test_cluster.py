"""Searches on a real scheduler with worker processes, all on loopback."""

import asyncio
import os
import signal
import subprocess
import sys
import time

import distributed
import pytest

import ringhull
import ringhull._cluster

LENGTHS = range(3, 30, 2)
# With slices this short, each unit is a task.
DRIVER = f"""
import sys, time, distributed, ringhull, ringhull._cluster
ringhull._cluster.SLICE = ringhull._cluster.SLICE_TO_OVERHEAD = 0
def wait_to_be_killed(progress):
    if not progress.stage.startswith("length 3,"):
        print(flush=True)
        time.sleep(600)
client = distributed.Client(sys.argv[1])
ringhull.search({LENGTHS}, client=client, store="best.db", progress=wait_to_be_killed)
"""


@pytest.fixture(scope="module")
def client():
    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        cluster.get_client() as client,
    ):
        yield client


@pytest.fixture(scope="module")
def on_one_machine():
    return ringhull.search(LENGTHS)


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_a_killed_worker_loses_nothing(client, on_one_machine, command):
    pids, killed = client.run(os.getpid), []

    def kill_a_busy_worker(_):
        busy = [address for address, tasks in client.processing().items() if tasks]
        if busy and not killed:
            killed.append(pids[busy[0]])
            os.kill(killed[0], signal.SIGKILL)

    table = ringhull.search(LENGTHS, client=client, store="best.db", progress=kill_a_busy_worker)
    assert killed
    assert table == on_one_machine
    assert table.summary["complete"]
    assert [row["distance"] for row in command("store", "export", "best.db")] == table["distance"]


def test_a_task_that_dask_gives_up_is_sent_again(client, monkeypatch, tmp_path):
    def die_once(*arguments: object) -> str:
        if not (tmp_path / "died").exists():
            (tmp_path / "died").touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return ringhull._cluster._work(*arguments)

    monkeypatch.setattr(client.cluster.scheduler, "allowed_failures", 0)
    monkeypatch.setattr("ringhull._cluster._work", die_once)
    assert ringhull.search(7, client=client) == ringhull.search(7)
    assert (tmp_path / "died").exists()


def test_a_task_that_kills_every_worker_ends_the_search(client, monkeypatch):
    monkeypatch.setattr(client.cluster.scheduler, "allowed_failures", 0)
    monkeypatch.setattr("ringhull._cluster._work", lambda *_: os.kill(os.getpid(), signal.SIGKILL))
    monkeypatch.setattr("ringhull._cluster.MOST_LOSSES", 2)
    with pytest.raises(distributed.KilledWorker):
        ringhull.search(1, client=client)
    client.wait_for_workers(2)


def test_waiting_for_long_tasks_leaves_nothing_behind(client, monkeypatch):
    counts = []

    async def count_tasks() -> int:
        return len(asyncio.all_tasks())

    def watch(_: object) -> None:
        counts.append(client.sync(count_tasks))
        if len(counts) == 200:
            raise KeyboardInterrupt

    monkeypatch.setattr("ringhull._cluster.TICK", 0.001)
    with pytest.raises(ringhull.Interrupted):
        ringhull.search(199, type=(100, 0), client=client, progress=watch)
    assert counts[-1] - counts[0] < 50
    wait_until(lambda: not is_working(client))


def test_a_killed_driver_resumes(client, on_one_machine):
    with subprocess.Popen(
        [sys.executable, "-c", DRIVER, client.scheduler.address], stdout=subprocess.PIPE
    ) as driver:
        try:
            assert driver.stdout.readline()
        finally:
            driver.kill()
    saved = ringhull.read_store("best.db").summary
    assert 0 < saved["finished_units"] < saved["units"]
    assert ringhull.search(LENGTHS, client=client, store="best.db") == on_one_machine


def test_a_time_limit_gives_the_rows_so_far(client):
    table = ringhull.search([7, 255], client=client, time_limit=3)
    assert not table.summary["complete"]
    assert [row for row in table if row["length"] == 7] == list(ringhull.search(7))


def is_working(client):
    return any(client.run(lambda dask_worker: len(dask_worker.active_threads)).values())


def test_ctrl_c_frees_the_workers(client):
    def press_ctrl_c(_):
        if is_working(client):
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(ringhull.Interrupted) as caught:
        ringhull.search(199, type=(100, 0), client=client, progress=press_ctrl_c)
    assert not caught.value.partial.summary["complete"]
    wait_until(lambda: not is_working(client))


def test_a_classification_runs_on_workers(client):
    assert ringhull.classify(range(4, 6), client=client) == ringhull.classify(range(4, 6))
    assert ringhull.classify(12, self_dual=True, count=True, client=client).summary["classes"] == 58


def test_a_distance_and_weights_run_on_workers(client):
    code = ringhull.family("qr:47")
    spread, local = code.distance(client=client, confirm=True), code.distance(store="d.db", confirm=True)
    assert (spread.exact, spread.witness) == (code.distance().exact, local.witness)
    assert spread.confirmed_by == ringhull.read_store("d.db")[0]["confirmed_by"] is not None
    golay = ringhull.family("golay")
    assert golay.weight_distribution(client=client) == golay.weight_distribution()
    assert golay.complete_weight_enumerator(shard="1/2") is None
