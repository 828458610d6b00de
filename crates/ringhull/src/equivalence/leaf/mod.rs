//! The normal form of a code under scalars alone, for one order of its coordinates.

mod forest;
mod orbits;
mod planes;
mod scaled;

use num_bigint::BigUint;

use self::scaled::{Diagonal, Scaled};
use super::units::Units;
use crate::control::Control;
use crate::error::Result;
use crate::linear::LinearCode;
use crate::symmetry::MonomialMap;

#[derive(Default)]
pub(super) struct Leaf {
    /// Two leaves have the same code if and only if these are equal.
    pub certificate: Vec<u64>,
    /// The map from the given code to that of the leaf.
    pub map: MonomialMap,
}

pub(super) struct Leaves<'a> {
    pub code: &'a LinearCode,
    pub units: &'a Units,
}

impl Leaves<'_> {
    fn scaled(&self, order: &[usize], diagonal: Option<&mut Diagonal>, control: &Control) -> Result<Scaled> {
        let ring = self.code.ring();
        if ring.is_z4() || ring.is_binary() {
            planes::normalize(self.code.matrix(), order, self.units.order() > 1, diagonal, control)
        } else if self.code.try_code_type(control)?.is_free() {
            forest::normalize(
                self.code.matrix().select_columns(order.iter().copied()),
                self.units,
                diagonal,
                control,
            )
        } else {
            orbits::normalize(
                self.code.matrix().select_columns(order.iter().copied()),
                self.units,
                diagonal,
                control,
            )
        }
    }

    /// The leaf that has the coordinates in this order.
    pub fn leaf(&self, order: &[usize], control: &Control) -> Result<Leaf> {
        let Scaled { certificate, scalars } = self.scaled(order, None, control)?;
        let mut map = MonomialMap::identity(order.len());
        for (position, (&coordinate, scalar)) in order.iter().zip(scalars).enumerate() {
            map.targets[coordinate] = position;
            map.scalars[coordinate] = scalar;
        }
        Ok(Leaf { certificate, map })
    }

    /// The certificate of the code on some of the coordinates, in this order.
    pub fn punctured(&self, coordinates: &[usize], control: &Control) -> Result<Vec<u64>> {
        control.check()?;
        let code =
            &LinearCode::try_new(self.code.matrix().select_columns(coordinates.iter().copied()), control)?;
        let order = Vec::from_iter(0..coordinates.len());
        Ok(Leaves { code, units: self.units }.scaled(&order, None, control)?.certificate)
    }

    /// Whether this many leaves take no more than about a second.
    pub fn can_afford(&self, count: usize) -> bool {
        /// In operations on one entry.
        const BUDGET: f64 = 1e9;
        count as f64 * self.cost() <= BUDGET
    }

    /// The operations on one entry that a leaf takes.
    pub fn cost(&self) -> f64 {
        /// How many entries of a packed row cost as much as one of another.
        const PACKING: f64 = 64.0;
        let ring = self.code.ring();
        let [n, k] = [self.code.length(), self.code.code_type().rank()].map(|number| number as f64);
        match (ring.is_z4() || ring.is_binary(), ring.is_field() || self.units.order() == 1) {
            (true, _) => n * k * (1.0 + k / PACKING),
            (false, true) => n * k * k,
            // A punctured code need not be free, and then each scalar costs some Howell forms.
            (false, false) => n * k * k * n * n,
        }
    }

    /// Generators and the order of the group of the automorphisms that move no coordinate.
    pub fn diagonal(&self, control: &Control) -> Result<(Vec<MonomialMap>, BigUint)> {
        let identity = MonomialMap::identity(self.code.length());
        let mut diagonal = Diagonal { generators: Vec::new(), order: 1u32.into() };
        if self.units.order() > 1 {
            self.scaled(&identity.targets, Some(&mut diagonal), control)?;
        }
        let maps = diagonal.generators.into_iter().map(|scalars| MonomialMap { scalars, ..identity.clone() });
        Ok((maps.collect(), diagonal.order))
    }
}
