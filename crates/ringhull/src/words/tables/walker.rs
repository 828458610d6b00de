//! Enumerates the heads, and compares each with its tails.

use super::collisions;
use super::multiples::RowMultiples;
use super::tails::Tails;
use crate::control::TaskQueue;
use crate::words::cost::{Caps, LIMB_COST, scan_cost};
use crate::words::monitor::PendingWork;
use crate::words::packing::Packing;
use crate::words::pass::{PassContext, Visit};

/// A thread takes at most about this many nanoseconds of work at a time, so that all threads end together.
const TASK_COST: f64 = 2e5;
/// Work is reported in batches of this size. Most tasks are much smaller than the largest.
const REPORT_COST: f64 = TASK_COST / 8.0;
/// Messages are dealt out to the shares in at least this many pieces for each, which evens out their sizes.
const PIECES_A_SHARE: f64 = 8.0;
/// Starting the scan of one head, in nanoseconds. It is used only to cut tasks and to measure progress.
const SCAN_START_COST: f64 = 5.0;

/// Visits at least the words of the pass that are within the limit. In the code itself, it leaves out the messages
/// whose first capped nonzero entry is not an orbit representative.
pub(in crate::words) fn walk<P: Packing>(context: PassContext, packing: &P, visit: Visit<P::Limb>) {
    let PassContext { alphabet, pass, coset, monitor, limit, slowdown, share } = context;
    let Some(rows) = monitor.try_step(|control| RowMultiples::new(context, packing, control)) else { return };
    if pass.collides {
        return collisions::walk(context, &rows, visit);
    }
    let top = rows.caps.last().map_or(0, |&cap| cap.min(pass.set.model.heaviest(alphabet)));
    let word_cost = scan_cost(rows.width) * slowdown;
    // Under a flat cap, the tails do not depend on the weight of the message.
    let shared = matches!(pass.caps, Caps::Flat(_)).then(|| Tails::new(&rows, top as usize, context));
    for weight in 0..=top as usize {
        if monitor.is_halted() || weight as u64 > limit() {
            return;
        }
        let own;
        let tails = match &shared {
            Some(tails) => tails,
            None => {
                own = Tails::new(&rows, weight, context);
                &own
            }
        };
        let orbit_size = coset.is_some().into();
        let root = Prefix { uncapped: 0, place: 0, left: weight, anchor_weight: 0, orbit_size };
        monitor.run_workers(root.cost(&rows, tails, word_cost) / share.count as f64, |queue| {
            let mut words = rows.origin.clone();
            words.resize(rows.stride * (rows.uncapped.len() + weight + 2), P::Limb::default());
            let mut walker = TableWalker {
                context,
                rows: &rows,
                tails,
                visit,
                weight,
                word_cost,
                queue,
                largest_piece: if share.count > 1 {
                    root.messages(&rows, tails) / (PIECES_A_SHARE * share.count as f64)
                } else {
                    f64::INFINITY
                },
                pieces: 0,
                image: vec![0; rows.width],
                hits: Vec::new(),
                limit: 0,
                work: PendingWork::new(monitor, REPORT_COST),
            };
            walker.split_into_shares(&mut words, root);
            walker.work.report();
        });
    }
}

/// The start of a message.
#[derive(Clone, Copy)]
struct Prefix {
    /// The number of uncapped rows that are chosen.
    uncapped: usize,
    /// The first capped row that is not chosen.
    place: usize,
    /// The weight that the rest of the message must have.
    left: usize,
    anchor_weight: usize,
    /// The number of scalar multiples that the word represents. It is 0 until a representative is chosen.
    orbit_size: u64,
}

impl Prefix {
    /// The number of messages that start with it.
    fn messages<P: Packing>(self, rows: &RowMultiples<P>, tails: &Tails<P>) -> f64 {
        rows.uncapped_counts[self.uncapped] * tails.count(self.left, self.place)
    }

    /// The cost of all messages that start with it.
    fn cost<P: Packing>(self, rows: &RowMultiples<P>, tails: &Tails<P>, word_cost: f64) -> f64 {
        let words = tails.count(self.left, self.place);
        let per_head = if words > 0.0 { SCAN_START_COST + LIMB_COST * rows.stride as f64 } else { 0.0 };
        rows.uncapped_counts[self.uncapped] * (words * word_cost + per_head)
    }
}

struct TableWalker<'a, P: Packing> {
    context: PassContext<'a>,
    rows: &'a RowMultiples<'a, P>,
    tails: &'a Tails<P>,
    visit: Visit<'a, P::Limb>,
    /// The weight of the messages.
    weight: usize,
    word_cost: f64,
    queue: TaskQueue<'a>,
    /// The most messages in a piece of a share, and the number of pieces so far.
    largest_piece: f64,
    pieces: u64,
    image: Vec<u64>,
    hits: Vec<usize>,
    /// A recent value of the context's limit.
    limit: u64,
    work: PendingWork<'a>,
}

