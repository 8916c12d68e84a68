//! Fourier–Motzkin elimination on a conjunction of inequalities.
//!
//! To remove `x` from `x ≥ a` and `x ≤ b`, keep `a ≤ b`. Rounding each result to the integers
//! also refutes many systems that have rational solutions only. Dropping a row can only turn a
//! refutation into a maybe, so rows that overflow are dropped.

use smallvec::SmallVec;

use crate::certificate::{Refutation, Sum};
use crate::logic::{Interval, Linear, Var, gcd};

/// Beyond this many rows the answer is a maybe.
const MAX_ROWS: usize = 160;

/// The case splits that a row rests on, one bit for each depth.
pub(super) type Levels = u64;

#[derive(Clone)]
struct Row {
    term: Linear,
    levels: Levels,
    /// The row's place in the log.
    id: usize,
}

#[derive(Clone, Copy)]
struct Bound {
    value: i128,
    levels: Levels,
    id: usize,
}

#[derive(Clone, Copy, Default)]
struct Column {
    lower: Option<Bound>,
    upper: Option<Bound>,
}

/// A row that reads `c ≥ 0` for a negative `c`.
pub(super) struct Contradiction {
    pub levels: Levels,
    id: usize,
}

/// Rows over the variables `0..n`.
#[derive(Clone)]
pub(super) struct System {
    columns: Vec<Column>,
    /// The rows with two variables or more.
    rows: Vec<Row>,
    /// How each row came about, if a refutation is wanted.
    log: Option<Vec<Sum>>,
}

impl System {
    pub fn new(variables: usize, logged: bool) -> Self {
        let columns = vec![Column::default(); variables];
        System { columns, rows: Vec::new(), log: logged.then(Vec::new) }
    }

    pub fn add(&mut self, term: &Linear, levels: Levels) -> Result<(), Contradiction> {
        let id = self.record(|| Sum::Premise(term.clone()));
        self.insert(Row { term: term.clone().tighten(), levels, id })
    }

    pub fn range(&self, var: Var) -> Interval {
        let column = &self.columns[var.0 as usize];
        Interval::new(
            column.lower.map_or(i128::MIN, |bound| bound.value),
            column.upper.map_or(i128::MAX, |bound| bound.value),
        )
    }

    fn record(&mut self, step: impl FnOnce() -> Sum) -> usize {
        self.log.as_mut().map_or(0, |log| {
            log.push(step());
            log.len() - 1
        })
    }

    fn insert(&mut self, row: Row) -> Result<(), Contradiction> {
        let Row { levels, id, .. } = row;
        match row.term.terms[..] {
            [] if row.term.constant < 0 => return Err(Contradiction { levels, id }),
            [] => {}
            [(var, k)] => {
                let column = &mut self.columns[var.0 as usize];
                let (side, value) = match k {
                    1 => (&mut column.lower, row.term.constant.saturating_neg()),
                    -1 => (&mut column.upper, row.term.constant),
                    _ => return Ok(()),
                };
                let tighter =
                    |old: Bound| if k > 0 { value > old.value } else { value < old.value };
                if value.unsigned_abs() < 1 << 120 && side.is_none_or(tighter) {
                    *side = Some(Bound { value, levels, id });
                }
                if let (Some(lower), Some(upper)) = (column.lower, column.upper)
                    && lower.value > upper.value
                {
                    let id = self.record(|| Sum::Of([(lower.id, 1), (upper.id, 1)]));
                    return Err(Contradiction { levels: lower.levels | upper.levels, id });
                }
            }
            _ if Interval::of_term(&row.term, |var| self.range(var)).lo >= 0 => {}
            _ => match self.rows.iter_mut().find(|old| old.term.terms == row.term.terms) {
                Some(old) if row.term.constant < old.term.constant => *old = row,
                Some(_) => {}
                None => self.rows.push(row),
            },
        }
        Ok(())
    }

    /// Eliminates every variable but `keep`, then picks values, with `keep` as low as it goes. The
    /// values are a guide only: integer gaps and dropped rows can make them miss a row.
    pub fn solve(&mut self, keep: Option<Var>, work: &mut u64) -> Result<Vec<i128>, Contradiction> {
        let mut eliminated = Vec::new();
        while let Some(var) = self.cheapest(keep) {
            *work += self.rows.len() as u64;
            eliminated.push((var, self.eliminate(var, work)?));
            self.rows.truncate(MAX_ROWS);
        }
        let nearest_zero = |range: Interval| 0.min(range.hi).max(range.lo);
        let mut values: Vec<i128> =
            (0..self.columns.len()).map(|var| nearest_zero(self.range(Var(var as u32)))).collect();
        if let Some(keep) = keep {
            values[keep.0 as usize] = self.range(keep).lo.max(-Interval::HUGE);
        }
        for (var, rows) in eliminated.iter().rev() {
            values[var.0 as usize] = 0;
            let mut range = Interval::ALL;
            for row in rows {
                let rest = row.term.evaluate(|var| values[var.0 as usize]);
                match row.term.coefficient(*var) {
                    1 => range.lo = range.lo.max(rest.saturating_neg()),
                    -1 => range.hi = range.hi.min(rest),
                    k if k > 0 => range.lo = range.lo.max(-rest.div_euclid(k.into())),
                    k => range.hi = range.hi.min(rest.div_euclid(-i128::from(k))),
                }
            }
            values[var.0 as usize] = nearest_zero(range);
        }
        Ok(values)
    }

