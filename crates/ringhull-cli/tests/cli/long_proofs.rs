//! `distance` and `weights` with stores, shards and a second proof.

use serde_json::json;

use crate::run::{assert_record, assert_refused, run, stdout};

const CODE: &str = "ringhull list 38 --linear --type 15,3 --sample 1 --format json > code.json";

#[test]
fn shards_merge_into_the_result_of_one_run() {
    for job in [
        "weights code.json",
        "weights --family golay --enumerator symmetrized --dual",
        "distance code.json --confirm",
    ] {
        let shards =
            format!("for i in 1 2 3; do ringhull {job} --shard $i/3 --store $i.db > /dev/null; done");
        let results = format!(
            "ringhull {job} --store whole.db --format json; ringhull merge 3.db 1.db 2.db 1.db --format json"
        );
        let text = stdout(&format!("set -e; {CODE}; {shards}; {results}; ringhull {job} --format json"));
        let [whole, merged, plain] = Vec::from_iter(text.lines())[..] else { panic!("{text}") };
        assert_eq!(whole, merged);
        // With no store, another method may find another witness.
        assert_eq!(whole.split(r#""method""#).next(), plain.split(r#""method""#).next());
    }
}

#[test]
fn a_killed_job_resumes() {
    for job in ["distance --family qr:79 --extend", "weights --family qr:31 --enumerator complete"] {
        let job = format!("ringhull {job} --format json --store");
        let killed = format!(
            "for time in 0.3 0.6 0.9; do timeout -s KILL $time {job} a.db > /dev/null; done; {job} a.db"
        );
        assert_eq!(stdout(&killed), stdout(&format!("{job} b.db")));
    }
}

#[test]
fn a_missing_shard_gives_bounds_or_nothing() {
    assert_record("distance --family qr:47 --extend --shard 1/2", json!({ "distance": null, "upper": 18 }));
    let weights = run("ringhull weights --family golay --shard 1/2 --store a.db && ringhull merge a.db");
    assert!(weights.stdout.is_empty() && weights.stderr.contains("shards of 2: 2"), "{}", weights.stderr);
    assert_refused("weights --family golay --store a.db --time-limit 0", 3, "same command to resume");
}

#[test]
fn what_cannot_be_stored_is_refused() {
    let stored = "distance --family golay --store a.db > /dev/null; ringhull";
    assert_refused(&format!("{stored} distance --family qr:23 --store a.db"), 2, "its code is another");
    assert_refused(&format!("{stored} weights --family golay --store a.db"), 2, "it is a distance");
    assert_refused(&format!("{stored} store export a.db --proven"), 2, "no codes to choose from");
    assert_refused("distance --family golay --store a.db --method exhaustive", 2, "`weights` can");
    assert_refused("list 3 --format json | ringhull distance - --store a.db", 2, "for one code");
}

#[test]
fn a_second_proof_names_what_it_shares() {
    let expected = json!({ "distance": 18, "method": "residue-torsion", "confirmed": true });
    assert_record("distance --family qr:47 --extend --confirm", expected);
    assert_record(
        "distance --family qr:199 --confirm --time-limit 0.1",
        json!({ "distance": null, "confirmed": null }),
    );
}
