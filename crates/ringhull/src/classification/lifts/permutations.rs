//! Permutations of a few points, and small sets of generators for their groups.

use crate::error::{Error, Result};

pub(in crate::classification) const MAX_DEGREE: usize = 32;

/// The image of each point.
pub(super) type Permutation = [u8; MAX_DEGREE];

pub(super) fn identity() -> Permutation {
    std::array::from_fn(|point| point as u8)
}

/// The map `a ∘ b`. Lifts are pulled back, so on them `a` acts first.
pub(super) fn product(a: &Permutation, b: &Permutation) -> Permutation {
    b.map(|point| a[usize::from(point) % MAX_DEGREE])
}

pub(super) fn inverse(map: &Permutation) -> Permutation {
    let mut inverse = *map;
    (0..).zip(map).for_each(|(point, &image)| inverse[usize::from(image) % MAX_DEGREE] = point);
    inverse
}

#[derive(Clone)]
pub(super) struct Group {
    pub generators: Vec<Permutation>,
    pub order: u128,
}

/// The stabilizer in a group of the points before one.
#[derive(Clone, Default)]
struct Link {
    generators: Vec<Permutation>,
    /// For each other image of that point, a member that gives it, with its inverse.
    transversal: Vec<[Permutation; 2]>,
}

/// A stabilizer chain (Sims, 1970; Knuth, 1991).
struct Chain([Link; MAX_DEGREE]);

impl Chain {
    /// A member of the coset of `map` that fixes the point, if the point's image is in the known orbit.
    fn divide(&self, point: usize, map: &Permutation) -> Option<Permutation> {
        if usize::from(map[point]) == point {
            return Some(*map);
        }
        self.0[point].transversal.iter().find(|it| it[0][point] == map[point]).map(|it| product(&it[1], map))
    }

    /// Adds a map that fixes the points before this one. It returns whether the map was new.
    fn insert(&mut self, point: usize, map: Permutation) -> bool {
        if (point..MAX_DEGREE).try_fold(map, |rest, point| self.divide(point, &rest)).is_some() {
            return false;
        }
        self.0[point].generators.push(map);
        let known = self.0[point].transversal.iter().map(|it| product(&map, &it[0]));
        let mut pending: Vec<_> = known.chain([map]).collect();
        while let Some(member) = pending.pop() {
            if let Some(rest) = self.divide(point, &member) {
                self.insert(point + 1, rest);
            } else {
                self.0[point].transversal.push([member, inverse(&member)]);
                pending.extend(self.0[point].generators.iter().map(|generator| product(generator, &member)));
            }
        }
        true
    }
}

impl Group {
    /// The group of this order that some maps generate. It reads no more of them than it needs.
    pub fn with_order(order: u128, mut maps: impl Iterator<Item = Permutation>) -> Result<Self> {
        let mut group = Self { generators: Vec::new(), order: 1 };
        let mut chain = None;
        while let Some(map) = (group.order < order).then(|| maps.next()).flatten() {
            let chain = chain.get_or_insert_with(|| Chain(Default::default()));
            if chain.insert(0, map) {
                group.generators.push(map);
                group.order = chain.0.iter().map(|link| link.transversal.len() as u128 + 1).product();
            }
        }
        if group.order != order {
            return Err(Error::io(
                "internal error: a stabilizer has the wrong order; please report this classification",
            ));
        }
        Ok(group)
    }
}
