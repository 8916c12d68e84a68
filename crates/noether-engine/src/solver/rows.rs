//! Inequalities that are cheap to copy: the terms of all the rows of a problem lie in one list.

use crate::logic::{gcd, times};

pub(super) type Column = u32;

/// `k₁·x₁ + … + kₙ·xₙ + constant ≥ 0`, sorted by column, with no zero coefficient.
#[derive(Clone, Copy, Default)]
pub(super) struct Row {
    start: u32,
    end: u32,
    /// A bit for each of its columns, modulo 64: enough to tell most rows apart at once.
    columns: u64,
    pub constant: i128,
}

#[derive(Default)]
pub(super) struct Terms(Vec<(Column, i64)>);

impl Terms {
    pub fn with_capacity(capacity: usize) -> Self {
        Terms(Vec::with_capacity(capacity))
    }

    pub fn row(&mut self, terms: impl Iterator<Item = (Column, i64)>, constant: i128) -> Row {
        let start = self.0.len();
        self.0.extend(terms);
        self.rounded(start, constant)
    }

    /// The latest terms as a row, with coprime coefficients. Over the integers that is the same.
    fn rounded(&mut self, start: usize, mut constant: i128) -> Row {
        let terms = &mut self.0[start..];
        let (mut columns, mut has_unit) = (0, false);
        for &(column, k) in &*terms {
            columns |= 1 << (column % 64);
            has_unit |= k == 1 || k == -1;
        }
        let divisor = if has_unit { 1 } else { terms.iter().fold(0, |g, term| gcd(g, term.1)) };
        if divisor > 1 {
            terms.iter_mut().for_each(|term| term.1 /= divisor);
            constant = constant.div_euclid(divisor.into());
        }
        Row { start: start as u32, end: self.0.len() as u32, columns, constant }
    }

    pub fn of(&self, row: &Row) -> &[(Column, i64)] {
        &self.0[row.start as usize..row.end as usize]
    }

    pub fn coefficient(&self, row: &Row, column: Column) -> i64 {
        if row.columns & (1 << (column % 64)) == 0 {
            return 0;
        }
        self.of(row).iter().find(|term| term.0 == column).map_or(0, |term| term.1)
    }

    /// Whether the rows differ in their constants at most.
    pub fn are_parallel(&self, a: &Row, b: &Row) -> bool {
        a.columns == b.columns && self.of(a) == self.of(b)
    }

    /// Whether the rows make an equation together.
    pub fn are_opposite(&self, a: &Row, b: &Row) -> bool {
        let negated = |term: &(Column, i64)| (term.0, term.1.checked_neg());
        a.columns == b.columns
            && a.constant.checked_neg() == Some(b.constant)
            && self.of(a).iter().map(negated).eq(self.of(b).iter().map(|t| (t.0, Some(t.1))))
    }

    /// `j·a + k·b`, unless a number overflows.
    pub fn combine(&mut self, (j, a): (i64, &Row), (k, b): (i64, &Row)) -> Option<Row> {
        let constant = times(a.constant, j)?.checked_add(times(b.constant, k)?)?;
        let start = self.0.len();
        let (mut left, mut right) = (a.start, b.start);
        while left < a.end || right < b.end {
            let next = |at: u32, end| if at < end { self.0[at as usize] } else { (Column::MAX, 0) };
            let (x, y) = (next(left, a.end), next(right, b.end));
            let column = x.0.min(y.0);
            let mut coefficient = 0;
            if x.0 == column {
                (coefficient, left) = (x.1.checked_mul(j)?, left + 1);
            }
            if y.0 == column {
                (coefficient, right) = (coefficient.checked_add(y.1.checked_mul(k)?)?, right + 1);
            }
            if coefficient != 0 {
                self.0.push((column, coefficient));
            }
        }
        Some(self.rounded(start, constant))
    }

    pub fn evaluate(&self, row: &Row, values: &[i128]) -> i128 {
        self.of(row).iter().fold(row.constant, |sum, &(column, k)| {
            let value = values[column as usize];
            sum.saturating_add(times(value, k).unwrap_or_else(|| value.saturating_mul(k.into())))
        })
    }
}
