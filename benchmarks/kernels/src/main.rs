//! The library's kernels with their tests, and a fixed piece of work for each, whose instructions can be counted.
//!
//! The arguments are the name of the work and the number of times to do it.

#![allow(dead_code, unused_imports, reason = "the rest of the library is left out")]

#[path = "../../../crates/ringhull/src/control/mod.rs"]
mod control;
#[path = "../../../crates/ringhull/src/error.rs"]
mod error;
#[path = "../../../crates/ringhull/src/kernel/mod.rs"]
mod kernel;
#[path = "../../../crates/ringhull/src/random.rs"]
mod random;

use std::hint::black_box;

use kernel::{BitStrings, ByteHistogram, Kernel, coset_histogram};

/// Each piece of work weighs two to this power of words.
const BITS: usize = 16;

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let (kernel, mut random) = (Kernel::current(), random::Random::new(1));
    let mut words = |count: usize| Vec::from_iter((0..count).map(|_| random.next_u64()));
    let times = 0..arguments[2].parse().expect("a number of times");
    match arguments[1].as_str() {
        name @ ("histogram-64" | "histogram-128") => {
            let (length, mut counts) = (if name.ends_with("64") { 64 } else { 128 }, [0; 129]);
            let (offset, rows) = (words(length / 64), words(BITS * length / 64));
            times.for_each(|_: u32| coset_histogram(kernel, length, &offset, &rows, black_box(&mut counts)));
        }
        "bytes" => {
            let (bytes, mut histogram) = (
                Vec::from_iter(words(1 << 13).iter().map(|it| (it >> 16).count_ones() as u8)),
                ByteHistogram::new(),
            );
            times.for_each(|_| {
                (0..1 << (BITS - 13)).for_each(|_| black_box(&mut histogram).add(kernel, &bytes))
            });
        }
        name @ ("scan" | "filter") => {
            let (mut table, mut hits) = (BitStrings::with_capacity(1, 0), Vec::new());
            words(1 << 10).iter().for_each(|&word| table.push(&[word]));
            if name == "filter" {
                table.use_filter(kernel, 64);
            }
            let centres = words(1 << (BITS - 10));
            times.for_each(|_| {
                centres
                    .iter()
                    .for_each(|&centre| table.near(kernel, 1 << 10, &[centre], 7, black_box(&mut hits)))
            });
        }
        other => panic!("there is no work `{other}`"),
    }
}
