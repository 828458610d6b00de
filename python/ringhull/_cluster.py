"""Spreads the units of a job over the workers of a Dask cluster.

Only the driver touches the store. A task is text: some units of one length, and the codes to beat. It is
made just before it is sent, so that it prunes with all that is known.
"""

import itertools
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ._progress import Display, Progress
from ._ringhull import _run_task, _Store

try:
    import distributed
except ImportError:
    raise ImportError("a job with a client needs Dask: pip install 'ringhull[cluster]'") from None

# A task starts no new unit after this many seconds: long beside a round trip, and little to lose.
SLICE = 1.0
# Reading and writing the codes to beat takes longer where there are many. A slice is at least this many
# times what the driver spends on a task, and more on a large cluster, so that the driver keeps up.
SLICE_TO_OVERHEAD = 60
THREADS_AT_HALF_LOAD = 30
LONGEST_SLICE = 300.0
# Units take from microseconds to seconds, so a task gets many, and hands back those it does not reach.
MOST_UNITS = 2048
TICK = 0.25
GRACE = 0.8
# Dask gives a task up when a few workers have died under it. Pre-emption does that by chance, so the task is
# sent again. If that happens this often to one unit, the unit itself is the likely cause.
MOST_LOSSES = 25


class _CancelledError(Exception):
    """The driver no longer wants this task."""


def _work(task: str, slice_seconds: float, time_limit: float | None, threads: int) -> str:
    worker = distributed.get_worker()
    key = worker.get_current_task()

    def stop_if_cancelled(_: Progress) -> None:
        # Dask cannot stop a running task, and one unit of a long length can take hours.
        if getattr(worker.state.tasks.get(key), "state", None) == "cancelled":
            raise _CancelledError

    return _run_task(task, slice_seconds, time_limit, threads, stop_if_cancelled)


@dataclass
class _Length:
    """The units of one length that no worker has."""

    length: int
    unread: Iterator[tuple[int, int]]
    # The group of each unit.
    waiting: dict[int, int] = field(default_factory=dict)
    tasks_out: int = 0
    seconds_spent: float = 0
    # The driver's time for the last result.
    overhead: float = 0

    def has_units(self, wanted: int) -> bool:
        self.waiting.update(itertools.islice(self.unread, max(0, wanted - len(self.waiting))))
        return bool(self.waiting)

    def own_units(self, slot: int, slots: int) -> list[int]:
        """Those of the groups that go to one slot. A worker keeps its slot, and so what it knows of them."""
        self.has_units(slots * MOST_UNITS)
        return sorted(unit for unit, group in self.waiting.items() if group % slots == slot)

    def take(self, slot: int, slots: int) -> dict[int, int]:
        """The slot's own units, or else a fair part of the others. Each worker keeps to their order."""
        units = self.own_units(slot, slots) or sorted(self.waiting)[:: slots - self.tasks_out]
        self.tasks_out += 1
        return {unit: self.waiting.pop(unit) for unit in units[:MOST_UNITS]}

    def give_back(self, units: dict[int, int], seconds: float) -> None:
        self.tasks_out -= 1
        self.seconds_spent += seconds
        self.waiting |= units


class _Task(NamedTuple):
    length: _Length
    units: dict[int, int]
    slot: int
    sent: float


class _Driver:
    def __init__(self, store: _Store, client: Any, time_limit: float | None, threads: int) -> None:
        self.store, self.client, self.threads = store, client, threads
        self.deadline = None if time_limit is None else time.monotonic() + time_limit
        self.lengths = [_Length(length, store.pending(length)) for length in store.lengths()]
        self.running: dict[Any, _Task] = {}
        self.finished_units = 0
        # `distributed.wait` would leave an asyncio task behind for each future, each time that it timed out.
        self.task_ended = threading.Event()
        # How often Dask gave a task up, by its length and first unit.
        self.losses: Counter[tuple[int, int]] = Counter()

    def time_left(self) -> float | None:
        return None if self.deadline is None else max(0.0, self.deadline - time.monotonic())

    def submit(self, slots: int) -> None:
        """Give every idle thread of the cluster a task."""
        while len(self.running) < slots and (left := self.time_left()) != 0:
            ready = [length for length in self.lengths if length.has_units(1)]
            if not ready:
                return
            slot = min(set(range(slots)) - {task.slot for task in self.running.values()})
            if left is None:
                chosen = next((length for length in ready if length.own_units(slot, slots)), ready[0])
            else:
                # The lengths take turns, so that a hard one does not starve the rest.
                chosen = min(ready, key=lambda it: (it.tasks_out, it.seconds_spent))
            limit = None if left is None else left * min(1.0, slots / len(ready))
            units = chosen.take(slot, slots)
            slice_seconds = chosen.overhead * SLICE_TO_OVERHEAD * max(1, slots / THREADS_AT_HALF_LOAD)
            arguments = (min(max(SLICE, slice_seconds), LONGEST_SLICE), limit, self.threads)
            task = self.store.task(chosen.length, list(units))
            future = self.client.submit(_work, task, *arguments, pure=False)
            self.running[future] = _Task(chosen, units, slot, time.monotonic())
            future.add_done_callback(lambda _: self.task_ended.set())

    def is_over(self) -> bool:
        """Tasks stop at the deadline by themselves, so those still out after it never started."""
        return not self.running or (self.deadline is not None and time.monotonic() > self.deadline + GRACE)

    def collect(self) -> None:
        """Save the results that come within a tick."""
        self.task_ended.wait(TICK)
        self.task_ended.clear()
        for future in [future for future in self.running if future.done()]:
            length, units, _, sent = self.running.pop(future)
            try:
                result = future.result()
            except distributed.KilledWorker:
                self.losses[length.length, min(units)] += 1
                if self.losses[length.length, min(units)] >= MOST_LOSSES:
                    raise
                length.give_back(units, time.monotonic() - sent)
                continue
            started = time.monotonic()
            finished = set(self.store.absorb(result))
            length.overhead = time.monotonic() - started
            left = {unit: group for unit, group in units.items() if unit not in finished}
            length.give_back(left, time.monotonic() - sent)
            self.finished_units += len(finished)


def run(
    store: _Store,
    client: Any,
    time_limit: float | None,
    threads: int,
    progress: bool | Callable[[Progress], object] | None,
) -> None:
    """Run the units that the store lacks."""
    if not isinstance(client, distributed.Client):
        raise TypeError(f"expected a distributed.Client for client, not {type(client).__name__}")
    driver, display = _Driver(store, client, time_limit, threads), Display(progress)
    try:
        while True:
            slots = sum(client.nthreads().values())
            # With no workers yet, as while Slurm starts them, one task waits for the first.
            driver.submit(max(1, slots))
            if driver.is_over():
                return
            length = min(task.length.length for task in driver.running.values())
            stage = f"length {length}, {driver.finished_units} units finished, {slots} threads"
            display.update(stage, None, driver.time_left(), None)
            driver.collect()
    finally:
        display.close()
        client.cancel(list(driver.running))
