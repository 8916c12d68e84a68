//! Why a loop has no proof: a path on which nothing moves, or a limit of the analysis.

use super::Names;
use crate::interpret::{Breach, Entry, Iteration};
use crate::ir::Body;
use crate::logic::Formula;
use crate::memory::Memory;
use crate::orders::Failure;
use crate::symbols::Source;
use crate::verdict::{Finding, InvalidHint, Label, Limit, Stall, Verdict};

/// The finding, and integers that may help to find a witness.
pub(crate) fn explain_failure(
    memory: &mut Memory,
    body: &Body,
    entry: &Entry,
    iteration: &Iteration,
    failure: &mut Failure,
) -> (Finding, Vec<i128>) {
    let head = &iteration.head;
    let mut limit = (Limit::NoOrder, "no order of the catalogue fits".to_string());
    for path in &mut failure.paths {
        let conditions = Formula::all(path.conditions(memory, head));
        let mut source = Source::Unknown;
        conditions.each_var(|var| {
            if memory.symbols[var].source != Source::Unknown
                && !memory.symbols.is_older(var, head.since)
            {
                source = memory.symbols[var].source;
            }
        });
        let tested =
            head.gauges.iter().filter(|gauge| !path.facts.is_free(&memory.symbols, gauge.var));
        let tested: Vec<_> = tested.map(|gauge| gauge.term()).collect();
        let stays = Formula::all(tested.iter().map(|gauge| path.next(memory, gauge).equals(gauge)));
        match source {
            Source::Call(callee) => {
                let name = memory.types.program.function_name(callee);
                limit = (
                    Limit::OpaqueCall,
                    format!("the loop depends on `{name}`, which could not be followed"),
                );
            }
            Source::Float => {
                limit = (Limit::Float, "the loop depends on floating-point arithmetic".into())
            }
            _ => {
                let Some(example) =
                    path.facts.example(&memory.symbols, &(stays & conditions.clone()))
                else {
                    continue;
                };
                let names = Names::new(memory, body, entry, &head.state);
                let condition: Vec<_> =
                    conditions.conjuncts().iter().filter_map(|c| names.formula(c)).collect();
                let events =
                    path.state().trail.events().take_while(|event| event.time >= head.since);
                let labels = events.take(1).map(|event| Label {
                    span: event.span,
                    text: "on this path nothing moves".into(),
                });
                let stall = Stall {
                    goal: None,
                    condition: Some(format!("`{}`", condition.join(" && "))),
                    path: labels.collect(),
                    help: None,
                };
                return (
                    Finding::new(Verdict::Stalls(stall)),
                    example.into_iter().map(|value| value.1).collect(),
                );
            }
        }
    }
    (Finding::new(Verdict::Unproved(limit.0, limit.1)), Vec::new())
}

pub(crate) fn invalid_hint(breach: &Breach) -> InvalidHint {
    let when = if breach.on_entry { "on entry" } else { "on every path" };
    let path = breach
        .state
        .trail
        .events()
        .take(1)
        .map(|event| Label { span: event.span, text: "this path breaks it".into() });
    InvalidHint {
        hint: breach.hint.span,
        message: format!("`{}` is not shown to hold {when}", breach.hint.text),
        path: path.collect(),
    }
}
