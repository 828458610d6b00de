//! Each kernel against arithmetic on single entries.

use super::{Kernel, PackedRows};
use crate::random::Random;

fn random_rows(random: &mut Random, planes: usize, rows: usize, columns: usize) -> PackedRows {
    let mut matrix = PackedRows::zero(planes, 0, columns);
    for _ in 0..rows {
        let bound = if random.below(8) == 0 { 1 } else { 1 << planes };
        let entries: Vec<u32> = (0..columns).map(|_| random.below(bound) as u32).collect();
        matrix.push(&entries);
        assert_eq!(matrix.row(matrix.rows - 1), entries);
    }
    matrix
}

#[test]
fn products_match_the_definition() {
    let mut random = Random::new(1);
    for (rows, inner, columns) in [(3, 5, 7), (9, 64, 128), (20, 70, 129), (5, 131, 1100), (1100, 3, 1030)] {
        for planes in [1, 2] {
            let start = random_rows(&mut random, planes, rows, columns);
            let left = random_rows(&mut random, planes, rows, inner);
            let right = random_rows(&mut random, planes, inner, columns);
            let mut expected = PackedRows::zero(planes, 0, columns);
            for i in 0..rows {
                let mut sums = start.row(i);
                for k in 0..inner {
                    let factor = left.get(i, k);
                    sums.iter_mut()
                        .zip(right.row(k))
                        .for_each(|(a, b)| *a = (*a + factor * b) % (1 << planes));
                }
                expected.push(&sums);
            }
            for kernel in Kernel::available() {
                let mut sum = start.clone();
                sum.add_product_with(kernel, &left, &right, &crate::control::Control::new());
                assert!(sum == expected, "{kernel:?}, {planes} planes, {rows} x {inner} x {columns}");
            }
        }
    }
}

#[test]
fn clearing_a_column_subtracts_multiples_of_the_pivot_row() {
    let mut random = Random::new(2);
    for columns in [1, 64, 65, 128, 200] {
        for (planes, level) in [(1, 0), (2, 0), (2, 1)] {
            let mut start = random_rows(&mut random, planes, 37, columns);
            let (pivot, column) = (random.below(37) as usize, columns - 1);
            start.set(pivot, column, 1 << level);
            for kernel in Kernel::available() {
                let mut cleared = start.clone();
                cleared.clear_column_with(kernel, pivot, column, level);
                for (i, j) in (0..37).flat_map(|i| (0..columns).map(move |j| (i, j))) {
                    let factor = if i == pivot { 0 } else { start.get(i, column) >> level };
                    let expected = (16 + start.get(i, j) - factor * start.get(pivot, j)) % (1 << planes);
                    assert_eq!(cleared.get(i, j), expected, "{kernel:?}, {columns} columns, level {level}");
                }
            }
        }
    }
}

#[test]
fn transposition_moves_every_entry() {
    let mut random = Random::new(3);
    for (planes, rows, columns) in [(1, 0, 5), (2, 1, 1), (1, 64, 64), (2, 65, 130), (2, 200, 3)] {
        let matrix = random_rows(&mut random, planes, rows, columns);
        let transposed = matrix.transpose();
        assert!((0..rows).all(|i| (0..columns).all(|j| matrix.get(i, j) == transposed.get(j, i))));
        assert!(transposed.transpose() == matrix);
    }
}