/// In these methods, `words` starts with the encoded prefix, and has room for the longer prefixes.
impl<P: Packing> TableWalker<'_, P> {
    /// Whether the rest of the message is in a table. Tables hold all multiples, so the head must contain the orbit
    /// representative.
    #[inline]
    fn is_head(&self, prefix: Prefix) -> bool {
        prefix.left < self.tails.images.len()
            && prefix.uncapped == self.rows.uncapped.len()
            && (prefix.orbit_size > 0 || prefix.left == 0 || self.rows.per_place == 1)
    }

    /// Cuts the tree of prefixes into pieces, and does those of the share. No estimate of a cost may take part in
    /// this, because other machines do the other pieces.
    fn split_into_shares(&mut self, words: &mut [P::Limb], prefix: Prefix) {
        let has_children = prefix.left > 0 || prefix.uncapped < self.rows.uncapped.len();
        if has_children && prefix.messages(self.rows, self.tails) > self.largest_piece.max(1.0) {
            self.each_child(words, prefix, Self::split_into_shares);
        } else if self.context.share.takes_next(&mut self.pieces) {
            self.split_into_tasks(words, prefix);
        }
    }

    /// Cuts the tree of prefixes into tasks, and does those that this thread can claim.
    fn split_into_tasks(&mut self, words: &mut [P::Limb], prefix: Prefix) {
        let cost = prefix.cost(self.rows, self.tails, self.word_cost);
        if self.context.monitor.is_halted() || cost == 0.0 {
            return;
        }
        if cost > TASK_COST && !self.is_head(prefix) {
            self.each_child(words, prefix, Self::split_into_tasks);
        } else if self.queue.claim() {
            self.limit = (self.context.limit)();
            self.run(words, prefix);
            self.work.add(cost);
        }
    }

    #[inline(always)]
    fn run(&mut self, words: &mut [P::Limb], prefix: Prefix) {
        if self.is_head(prefix) { self.scan(words, prefix) } else { self.descend(words, prefix) }
    }

    fn descend(&mut self, words: &mut [P::Limb], prefix: Prefix) {
        if !self.context.monitor.is_halted() {
            self.each_child(
                words,
                prefix,
                #[inline(always)]
                |walker, words, prefix| walker.run(words, prefix),
            );
        }
    }

    #[inline(always)]
    fn each_child(
        &mut self,
        words: &mut [P::Limb],
        prefix: Prefix,
        go: impl Fn(&mut Self, &mut [P::Limb], Prefix),
    ) {
        let rows = self.rows;
        let tails = self.tails;
        let (word, below) = words.split_at_mut(rows.stride);
        if let Some(multiples) = rows.uncapped.get(prefix.uncapped) {
            for multiple in multiples {
                let mut child = Prefix { uncapped: prefix.uncapped + 1, ..prefix };
                if prefix.uncapped == 0 && self.context.pass.caps.is_anchored() {
                    child.anchor_weight = multiple.weight;
                    child.orbit_size = multiple.orbit_size;
                }
                rows.subtract(word, rows.word(multiple), below);
                go(self, below, child);
            }
            return;
        }
        for place in (prefix.place..tails.places).take_while(|&place| tails.count(prefix.left, place) > 0.0) {
            for multiple in rows.at_place(place) {
                let Some(left) = prefix.left.checked_sub(multiple.weight) else { continue };
                let orbit_size = if prefix.orbit_size > 0 { prefix.orbit_size } else { multiple.orbit_size };
                if orbit_size > 0 && (self.weight - left) as u64 <= rows.caps[place] {
                    rows.subtract(word, rows.word(multiple), below);
                    go(self, below, Prefix { place: place + 1, left, orbit_size, ..prefix });
                }
            }
        }
    }

    #[inline(always)]
    fn scan(&mut self, words: &mut [P::Limb], head: Prefix) {
        let rows = self.rows;
        let count = self.tails.count(head.left, head.place) as usize;
        let Some(spare) = self.limit.checked_sub((self.weight + head.anchor_weight) as u64) else { return };
        rows.packing.image(&words[rows.word_limbs..rows.stride], &mut self.image);
        let radius = spare.saturating_mul(rows.packing.stretch());
        self.tails.images[head.left].near(
            self.context.monitor.kernel,
            count,
            &self.image,
            radius,
            &mut self.hits,
        );
        if !self.hits.is_empty() {
            self.visit_hits(words, head);
        }
    }

    fn visit_hits(&mut self, words: &mut [P::Limb], head: Prefix) {
        let rows = self.rows;
        let (encoded_head, below) = words.split_at_mut(rows.stride);
        let word = &mut below[..rows.word_limbs];
        for hit in self.hits.drain(..).take_while(|_| !self.context.monitor.is_halted()) {
            rows.subtract(encoded_head, &self.tails.words[head.left][hit * rows.stride..], word);
            (self.visit)(word, head.orbit_size.max(1));
        }
        self.limit = (self.context.limit)();
    }
}
