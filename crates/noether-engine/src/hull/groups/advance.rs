//! Tells the states that have surely advanced from those that have not: a guess at which of them
//! belong together, so nothing here bears on soundness.
//!
//! ```text
//! self.current = self.lexer.token()?;      either `pos` rises, or `current` becomes `Eof`
//! ```
//!
//! A parser that looks ahead has no one number that always moves. Its progress is that choice, and
//! one hull of both sides would lose it.

use crate::hull::{Footprint, Hull};
use crate::limits;
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Memory, Root, State};
use crate::solver::Effort;
use crate::symbols::{Key, Node};

#[derive(Clone, Copy, PartialEq, Hash)]
pub(super) enum Advance {
    /// The first of the cursors that has surely moved.
    By(usize),
    /// None has, but this enum may have changed its variant.
    Turns(usize),
    Stays,
}

pub(super) struct Advances {
    pub each: Vec<Advance>,
    /// Whether progress can pass from one place to another, as with a token that is read ahead.
    pub has_lookahead: bool,
}

/// How each state stands to the anchor, in the places that they all have.
pub(super) fn advances(memory: &mut Memory, anchor: &State, states: &[State]) -> Advances {
    let is_everywhere = |root| states.iter().chain([anchor]).all(|it| it.get(root).is_some());
    let lasting = |state: &State| {
        let mut state = state.clone();
        state.unset_where(|root| matches!(root, Root::Local(_)) && !is_everywhere(root));
        state
    };
    let (anchor, states): (_, Vec<_>) = (&lasting(anchor), states.iter().map(lasting).collect());
    let now = memory.symbols.now();
    let mut footprint = Footprint::default();
    footprint.extend(memory, anchor, &states, now);
    let hull = Hull::new(memory, anchor, &footprint);
    let mut origin = hull.reading(memory, anchor);
    let (mut rising, mut falling, mut tags) = (Vec::new(), Vec::new(), Vec::new());
    for gauge in &hull.gauges {
        let (start, symbol) = (origin.term(memory, &gauge.term()), &memory.symbols[gauge.var]);
        match symbol.node {
            _ if gauge.guard != Formula::TRUE => {}
            Node::Part(_, Key::TAG) => tags.push(gauge.term() - start),
            Node::Part(_, Key::LEN) => falling.push(start - gauge.term()),
            Node::Part(_, Key::Of(_)) => {}
            _ if symbol.range.hi > memory.types.small() => rising.push(gauge.term() - start),
            _ => {}
        }
    }
    let cursors: Vec<_> = rising.into_iter().chain(falling).take(limits::CURSORS).collect();
    let mut has_turned = false;
    let mut advance = |state: &State| {
        let mut reading = hull.reading(memory, state);
        let turn = tags.iter().position(|it| reading.term(memory, it) != Linear::default());
        has_turned |= turn.is_some();
        let mut has_moved = |step: &Linear| {
            let (step, wanted) = (reading.term(memory, step), Interval::new(1, 1));
            state.facts.minimum(&memory.symbols, (&Formula::TRUE, &step), wanted, Effort::Glance)
                > 0
        };
        let step = cursors.iter().position(&mut has_moved);
        step.map(Advance::By).or(turn.map(Advance::Turns)).unwrap_or(Advance::Stays)
    };
    let each: Vec<_> = states.iter().map(&mut advance).collect();
    let mut steps = each.iter().filter(|it| matches!(it, Advance::By(_)));
    let has_lookahead = steps.next().is_some_and(|first| has_turned || steps.any(|it| it != first));
    Advances { each, has_lookahead }
}
