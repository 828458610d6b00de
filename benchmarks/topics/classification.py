"""Classifications, in units of the baseline walk over 2^32 words."""

from collections.abc import Iterator

from topics.search import in_units

from harness import Bench, Row, agree

MOST_MIB = 1024


def bench_counts(bench: Bench) -> Iterator[Row]:
    """Each run makes its mass check."""
    for arguments, classes, units in (
        ("7", 29002, 0.2),
        ("9 --lcd", 200476, 5),
        ("19 --self-dual", 16391, 0.5),
        ("20 --self-dual", 183948, 10),
        ("13 --ring GF(2)", 98854, 0.5),
        ("32 --ring GF(2) --self-dual", 3295, 2),
        ("10 --ring GF(3)", 11011, 0.2),
    ):
        counted = bench.ringhull("classify", *arguments.split(), "--count")
        agree(
            "the classes", (counted.record["classes"], counted.record["mass_checked"]), (str(classes), True)
        )
        yield in_units(bench, f"`classify {arguments} --count`", counted, units, MOST_MIB)
        listed = bench.ringhull("classify", *arguments.split(), once=True)
        agree("the listed classes", len(listed.text.splitlines()), classes)
        yield in_units(bench, f"`classify {arguments}`", listed, units, MOST_MIB)
