//! Stored searches: stopping and resuming them, shards, and files that must not be touched.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use ringhull::Control;
use ringhull_report::store::{Plan, Store, run_task};
use rusqlite::Connection;
use serde_json::json;
use tempfile::TempDir;

use crate::run::{assert_record, assert_refused, records, run, stdout};
use crate::support::BINARY;

/// A folder that outlives one command line.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The path, quoted for the shell.
    fn file(&self, name: &str) -> String {
        format!("'{}'", self.path(name).display())
    }

    fn sql(&self, name: &str, statement: &str) {
        Connection::open(self.path(name)).unwrap().execute_batch(statement).unwrap();
    }
}

#[test]
fn a_search_killed_at_random_moments_ends_as_an_unbroken_one() {
    let (folder, search) = (Folder::new(), "search 3..35 --odd --by-hull-type");
    let started = Instant::now();
    let expected = records(search);
    // The moments are shares of the unbroken run's time, so that they fall within the work on any machine.
    let (whole, mut progress) = (started.elapsed(), Vec::new());
    for attempt in 0u32.. {
        let mut command = Command::new(BINARY);
        command.args(search.split(' ')).arg("--store").arg(folder.path("s.db"));
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        let mut hasher = DefaultHasher::new();
        attempt.hash(&mut hasher);
        std::thread::sleep(whole * (attempt + 1) * (hasher.finish() % 100) as u32 / 2500);
        stdout(&format!("kill -{} {}", if attempt % 4 == 3 { "INT" } else { "KILL" }, child.id()));
        assert!(matches!(child.wait().unwrap().code(), None | Some(0)));
        // Every other run has to recover from its predecessor's half-written transaction by itself.
        if let Some(Ok(store)) = (attempt % 2 == 0).then(|| Store::open(&folder.path("s.db"))) {
            let status = store.status().unwrap();
            if status.is_complete() {
                break;
            }
            progress.push(status.finished_units);
        }
        assert!(attempt < 200, "the search makes no progress");
    }
    assert!(progress.is_sorted() && progress.iter().any(|units| units.bits() > 0), "{progress:?}");
    assert_eq!(records(&format!("{search} --store {}", folder.file("s.db"))), expected);
}

#[test]
fn a_full_disk_loses_nothing() {
    let (folder, search) = (Folder::new(), "search 7..21 --odd");
    let store = folder.file("s.db");
    for kibibytes in [1, 20, 48, 64] {
        let run = run(&format!("trap '' XFSZ; ulimit -f {kibibytes}; ringhull {search} --store {store}"));
        assert!(
            run.status == 1 && run.stderr.contains("the same command resumes"),
            "{kibibytes}: {}",
            run.stderr
        );
    }
    assert!(!records(&format!("store export {store}")).is_empty());
    assert_eq!(records(&format!("{search} --store {store}")), records(search));
}

#[test]
fn processes_can_share_a_store_from_its_creation() {
    let search = "ringhull search 7..15 --format json";
    stdout(&format!(
        "set -e; {search} --store s.db > a & first=$!; {search} --store s.db --shard 1/2 > /dev/null & second=$!
         {search} --store s.db > b; wait $first; wait $second
         {search} > expected; cmp a expected; cmp b expected; ringhull store export s.db --format json | cmp - expected"
    ));
}

#[test]
fn merged_shards_equal_one_run() {
    for search in [
        "search 13..15",
        "search 31 --by-hull-type --sample 9 --seed 3",
        "search 14 --index 2 --sample 600",
        "search 8..10 --ring 'GF(9)' --defining-polynomial 'w^2+1' --hermitian --negacyclic",
        "search 6 --ring 'GF(2)[u]/(u^2)' --hull 'u(x^3+1)'",
    ] {
        let folder = Folder::new();
        let [a, b, c, all] = ["a", "b", "c", "all"].map(|name| folder.file(name));
        for (shard, store) in [(0, &c), (1, &a), (2, &b)] {
            records(&format!("{search} --shard {shard}/3 --store {store}"));
        }
        let expected = records(search);
        assert!(!expected.is_empty());
        assert_eq!(records(&format!("merge {c} {a} {b} {a} --store {all}")), expected, "{search}");
        assert_eq!(records(&format!("merge {b} {all} --store {b}")), expected, "{search}");
        let status = &records(&format!("store status {all}"))[0];
        assert_eq!((&status["complete"], &status["finished_units"]), (&json!(true), &status["units"]));
    }
}