    /// The variable whose elimination adds the fewest rows, among those that lose no precision if
    /// there are any.
    fn cheapest(&self, keep: Option<Var>) -> Option<Var> {
        let mut counts: SmallVec<[([i32; 2], [bool; 2]); 32]> =
            SmallVec::from_elem(Default::default(), self.columns.len());
        for &(var, k) in self.rows.iter().flat_map(|row| &row.term.terms) {
            let (rows, scaled) = &mut counts[var.0 as usize];
            rows[usize::from(k > 0)] += 1;
            scaled[usize::from(k > 0)] |= k != 1 && k != -1;
        }
        let costs = counts
            .iter()
            .zip(0..)
            .filter(|&(count, var)| count.0 != [0, 0] && Some(Var(var)) != keep);
        let cost = |&(&([above, below], scaled), _): &(&([i32; 2], [bool; 2]), u32)| {
            above * below
                + 8 * i32::from(scaled[0] || scaled[1])
                + 64 * i32::from(scaled == [true; 2])
        };
        costs.min_by_key(cost).map(|(_, var)| Var(var))
    }

    /// Returns the rows that mentioned the variable.
    fn eliminate(&mut self, var: Var, work: &mut u64) -> Result<Vec<Row>, Contradiction> {
        let mut rows: Vec<Row> =
            self.rows.extract_if(.., |row| row.term.coefficient(var) != 0).collect();
        let Column { lower, upper } = self.columns[var.0 as usize];
        let x = Linear::from(var);
        rows.extend(lower.map(|b| Row { term: &x - b.value, levels: b.levels, id: b.id }));
        rows.extend(upper.map(|b| Row { term: -&x + b.value, levels: b.levels, id: b.id }));
        rows.sort_by_key(|row| row.term.coefficient(var) < 0);
        let (below, above) =
            rows.split_at(rows.partition_point(|row| row.term.coefficient(var) > 0));

        // An equation gives the variable's value, so other pairs add nothing.
        let equation = below.iter().enumerate().find_map(|(i, a)| {
            let j = above.iter().position(|b| are_opposite(&a.term, &b.term))?;
            Some((i, j))
        });
        for (i, a) in below.iter().enumerate() {
            for (j, b) in above.iter().enumerate() {
                if equation.is_some_and(|pair| (pair.0 == i) == (pair.1 == j)) {
                    continue;
                }
                *work += 1;
                let (p, q) = (a.term.coefficient(var), b.term.coefficient(var).saturating_neg());
                let (p, q) = (p / gcd(p, q), q / gcd(p, q));
                if let Some(term) = a.term.combine(q, &b.term, p)
                    && term.coefficient(var) == 0
                {
                    let id = self.record(|| Sum::Of([(a.id, q), (b.id, p)]));
                    self.insert(Row { term: term.tighten(), levels: a.levels | b.levels, id })?;
                }
            }
        }
        Ok(rows)
    }

    /// The steps that lead to the contradiction, if they were logged.
    pub fn refutation(&self, contradiction: &Contradiction) -> Option<Refutation> {
        fn copy(log: &[Sum], id: usize, places: &mut [Option<usize>], out: &mut Vec<Sum>) -> usize {
            if let Some(place) = places[id] {
                return place;
            }
            let step = match &log[id] {
                Sum::Of(parts) => Sum::Of(parts.map(|(id, k)| (copy(log, id, places, out), k))),
                premise => premise.clone(),
            };
            out.push(step);
            *places[id].insert(out.len() - 1)
        }
        let log = self.log.as_ref()?;
        let mut steps = Vec::new();
        copy(log, contradiction.id, &mut vec![None; log.len()], &mut steps);
        Some(Refutation::Sums(steps))
    }
}

fn are_opposite(a: &Linear, b: &Linear) -> bool {
    a.terms.len() == b.terms.len()
        && a.constant.checked_neg() == Some(b.constant)
        && a.terms.iter().zip(&b.terms).all(|(a, b)| a.0 == b.0 && a.1.checked_neg() == Some(b.1))
}
