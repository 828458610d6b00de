//! The walk for the Hamming metric over large fields. Its cost does not grow with the field.
//!
//! A lightest word has a minimal support. So if its message has `t` nonzero entries, it is the only combination of
//! those `t` rows, up to a factor, that vanishes on its zeros. This walk chooses the rows, and then `t - 1` columns
//! to be zero, whereas the other walks choose the coefficients. It meets only words of minimal support.

use super::monitor::PendingWork;
use super::pass::{PassContext, REPORT_COST, Visit};
use crate::control::TaskQueue;
use crate::ring::Element;

pub(super) fn walk(context: PassContext, visit: Visit<Element>) {
    let PassContext { pass, monitor, .. } = context;
    let others: Vec<usize> =
        (0..pass.set.length()).filter(|column| !pass.set.pivots.contains(column)).collect();
    monitor.run_workers(pass.cost, |queue| {
        let mut walker = MinimalWalker {
            context,
            visit,
            others: &others,
            queue,
            passed: 0,
            chosen: Vec::new(),
            nonzero: Vec::new(),
            work: PendingWork::new(monitor, REPORT_COST),
        };
        walker.choose_rows(0, 0);
        walker.work.report();
    });
}

struct MinimalWalker<'a> {
    context: PassContext<'a>,
    visit: Visit<'a, Element>,
    /// The columns that are not pivots.
    others: &'a [usize],
    queue: TaskQueue<'a>,
    /// The number of tasks that were reached, in any share.
    passed: u64,
    /// The rows in the support of the message, one after another.
    chosen: Vec<Element>,
    /// The columns in which the word must not be zero, so that it is not met twice.
    nonzero: Vec<usize>,
    work: PendingWork<'a>,
}

impl MinimalWalker<'_> {
    /// Adds each row from `first` on to the chosen rows, of which `weight` count towards the caps.
    fn choose_rows(&mut self, first: usize, weight: u64) {
        let PassContext { pass, monitor, .. } = self.context;
        let set = &*pass.set;
        let is_anchor = first == 0 && pass.caps.is_anchored();
        for row in first..if is_anchor { 1 } else { set.pivots.len() } {
            let weight = weight + u64::from(set.is_capped[set.pivots[row]] && !is_anchor);
            if weight > pass.caps.at(row) || monitor.is_halted() {
                continue;
            }
            self.chosen.extend(set.rows.row(row));
            self.nonzero.push(set.pivots[row]);
            if self.context.share.takes_next(&mut self.passed) && self.queue.claim() {
                self.choose_zeros(&self.chosen.clone(), self.others);
            }
            self.choose_rows(row + 1, weight);
            self.nonzero.pop();
            self.chosen.truncate(self.chosen.len() - set.length());
        }
    }

    /// Reduces the span of `rows` to one word, in every possible way, by requiring zeros among `columns`.
    fn choose_zeros(&mut self, rows: &[Element], columns: &[usize]) {
        let PassContext { alphabet, pass, monitor, limit, .. } = self.context;
        let ring = &alphabet.ring;
        let length = pass.set.length();
        self.work.add(pass.set.model.node_cost());
        if rows.len() == length {
            if self.nonzero.iter().all(|&column| rows[column] != 0) {
                (self.visit)(rows, alphabet.orbit_size(1));
            }
            return;
        }
        let nonzero_before = self.nonzero.len();
        // Enough columns must remain for the zeros after this one.
        let candidates = (columns.len() + 2).saturating_sub(rows.len() / length);
        let mut fewer = Vec::with_capacity(rows.len() - length);
        for (i, &column) in columns.iter().enumerate().take(candidates) {
            if self.nonzero.len() as u64 > limit() || monitor.is_halted() {
                break;
            }
            let Some(top) = rows.chunks(length).position(|row| row[column] != 0) else { continue };
            let pivot = &rows[top * length..][..length];
            fewer.clear();
            for (_, row) in rows.chunks(length).enumerate().filter(|&(other, _)| other != top) {
                let cross = |(&a, &b)| ring.sub(ring.mul(a, pivot[column]), ring.mul(b, row[column]));
                fewer.extend(row.iter().zip(pivot).map(cross));
            }
            self.choose_zeros(&fewer, &columns[i + 1..]);
            self.nonzero.push(column);
        }
        self.nonzero.truncate(nonzero_before);
    }
}
