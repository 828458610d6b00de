"""Weights over the other small rings, and distances that a count or a collision finds."""

import statistics
from collections.abc import Iterator

import baseline
from harness import PEERS, Bench, Row, agree


def spelled(matrix: str, prime: int) -> str:
    """Rows of digits with each digit written as a polynomial in w, by its digits in base `prime`."""

    def element(digit: str) -> str:
        return "+".join(f"{int(digit) // prime**i % prime}*w^{i}" for i in range(3))

    return "".join(", ".join(map(element, row)) + "\n" for row in matrix.split())


def bench_small_fields(bench: Bench) -> Iterator[Row]:
    """Both run on one thread."""
    program = bench.compile(PEERS / "field_walk.c")
    for size, length, rows in ((3, 60, 20), (4, 50, 16)):
        matrix = baseline.random_matrix(rows, length, seed=1, modulus=size)
        peer = bench.run([program], stdin=f"{rows} {length} {size} {' '.join(''.join(matrix.split()))}")
        text = spelled(matrix, 2) if size == 4 else matrix
        ours = bench.ringhull("weights", "-", "--ring", f"GF({size})", "--threads", 1, stdin=text)
        agree("the weights", ours.record["distribution"], baseline.distribution(peer.text))
        yield Row(
            f"Weights of a random [{length},{rows}] code over GF({size})", ours, "field walk", peer.seconds, 3
        )


def bench_other_rings(bench: Bench) -> Iterator[Row]:
    """One thread. A word stands for those of its multiples that must have its weight."""
    for ring, size, multiples, length, rows, flags in (
        ("GF(5)", 5, 4, 40, 14, []),
        ("GF(7)", 7, 6, 36, 12, []),
        ("GF(8)", 8, 7, 32, 11, []),
        ("GF(9)", 9, 8, 30, 10, []),
        ("Z8", 8, 2, 32, 10, []),
        ("Z9", 9, 2, 30, 10, []),
        ("Z4", 4, 1, 32, 15, ["--enumerator", "complete"]),
    ):
        matrix = baseline.random_matrix(rows, length, seed=1, modulus=size)
        text = spelled(matrix, 2 + size % 2) if ring in ("GF(8)", "GF(9)") else matrix
        ours = bench.ringhull("weights", "-", "--ring", ring, "--threads", 1, *flags, stdin=text)
        counts = ours.record["terms" if flags else "distribution"]
        agree("the number of words", sum(int(count) for _, count in counts), size**rows)
        work = (
            f"{'Complete enumerator' if flags else 'Weights'} of a random [{length},{rows}] code over {ring}"
        )
        yield Row(work, ours, "", None, note=f"{ours.seconds * 1e9 * multiples / size**rows:.2f} ns a word")


def bench_low_rates(bench: Bench) -> Iterator[Row]:
    """A distance should take no longer than all weights."""
    for length, rows, flags in ((1000, 24, []), (200, 28, ["--method", "exhaustive"])):
        matrix = baseline.random_matrix(rows, length, seed=1, modulus=2)
        weights = bench.ringhull("weights", "-", "--ring", "GF(2)", stdin=matrix)
        ours = bench.ringhull("distance", "-", "--ring", "GF(2)", *flags, stdin=matrix)
        agree("the distance", ours.record["distance"], weights.record["distance"])
        work = f"`{' '.join(['distance', *flags])}` of a random binary [{length},{rows}] code"
        yield Row(work, ours, "our `weights`", weights.seconds, 1)


def bench_collisions(bench: Bench) -> Iterator[Row]:
    """Each of ten codes gets a sixteenth of the baseline walk, on one thread."""
    flags = ["--method", "information-sets", "--threads", 1, "--time-limit", baseline.seconds(bench, 28)]
    matrices = (baseline.random_matrix(256, 512, seed, modulus=2) for seed in range(10))
    runs = [
        bench.ringhull("distance", "-", "--ring", "GF(2)", *flags, stdin=it, once=True) for it in matrices
    ]
    mean = statistics.mean(run.record["upper"] for run in runs)
    yield Row(
        "Lightest word of a random binary [512,256] code", runs[0], "", None, note=f"mean weight {mean:.1f}"
    )
