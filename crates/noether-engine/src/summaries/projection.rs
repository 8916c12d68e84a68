//! Rids an outcome's condition of the numbers that were only steps on the way.
//!
//! ```text
//! let blank = rest.len() - rest.trim_start().len();      pos + blank + word ≤ len,  blank ≥ 0
//! let word = ..;                                     ⇒   pos + word ≤ len
//! ```
//!
//! Every caller carries the condition along, and the solver looks at a few variables only. The
//! result follows from the facts that it is made from, so nothing is claimed that was not known.

use rustc_hash::FxHashSet;

use crate::logic::{Formula, Linear, Var};
use crate::memory::State;
use crate::solver::Facts;
use crate::symbols::{Node, Source, Symbols};

/// Symbols older than `inputs` are the function's arguments.
pub(super) fn project(
    symbols: &Symbols,
    state: &State,
    inputs: Var,
    facts: Vec<Formula>,
) -> Vec<Formula> {
    let mut facts = simplified(symbols, &facts);
    let mut shown = FxHashSet::default();
    for slot in state.slots.iter() {
        slot.value.each_var(|var| symbols.add_with_operands(var, &mut shown));
    }
    let mut vars = Vec::new();
    facts.iter().for_each(|fact| fact.each_var(|var| vars.push(var)));
    vars.sort_unstable_by(|a, b| b.cmp(a));
    vars.dedup();
    for &var in &vars {
        if !matches!(symbols[var].node, Node::Part(_, ref key) if key.terms().is_empty()) {
            symbols[var].node.each_operand(|it| symbols.add_with_operands(it, &mut shown));
        }
    }
    vars.retain(|&var| {
        let (symbol, origin) = (&symbols[var], symbols.origin(var));
        !symbols.is_older(var, inputs)
            && !shown.contains(&origin)
            && symbols[origin].node == Node::Fresh
            && (symbol.source, symbol.outside, &symbol.definition) == (Source::Unknown, None, &None)
    });
    let mut has_changed = false;
    while let Some((index, rest)) =
        vars.iter().enumerate().find_map(|(i, &var)| Some((i, without(symbols, &facts, var)?)))
    {
        (facts, has_changed) = (rest, true);
        vars.remove(index);
    }
    if has_changed { simplified(symbols, &facts) } else { facts }
}

/// The same facts, less what their bounds decide.
fn simplified(symbols: &Symbols, facts: &[Formula]) -> Vec<Formula> {
    let (bounds, relations): (Vec<_>, Vec<_>) =
        facts.iter().partition(|it| matches!(it, Formula::Atom(term) if term.terms.len() == 1));
    let mut all = Facts::default();
    bounds.into_iter().chain(relations).for_each(|fact| all.add(symbols, fact));
    all.beyond(symbols, &Facts::default())
}

/// The facts without the variable, if they can all spare it: on one side it has a single bound, and
/// every other fact is the more true the nearer the variable comes to that.
fn without(symbols: &Symbols, facts: &[Formula], var: Var) -> Option<Vec<Formula>> {
    let range = symbols[var].range;
    let ends = [(1, range.lower(), range.upper()), (-1, range.upper(), range.lower())];
    ends.into_iter().find_map(|(side, near, far)| {
        let mut bounds = facts.iter().filter(|fact| {
            let mut bounds = false;
            fact.each_atom(&mut |term| bounds |= term.coefficient(var).signum() == side);
            bounds
        });
        let best = match (bounds.next(), bounds.next()) {
            (None, _) => Linear::from(near?),
            (Some(Formula::Atom(term)), None) if term.coefficient(var) == side => {
                Linear::from(var).combine(1, term, -side)?
            }
            _ => return None,
        };
        // The end of an unsigned range is a second bound from below, but hardly ever from above.
        if side == 1 && near.is_some_and(|near| Facts::default().range(symbols, &best).lo < near) {
            return None;
        }
        let step = &best - var;
        let replace = &mut |term: &Linear| match term.coefficient(var) {
            0 => Formula::Atom(term.clone()),
            k => term.combine(1, &step, k).map_or(Formula::TRUE, Formula::atom),
        };
        let mut rest: Vec<_> = facts.iter().map(|fact| fact.map(replace)).collect();
        rest.extend(far.and_then(|far| (Linear::from(far) - &best).scale(side)).map(Formula::atom));
        Some(Formula::all(rest).conjuncts().to_vec())
    })
}
