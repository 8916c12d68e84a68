//! What is left of a source, together with what a lookahead has taken from it.
//!
//! ```text
//! if self.peeked.is_none() { self.peeked = self.input.next() }     // one falls, and the other rises
//! ```
//!
//! Neither number has a direction, but their sum does. So it is followed like a gauge.

use super::Gauge;
use crate::ir::TyId;
use crate::logic::{Formula, Linear};
use crate::memory::Memory;
use crate::models::is_lookahead;
use crate::std_items::Std;
use crate::symbols::{Key, Node, Quantity};

/// The sum for the first queue among the gauges, and that for the first `Option`. They are guesses.
pub(crate) fn stocks(memory: &Memory, gauges: &[Gauge]) -> Vec<Linear> {
    let Some(source) = source(memory, gauges) else { return Vec::new() };
    let peeked = first(memory, gauges, Quantity::Tag, |ty| memory.types.get(ty).is(Std::Option));
    queue(memory, gauges).into_iter().chain(peeked).map(|held| held + &source).collect()
}

/// Whether there are both a source and a queue that may look ahead in it.
pub(crate) fn has_queue(memory: &Memory, gauges: &[Gauge]) -> bool {
    queue(memory, gauges).is_some() && source(memory, gauges).is_some()
}

fn source(memory: &Memory, gauges: &[Gauge]) -> Option<Linear> {
    let types = memory.types;
    let is_source = |ty| types.len_range(ty).upper().is_none() || types.get(ty).is(Std::Chars);
    first(memory, gauges, Quantity::Len, is_source)
}

fn queue(memory: &Memory, gauges: &[Gauge]) -> Option<Linear> {
    first(memory, gauges, Quantity::Marks, |ty| is_lookahead(memory.types, ty))
}

/// The first gauge that is this quantity of a value whose type fits.
fn first(
    memory: &Memory,
    gauges: &[Gauge],
    quantity: Quantity,
    fits: impl Fn(TyId) -> bool,
) -> Option<Linear> {
    let is_wanted = |gauge: &&Gauge| {
        let symbol = &memory.symbols[gauge.var];
        gauge.guard == Formula::TRUE
            && matches!(symbol.node, Node::Part(_, Key::Of(own)) if own == quantity)
            && symbol.ty.is_some_and(&fits)
    };
    gauges.iter().find(is_wanted).map(Gauge::term)
}
