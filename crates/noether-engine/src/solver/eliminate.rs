//! Fourier–Motzkin elimination on a conjunction of inequalities.
//!
//! To remove `x` from `x ≥ a` and `x ≤ b`, keep `a ≤ b`. Rounding each result to the integers
//! also refutes many systems that have rational solutions only. Dropping a row can only turn a
//! refutation into a maybe, so rows that overflow are dropped.

use super::rows::{Column, Row, Terms};
use crate::certificate::{Refutation, Sum};
use crate::limits;
use crate::logic::{Interval, gcd, times};

/// The case splits that a row rests on, one bit for each depth.
pub(super) type Levels = u64;

/// Why a row holds. A row that reads `c ≥ 0` for a negative `c` is returned as an error.
#[derive(Clone, Copy, Default)]
pub(super) struct Reason {
    pub levels: Levels,
    /// The row's place in the log.
    pub step: u32,
}

/// A column's range, with the reasons for its lower and upper bound.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub range: Interval,
    pub reasons: [Reason; 2],
}

#[derive(Clone, Default)]
pub(super) struct System {
    pub bounds: Vec<Bounds>,
    /// The rows with two columns or more.
    rows: Vec<(Row, Reason)>,
}

/// What the systems of one problem share.
#[derive(Default)]
pub(super) struct Eliminator {
    pub terms: Terms,
    pub work: u64,
    /// How each row came about, if a refutation is wanted.
    pub log: Option<Vec<Sum>>,
    /// The rows that the latest `solve` took out, from which `pick` works back to values.
    taken: Vec<(Row, Reason)>,
    /// The columns in the order of their elimination, each with where its rows end in `taken`.
    order: Vec<(Column, usize)>,
    tallies: Vec<Tally>,
}

/// For the rows that bound a column from above and from below: how many, and if any is scaled.
#[derive(Clone, Copy, Default)]
struct Tally {
    rows: [u16; 2],
    scaled: [bool; 2],
}

impl System {
    /// The least value of the row, or with `sign` -1 the greatest, if the bounds give one.
    pub fn extreme(&self, terms: &Terms, row: &Row, sign: i64) -> Option<i128> {
        terms.of(row).iter().try_fold(row.constant, |sum, &(column, k)| {
            let range = self.bounds[column as usize].range;
            let bound = if (k > 0) == (sign > 0) { range.lower() } else { range.upper() };
            sum.checked_add(times(bound?, k)?)
        })
    }

    pub fn reserve(&mut self, columns: usize, rows: usize) {
        self.bounds.reserve(columns);
        self.rows.reserve(rows);
    }

    pub fn copy_from(&mut self, other: &System) {
        self.bounds.clone_from(&other.bounds);
        self.rows.clone_from(&other.rows);
    }
}

impl Eliminator {
    /// Starts on another problem.
    pub fn reset(&mut self, terms: Terms, is_logged: bool) {
        (self.terms, self.work, self.log) = (terms, 0, is_logged.then(Vec::new));
    }

    pub fn reason(&mut self, levels: Levels, step: impl FnOnce() -> Sum) -> Reason {
        let step = self.log.as_mut().map_or(0, |log| {
            log.push(step());
            log.len() as u32 - 1
        });
        Reason { levels, step }
    }

    fn sum(&mut self, (j, a): (i64, Reason), (k, b): (i64, Reason)) -> Reason {
        self.reason(a.levels | b.levels, || Sum::Of([(a.step as usize, j), (b.step as usize, k)]))
    }

    pub fn check(&mut self, bounds: &Bounds) -> Result<(), Reason> {
        if bounds.range.lo <= bounds.range.hi {
            return Ok(());
        }
        Err(self.sum((1, bounds.reasons[0]), (1, bounds.reasons[1])))
    }

    pub fn insert(&mut self, system: &mut System, row: Row, reason: Reason) -> Result<(), Reason> {
        match *self.terms.of(&row) {
            [] if row.constant < 0 => return Err(reason),
            [] => {}
            [_] if row.constant.unsigned_abs() >= 1 << 120 => {}
            [(column, k)] => {
                let bounds = &mut system.bounds[column as usize];
                if k == 1 && -row.constant > bounds.range.lo {
                    (bounds.range.lo, bounds.reasons[0]) = (-row.constant, reason);
                } else if k == -1 && row.constant < bounds.range.hi {
                    (bounds.range.hi, bounds.reasons[1]) = (row.constant, reason);
                }
                self.check(bounds)?;
            }
            _ if system.extreme(&self.terms, &row, 1).is_some_and(|least| least >= 0) => {}
            _ => match system.rows.iter_mut().find(|old| self.terms.are_parallel(&old.0, &row)) {
                Some(old) if row.constant < old.0.constant => *old = (row, reason),
                Some(_) => {}
                None => system.rows.push((row, reason)),
            },
        }
        Ok(())
    }

    /// Eliminates every column but `keep`.
    pub fn solve(&mut self, system: &mut System, keep: Option<Column>) -> Result<(), Reason> {
        self.taken.clear();
        self.order.clear();
        while let Some(column) = self.cheapest(system, keep) {
            self.work += system.rows.len() as u64;
            self.eliminate(system, column)?;
            self.order.push((column, self.taken.len()));
            system.rows.truncate(limits::ROWS);
        }
        Ok(())
    }

