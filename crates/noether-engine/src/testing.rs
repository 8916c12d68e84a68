//! Random terms and formulas over a space small enough to try every point.

use fastrand::Rng;

use crate::logic::{Formula, Interval, Linear, Var};
use crate::symbols::Symbols;

const DIMENSIONS: usize = 3;
const RANGE: Interval = Interval::new(-3, 4);

pub type Point = [i128; DIMENSIONS];

pub struct Space {
    pub rng: Rng,
    pub vars: [Var; DIMENSIONS],
}

impl Space {
    pub fn new(symbols: &mut Symbols, seed: u64) -> Self {
        let var = |_| symbols.fresh_int(RANGE).as_var().unwrap();
        Space { rng: Rng::with_seed(seed), vars: std::array::from_fn(var) }
    }

    pub fn points() -> impl Iterator<Item = Point> {
        let axis = || RANGE.lo..=RANGE.hi;
        axis().flat_map(move |x| axis().flat_map(move |y| axis().map(move |z| [x, y, z])))
    }

    pub fn at(&self, point: Point) -> impl Fn(Var) -> i128 + use<> {
        let vars = self.vars;
        move |var| point[vars.iter().position(|&own| own == var).unwrap()]
    }

    /// The formula that holds at this point alone.
    pub fn only(&self, point: Point) -> Formula {
        Formula::all(
            self.vars.iter().zip(point).map(|(&var, value)| Linear::from(var).equals(value)),
        )
    }

    pub fn solutions<'a>(&'a self, formula: &'a Formula) -> impl Iterator<Item = Point> + 'a {
        Self::points().filter(|&point| formula.holds(&self.at(point)))
    }

    pub fn term(&mut self) -> Linear {
        let mut term = Linear::from(self.rng.i128(-5..=5));
        for var in self.vars {
            let factor = self.rng.choice([0, 0, 0, 1, 1, -1, -1, 2, -2, 3]).unwrap();
            term = term.combine(1, &var.into(), factor).unwrap();
        }
        term
    }

    pub fn formula(&mut self, depth: u32) -> Formula {
        match self.rng.u8(..if depth == 0 { 5 } else { 9 }) {
            0 => self.term().equals(0),
            1 => self.term().differs(0),
            2..5 => self.term().ge(0),
            5 | 6 => self.formula(depth - 1) & self.formula(depth - 1),
            _ => self.formula(depth - 1) | self.formula(depth - 1),
        }
    }

    /// A conjunction of a few formulas.
    pub fn conditions(&mut self) -> Formula {
        let count = self.rng.usize(1..=4);
        Formula::all((0..count).map(|_| self.formula(2)).collect::<Vec<_>>())
    }
}
