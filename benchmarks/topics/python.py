"""What Python and Dask add."""

from collections.abc import Iterator
from dataclasses import replace

from harness import Bench, Row, agree
from installed import run_script

LENGTHS = ["63", "65", "69", "73", "75", "77", "81", "85", "87", "91", "99"]


def bench_calls(bench: Bench) -> Iterator[Row]:
    """Whole calls, the Rust work included, against ten empty calls."""
    run = run_script(bench, "time_calls.py")
    times = run.record
    empty = times.pop("empty()")
    for call, seconds in times.items():
        ours = replace(run, seconds=seconds * 1e6)
        yield Row(
            f"A million of `{call}` on the octacode", ours, "an empty Python function", empty * 1e6, bar=0.1
        )


def bench_cluster(bench: Bench) -> Iterator[Row]:
    """The workers are started before the clock is. Both runs write a store."""
    run = run_script(bench, "time_cluster.py", LENGTHS, dask=True)
    agree("the equality of the two tables", run.record["equal"], True)
    ours, work = replace(run, seconds=run.record["workers"]), f"`search({run.record['lengths']})`"
    yield Row(
        f"{work} on two Dask workers of one thread", ours, "two threads", run.record["threads"], bar=0.834
    )
