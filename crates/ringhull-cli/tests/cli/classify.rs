//! `classify`, with its stores and shards.

use serde_json::json;

use crate::run::{assert_record, assert_refused, records, run, stdout};

#[test]
fn counts_have_rows_and_a_mass_check() {
    let expected = json!({ "classes": "1362", "total": "14794752", "complete": true, "mass_checked": true });
    assert_record("classify 7 --type 2,1 --hull-type 0,1 --count", expected);
    assert_record(
        "classify 7 --type 2,1 --min-distance 4 --count",
        json!({ "classes": "666", "mass_checked": false }),
    );
    assert_record("classify 3 --ring Z5 --count", json!({ "equivalence": "orthogonal" }));
    let rows = json!([{ "type": [4], "hull_type": [4], "distance": 4, "classes": "1", "total": "30" }]);
    assert_record("classify 8 --ring Z2 --dimension 4 --optimal --count", json!({ "rows": rows }));
}

#[test]
fn the_listed_codes_are_read_back_as_different_classes() {
    assert_eq!(records("classify 5 --format json | ringhull classes -").len(), 683);
    let verdicts = records("classify 5 --min-distance 1 --format csv | ringhull check -");
    assert!(verdicts.len() == 682 && verdicts.iter().all(|verdict| verdict["status"] == "confirmed"));
}

#[test]
fn bad_and_hopeless_requests_are_refused() {
    assert_refused("classify 13", 3, "at least 8.71e12 classes");
    assert_refused("classify 3..40 --ring Z8", 3, "classes, past the limit");
    assert_refused("classify 30 --min-distance 3", 3, "e94 classes");
    assert_refused("classify 300 --type 1,0", 3, "limit of 256");
    assert_refused("classify 60 --ring Z2 --dimension 30 --optimal", 3, "2^26 words");
    assert_refused("classify 4 --ring Z5 --equivalence monomial --lcd", 2, "changes hulls");
    assert_refused("classify 4 --ring Z8 --metric lee", 2, "signed equivalence");
    assert_refused("classify 4 --ring Z3 --type-ii", 2, "Type II");
    assert_refused("classify 4 --ring Z8 --type-ii", 2, "does not keep Type II");
    assert_refused("classify 4 --negacyclic", 2, "no twist");
    assert_refused("classify 3 --hull 2", 2, "--hull-type");
}

#[test]
fn an_incomplete_run_gives_only_a_bound() {
    for flags in ["6 --shard 1/3", "10 --time-limit 0.1", "10 --time-limit 0"] {
        assert_record(
            &format!("classify {flags} --count"),
            json!({ "classes": null, "total": null, "complete": false, "mass_checked": false }),
        );
    }
    assert!(run("ringhull classify 5 --shard 1/2").stderr.contains("not complete"));
}

#[test]
fn shards_and_stores_give_the_result_of_one_run() {
    for job in ["4..6", "5..6 --count", "12 --self-dual", "6 --lcd --optimal"] {
        let shards = format!(
            "for i in 1 2 3 3; do ringhull classify {job} --shard $i/3 --store $i.db > /dev/null; done"
        );
        let whole = stdout(&format!("ringhull classify {job} --format json"));
        let merged = "ringhull merge 1.db 2.db 3.db 1.db --store all.db --format json";
        assert_eq!(
            stdout(&format!("{shards}; {merged}; ringhull store export all.db --format json")),
            whole.repeat(2)
        );
        assert_eq!(stdout(&format!("{shards}; ringhull classify {job} --store 2.db --format json")), whole);
    }
    let stored = "classify 5 --store s.db > /dev/null; ringhull";
    assert_eq!(records(&format!("{stored} store export s.db --type 1,0 --min-distance 5")).len(), 4);
    assert_record(
        &format!("{stored} store status s.db"),
        json!({ "format": 2, "job": "classification", "complete": true }),
    );
    assert_refused(&format!("{stored} classify 5 --count --store s.db"), 2, "its count is unset");
    assert_refused(&format!("{stored} search 5 --store s.db"), 2, "it is a classification");
}

#[test]
fn a_killed_run_resumes() {
    let job = "ringhull classify 7 --store s.db --format json";
    let killed = format!("for time in 0.4 0.8 1.2; do timeout -s KILL $time {job} > /dev/null; done; {job}");
    assert!(stdout(&killed) == stdout("ringhull classify 7 --format json"));
}

#[test]
fn a_store_that_lost_a_class_fails_the_mass_check() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("s.db");
    stdout(&format!("ringhull classify 4 --count --store {}", path.display()));
    let mut bytes = std::fs::read(&path).unwrap();
    let total = bytes.windows(12).position(|it| it == br#""total":"64""#).unwrap();
    bytes[total + 10] = b'3';
    std::fs::write(&path, bytes).unwrap();
    assert_refused(&format!("store export {}", path.display()), 1, "the mass check failed");
}