#[test]
fn missing_shards_are_reported_and_a_run_fills_them_in() {
    let folder = Folder::new();
    let [a, b, all] = ["a", "b", "all"].map(|name| folder.file(name));
    records(&format!("search 21 --shard 1/6 --store {a}"));
    records(&format!("search 21 --shard 3/6 --store {b}"));
    let merged = run(&format!("ringhull merge {a} {b} {b} --store {all}"));
    assert!(merged.status == 0 && merged.stderr.contains("shards of 6: 2,4-6"), "{}", merged.stderr);
    assert_record(&format!("store status {all}"), json!({"complete": false, "missing_shards": [2, 4, 5, 6]}));
    assert_eq!(records(&format!("search 21 --store {all}")), records("search 21"));
}

#[test]
fn a_type_is_proven_only_when_all_its_units_are_finished() {
    let folder = Folder::new();
    let search = format!("search 127 --type 0,21 --store {}", folder.file("s"));
    assert_record(&format!("{search} --shard 1/2"), json!({"proven": false}));
    assert!(records(&format!("store export {} --proven", folder.file("s"))).is_empty());
    assert_record(&format!("{search} --shard 2/2"), json!({"proven": true, "distance": 96}));
}

#[test]
fn tasks_give_what_one_run_gives_in_any_order_and_more_than_once() {
    let (plan, control) =
        (Plan::from_json(r#"{"lengths": [15], "hull_dimension": 4}"#).unwrap(), Control::new());
    assert_eq!(Plan::from_json(&plan.to_json()).unwrap(), plan);
    let [mut whole, driver] = [(); 2].map(|()| Store::create(None, plan.clone()).unwrap());
    assert!(whole.run(None, None, &control, |_, _| Ok(())).unwrap());
    loop {
        let mut units: Vec<u64> = driver.pending(15, None).unwrap().collect();
        units.reverse();
        let task = driver.task(15, &units).unwrap();
        let result = run_task(&task, Duration::ZERO, &control).unwrap();
        assert!(driver.absorb(&task).is_err());
        assert_eq!([(); 2].map(|()| driver.absorb(&result).unwrap()), [&units[..1], &units[..1]]);
        if units.len() == 1 {
            break;
        }
    }
    let rows = |store: &Store| -> Vec<_> {
        store.rows(15).unwrap().into_iter().map(|row| (row.best, row.proven)).collect()
    };
    assert_eq!(rows(&driver), rows(&whole));
    assert!(Plan::from_json(r#"{"lengths": [15], "self-dual": true}"#).is_err());
}

#[test]
fn what_is_no_store_of_this_search_is_refused_and_untouched() {
    let folder = Folder::new();
    for name in ["good", "other", "newer", "cut", "edited"] {
        records(&format!(
            "search 7 {} --store {}",
            if name == "other" { "--lcd" } else { "" },
            folder.file(name)
        ));
    }
    folder.sql("newer", "PRAGMA user_version = 3");
    folder.sql("edited", "UPDATE best SET distance = distance + 1");
    folder.sql("foreign", "CREATE TABLE notes (text)");
    fs::write(folder.path("cut"), &fs::read(folder.path("cut")).unwrap()[..5000]).unwrap();
    fs::write(folder.path("text"), "n,k1,k2\n7,3,1\n").unwrap();
    fs::write(folder.path("byte"), "\n").unwrap();
    let no_store = "not a ringhull store";
    for (name, words) in [
        ("other", "lcd is true, not unset"),
        ("newer", "format 3"),
        ("cut", "damaged"),
        ("edited", "damaged"),
        ("foreign", no_store),
        ("text", no_store),
        ("byte", no_store),
    ] {
        let (before, file, good) =
            (fs::read(folder.path(name)).unwrap(), folder.file(name), folder.file("good"));
        assert_refused(&format!("search 7 --store {file}"), 2, words);
        assert_refused(&format!("merge {good} --store {file}"), 2, words);
        assert_refused(&format!("merge {good} {file} --store {}", folder.file("new")), 2, words);
        assert!(fs::read(folder.path(name)).unwrap() == before, "{name}");
    }
    assert_refused(&format!("search 7 --store {}", folder.file("")), 2, no_store);
    assert_refused(&format!("search 7 --store {}", folder.file("nowhere/s.db")), 1, "folder");
    assert_refused(&format!("store export {}", folder.file("new")), 1, "cannot open");
    assert_refused(&format!("search 7 --twist 2 --store {}", folder.file("new")), 2, "unit");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 8);
    stdout("ringhull search 7 --store :memory: && touch empty && ringhull merge :memory: --store empty");
}

#[test]
fn a_query_keeps_the_rows_asked_for() {
    let folder = Folder::new();
    let all = records(&format!("search 7..9 --store {}", folder.file("s")));
    let query = |filters: &str| records(&format!("store query {} {filters}", folder.file("s")));
    let wanted = |row: &&serde_json::Value| row["length"] != 9 && row["distance"].as_u64() >= Some(6);
    assert_eq!(
        query("--length 7..8 --min-distance 6 --proven"),
        all.iter().filter(wanted).cloned().collect::<Vec<_>>()
    );
    let [found] = &query("-n 7 --type 4,0 --dimension 8 --hull-type 3,0")[..] else { panic!("not one row") };
    assert_eq!(found["distance"], 4);
}

/// The file is what the first release wrote for shard 1/2. It is never to be made again.
#[test]
fn a_store_of_format_1_opens_and_resumes() {
    let (folder, search) = (Folder::new(), "search 7..10 --self-orthogonal");
    for name in ["same", "recut"] {
        fs::write(folder.path(name), include_bytes!("../data/format-1.db")).unwrap();
    }
    let status = json!({"format": 1, "lengths": [7, 8, 9, 10], "codes": 23, "missing_shards": [2]});
    assert_record(&format!("store status {}", folder.file("same")), status);
    let code = json!({"distance": 6, "proven": true, "generators": [[1, 1, 3, 2, 1]]});
    assert_record(&format!("store export {} -n 7 --type 3,0", folder.file("same")), code);
    // As if a release with other units had written it: were they trusted, those of shard 2 would be skipped.
    folder.sql("recut", "UPDATE lengths SET layout = 0; UPDATE finished SET unit = 1 - unit WHERE unit < 2");
    // Witnesses are left out, since another release may find others.
    let rows = |arguments: &str| -> Vec<_> {
        records(arguments)
            .iter()
            .map(|row| ["length", "type", "distance", "proven"].map(|key| row[key].clone()))
            .collect()
    };
    for name in ["same", "recut"] {
        assert_eq!(rows(&format!("{search} --store {}", folder.file(name))), rows(search), "{name}");
    }
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn processes_share_a_store_on_a_file_system_without_locks() {
    let search = "ringhull search 3..21 --odd --format csv";
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/no_locks.c");
    // Lustre gives the first error, and NFS the second.
    for refusal in ["ENOSYS", "ENOLCK"] {
        let found = stdout(&format!(
            "set -e; cc -shared -fPIC -DREFUSAL={refusal} '{source}' -o no_locks.so; export LD_PRELOAD=$PWD/no_locks.so
             mkdir stores; {search} --shard 1/2 --store stores/s.db > /dev/null &
             {search} --shard 2/2 --store stores/s.db > /dev/null; wait $!
             ringhull store export stores/s.db --format csv; ls -A stores"
        ));
        assert_eq!(found, stdout(search) + "s.db\n", "{refusal}");
    }
}