    /// Values for the system that was just solved, with `keep` as low as it goes. They are a guide
    /// only: integer gaps and dropped rows can make them miss a row.
    pub fn pick(&self, system: &System, keep: Option<Column>, values: &mut Vec<i128>) {
        let nearest_zero = |range: Interval| 0.min(range.hi).max(range.lo);
        let clamped = |bounds: &Bounds| Interval::new(bounds.range.lo, bounds.range.hi);
        values.clear();
        values.extend(system.bounds.iter().map(clamped).map(nearest_zero));
        if let Some(keep) = keep.map(|keep| keep as usize) {
            values[keep] = clamped(&system.bounds[keep]).lo.max(-Interval::HUGE);
        }
        for (index, &(column, end)) in self.order.iter().enumerate().rev() {
            let start = index.checked_sub(1).map_or(0, |before| self.order[before].1);
            values[column as usize] = 0;
            let mut range = Interval::ALL;
            for (row, _) in &self.taken[start..end] {
                let rest = self.terms.evaluate(row, values);
                match self.terms.coefficient(row, column) {
                    1 => range.lo = range.lo.max(rest.saturating_neg()),
                    -1 => range.hi = range.hi.min(rest),
                    k if k > 0 => range.lo = range.lo.max(-rest.div_euclid(k.into())),
                    k => range.hi = range.hi.min(rest.div_euclid(-i128::from(k))),
                }
            }
            values[column as usize] = nearest_zero(range);
        }
    }

    /// The column whose elimination adds the fewest rows, among those that lose no precision if
    /// there are any.
    fn cheapest(&mut self, system: &System, keep: Option<Column>) -> Option<Column> {
        if system.rows.is_empty() {
            return None;
        }
        self.tallies.clear();
        self.tallies.resize(system.bounds.len(), Tally::default());
        for (row, _) in &system.rows {
            for &(column, k) in self.terms.of(row) {
                let tally = &mut self.tallies[column as usize];
                tally.rows[usize::from(k > 0)] += 1;
                tally.scaled[usize::from(k > 0)] |= k != 1 && k != -1;
            }
        }
        let (mut best, mut least) = (None, u32::MAX);
        for (&Tally { rows: [above, below], scaled }, column) in self.tallies.iter().zip(0..) {
            let cost = u32::from(above) * u32::from(below)
                + 8 * u32::from(scaled[0] | scaled[1])
                + 64 * u32::from(scaled[0] & scaled[1]);
            if cost < least && above + below > 0 && Some(column) != keep {
                (best, least) = (Some(column), cost);
                if cost == 0 {
                    break;
                }
            }
        }
        best
    }

    /// Takes out the rows that bound the column from below, or with `sign` -1 from above.
    fn take(&mut self, system: &mut System, column: Column, sign: i64) {
        system.rows.retain(|row| {
            let is_taken = self.terms.coefficient(&row.0, column).signum() == sign;
            if is_taken {
                self.taken.push(*row);
            }
            !is_taken
        });
        let Bounds { range, reasons } = system.bounds[column as usize];
        let constant = if sign > 0 { range.lower().map(|lo| -lo) } else { range.upper() };
        if let Some(constant) = constant {
            let row = self.terms.row([(column, sign)].into_iter(), constant);
            self.taken.push((row, reasons[usize::from(sign < 0)]));
        }
    }

    fn eliminate(&mut self, system: &mut System, column: Column) -> Result<(), Reason> {
        let start = self.taken.len();
        self.take(system, column, 1);
        let below = start..self.taken.len();
        self.take(system, column, -1);
        let above = below.end..self.taken.len();

        // An equation gives the column's value, so other pairs add nothing.
        let equation = below.clone().find_map(|i| {
            let is_opposite =
                |&j: &usize| self.terms.are_opposite(&self.taken[i].0, &self.taken[j].0);
            Some((i, above.clone().find(is_opposite)?))
        });
        for i in below {
            let (a, why_a) = self.taken[i];
            let p = self.terms.coefficient(&a, column);
            for j in above.clone() {
                if equation.is_some_and(|pair| (pair.0 == i) == (pair.1 == j)) {
                    continue;
                }
                self.work += 1;
                let (b, why_b) = self.taken[j];
                let q = self.terms.coefficient(&b, column).saturating_neg();
                let (p, q) = if p == 1 || q == 1 { (p, q) } else { (p / gcd(p, q), q / gcd(p, q)) };
                if let Some(row) = self.terms.combine((q, &a), (p, &b))
                    && self.terms.coefficient(&row, column) == 0
                {
                    let reason = self.sum((q, why_a), (p, why_b));
                    self.insert(system, row, reason)?;
                }
            }
        }
        Ok(())
    }

    /// The steps that lead to the contradiction, if they were logged.
    pub fn refutation(&self, contradiction: Reason) -> Option<Refutation> {
        fn copy(log: &[Sum], step: usize, copied: &mut Vec<usize>, out: &mut Vec<Sum>) -> usize {
            if let Some(place) = copied.iter().position(|&known| known == step) {
                return place;
            }
            let sum = match &log[step] {
                Sum::Of(parts) => Sum::Of(parts.map(|(step, k)| (copy(log, step, copied, out), k))),
                premise => premise.clone(),
            };
            out.push(sum);
            copied.push(step);
            out.len() - 1
        }
        let mut steps = Vec::new();
        copy(self.log.as_ref()?, contradiction.step as usize, &mut Vec::new(), &mut steps);
        Some(Refutation::Sums(steps))
    }
}
