//! A [`Slice`] laid out over columns, for the search.

use std::cell::RefCell;

use super::Facts;
use super::effort::Reach;
use super::rows::{Column, Row, Terms};
use super::slice::Slice;
use crate::logic::{Formula, Interval, Linear, Var};
use crate::symbols::Symbols;

thread_local! {
    /// For each symbol, where it last stood among the variables of a problem. An entry counts only
    /// if the variable is really there, so the table is never cleared.
    static POSITIONS: RefCell<Vec<Column>> = const { RefCell::new(Vec::new()) };
}

/// A conjunction of formulas, the question first.
pub(super) struct Problem<'a> {
    /// The symbol in each column, and its range.
    pub vars: Vec<Var>,
    pub ranges: Vec<Interval>,
    /// The formulas and their parts, each before its own parts.
    pub nodes: Vec<Node<'a>>,
    pub terms: Terms,
    /// Says that one more column, the last, is at least the term whose minimum is wanted.
    pub objective: Option<Row>,
}

pub(super) struct Node<'a> {
    pub formula: &'a Formula,
    /// The first node that is not a part of this one.
    pub end: usize,
    /// The inequality, if this is an atom.
    pub row: Row,
}

impl<'a> Problem<'a> {
    pub fn around(
        facts: &'a Facts,
        symbols: &'a Symbols,
        question: &'a Formula,
        objective: Option<&Linear>,
        reach: Reach,
    ) -> Self {
        POSITIONS.with_borrow_mut(|positions| {
            positions.resize(positions.len().max(symbols.now().0 as usize), 0);
            let Slice { mut vars, formulas, .. } =
                Slice::new((facts, symbols), question, objective, reach, positions);

            // Columns in the order of the symbols keep the terms sorted.
            vars.sort_unstable();
            vars.iter().zip(0..).for_each(|(var, column)| positions[var.0 as usize] = column);
            let mut problem = Problem {
                ranges: vars.iter().map(|&var| facts.bound(symbols, var)).collect(),
                vars,
                nodes: Vec::with_capacity(4 * formulas.len()),
                terms: Terms::with_capacity(32 * formulas.len()),
                objective: None,
            };
            formulas.into_iter().for_each(|formula| problem.lay_out(formula, positions));
            problem.objective = objective.map(|term| {
                let negated = -term;
                let own = (problem.vars.len() as Column, 1);
                problem.terms.row(in_columns(&negated, positions).chain([own]), negated.constant)
            });
            problem
        })
    }

    fn lay_out(&mut self, formula: &'a Formula, positions: &[Column]) {
        let index = self.nodes.len();
        let row = match formula {
            Formula::Atom(term) => self.terms.row(in_columns(term, positions), term.constant),
            _ => Row::default(),
        };
        self.nodes.push(Node { formula, end: index + 1, row });
        if let Formula::All(parts) | Formula::Any(parts) = formula {
            parts.iter().for_each(|part| self.lay_out(part, positions));
            self.nodes[index].end = self.nodes.len();
        }
    }

    /// The nodes in `start..end` that are not a part of another one there.
    pub fn siblings(&self, start: usize, end: usize) -> impl Iterator<Item = usize> {
        let within = move |node: usize| (node < end).then_some(node);
        std::iter::successors(within(start), move |&node| within(self.nodes[node].end))
    }

    pub fn parts(&self, node: usize) -> impl Iterator<Item = usize> {
        self.siblings(node + 1, self.nodes[node].end)
    }
}

fn in_columns(term: &Linear, positions: &[Column]) -> impl Iterator<Item = (Column, i64)> {
    term.terms.iter().map(|&(var, k)| (positions[var.0 as usize], k))
}
