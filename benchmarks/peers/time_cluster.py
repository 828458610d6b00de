"""Run one search on two threads and on two Dask workers, and print the times and whether they agree."""

import json
import sys
import time

import dask
import distributed

import ringhull


def main(lengths: list[int]) -> None:
    """The workers are started before the clock is."""
    started = time.perf_counter()
    local = ringhull.search(lengths, threads=2, store="local.db")
    threads = time.perf_counter() - started
    # As docs/cluster.md advises.
    dask.config.set({"distributed.worker.profile.enabled": False})
    with distributed.Client(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as client:
        started = time.perf_counter()
        spread = ringhull.search(lengths, client=client, store="spread.db")
        workers = time.perf_counter() - started
    print(json.dumps({"lengths": lengths, "threads": threads, "workers": workers, "equal": spread == local}))


if __name__ == "__main__":
    main([int(length) for length in sys.argv[1:]])
