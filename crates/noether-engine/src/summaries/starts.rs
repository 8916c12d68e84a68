//! What held of the arguments whenever a function returned in some way.
//!
//! ```text
//! fn atom(&mut self) -> Result<Expr>      Ok, and `pos` need not have risen:  `current` was no `Eof`
//! ```
//!
//! There are few such claims, so a row of ever weaker ones is short.

use crate::hull::Gauge;
use crate::logic::{Formula, Interval};
use crate::memory::{Memory, State};
use crate::solver::Effort;
use crate::symbols::{Key, Node};

/// The variant that each of the enums had: just that one, or not the first, or not the last.
pub(super) fn variants(memory: &Memory, arguments: &[Gauge], states: &[State]) -> Formula {
    let symbols = &memory.symbols;
    let tags =
        arguments.iter().filter(|it| matches!(symbols[it.var].node, Node::Part(_, Key::TAG)));
    Formula::all(tags.filter_map(|tag| {
        let all = symbols[tag.var].range;
        let seen =
            states.iter().map(|it| it.facts.bound(symbols, tag.var)).reduce(Interval::join)?;
        let rounded = Interval::new(seen.lo.min(all.lo + 1), seen.hi.max(all.hi - 1));
        Some(tag.term().inside(if seen.lo == seen.hi { seen } else { rounded }))
    }))
}

/// Which of the numbers were zero, and which had reached which others.
pub(super) fn ends(memory: &Memory, inputs: &[Gauge], states: &[State]) -> Formula {
    let symbols = &memory.symbols;
    let is_known = |it: &&Gauge| {
        symbols[it.var].range.hi > memory.types.small()
            && states.iter().all(|state| !state.facts.is_free(symbols, it.var))
    };
    let numbers: Vec<_> = inputs.iter().filter(is_known).map(Gauge::term).collect();
    let claims = numbers
        .iter()
        .flat_map(|a| numbers.iter().map(move |b| if a == b { a.le(0) } else { a.ge(b) }));
    let holds =
        |claim: &Formula| states.iter().all(|it| it.facts.entails(symbols, claim, Effort::Glance));
    Formula::all(claims.filter(holds))
}
