"""Classifications, alone and through stores."""

import pytest

import ringhull


def test_rows_hold_codes_with_their_groups():
    table = ringhull.classify(8, self_dual=True)
    assert (len(table), table.summary["total"], table.summary["mass_checked"]) == (11, 56583, True)
    assert table["group_order"] == [code.automorphism_group().order for code in table["code"]]


def test_counts_of_several_lengths_say_their_length():
    table = ringhull.classify(range(1, 5), lcd=True, count=True)
    sums = [sum(row["classes"] for row in table if row["length"] == length) for length in range(1, 5)]
    assert (sums, table.summary["complete"]) == ([2, 4, 10, 27], True)


def test_shards_merge_into_the_whole():
    parts = [ringhull.classify(7, "GF(3)", store=f"{i}.db", shard=(i, 2)) for i in (1, 2)]
    assert [part.summary["classes"] for part in parts] == [None, None]
    merged = ringhull.merge(["1.db", "2.db"])
    assert merged == ringhull.classify(7, "GF(3)")
    assert merged.summary["mass_checked"]


def test_a_time_limit_gives_no_count_and_a_hopeless_request_is_refused():
    assert ringhull.classify(10, count=True, time_limit=0.05).summary["classes"] is None
    with pytest.raises(ringhull.LimitError, match="mass formula implies"):
        ringhull.classify(20)
