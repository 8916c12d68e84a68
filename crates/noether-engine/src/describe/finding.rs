//! The words for all that is known about one loop.

use super::failure::failure;
use super::hints::invalid_hint;
use super::names::Names;
use super::order::named_order;
use super::proof::{assumption, proof};
use super::scene::Site;
use crate::catalogue::Relation;
use crate::interpret::Machine;
use crate::ir::{HintKind, Program};
use crate::memory::Mode;
use crate::prove::{Assumed, Case, Conclusion, Obstacle, Proved, Reason, Unkept, Wait};
use crate::verdict::*;

pub(crate) fn finding(machine: &mut Machine, case: &Case, lists_attempts: bool) -> Finding {
    let program = machine.program;
    let mut finding = match (&case.conclusion, &case.conditional) {
        (Some(Conclusion::Ends(proved)), _) => ends(machine, proved, None),
        (Some(Conclusion::EndsIf), Some((_, proved))) => {
            ends(machine, proved, precondition(machine, case))
        }
        (Some(Conclusion::Waits(wait)), _) => {
            Finding::new(Verdict::External(waiting(program, wait)))
        }
        (Some(Conclusion::Unproved(obstacle)), _) => Finding::new(unproved(program, obstacle)),
        _ => open(machine, case, lists_attempts),
    };
    for breach in &case.breaches {
        if finding.invalid_hints.iter().all(|known| known.hint != breach.hint.span) {
            finding.invalid_hints.push(invalid_hint(machine, site(case, Mode::default()), breach));
        }
    }
    for broken in &case.broken_calls {
        let assumption = match broken.assumed {
            Assumed::Need(need) => Some(assumption(program, need)),
            Assumed::Precondition => precondition(machine, case),
        };
        let (caller, call) = (broken.caller, broken.call);
        finding.broken_calls.extend(assumption.map(|assumption| BrokenCall {
            caller,
            call,
            assumption,
        }));
    }
    finding
}

fn site(case: &Case, mode: Mode) -> Site<'_> {
    Site { flow: &case.flow, entry: &case.entry, cycle: case.cycle(), mode }
}

fn ends(machine: &mut Machine, proved: &Proved, precondition: Option<Assumption>) -> Finding {
    let (mut proof, mut invalid_hints) = (proof(&mut machine.memory, proved), Vec::new());
    proof.assumptions.splice(..0, precondition);
    for reason in &proved.reasons {
        let Reason::Ranked(ranked) = reason else { continue };
        let Some(hint) = ranked.hint.as_ref().filter(|_| invalid_hints.is_empty()) else {
            continue;
        };
        let HintKind::Measure { order: Some(name) } = &hint.kind else { continue };
        let Some(named) = Relation::from_name(name) else { continue };
        let site = Site {
            flow: &ranked.flow,
            entry: &ranked.entry,
            cycle: ranked.cycle,
            mode: ranked.mode,
        };
        proof.order = named_order(machine, site, &ranked.iteration, &ranked.ranking, named)
            .unwrap_or_else(|found| {
                let message = format!(
                    "`{}` descends by {found}, which is not shown to lie inside {name}",
                    hint.text
                );
                invalid_hints.push(InvalidHint { hint: hint.span, message, path: Vec::new() });
                found
            });
    }
    Finding { invalid_hints, ..Finding::new(Verdict::Ends(proof)) }
}

fn precondition(machine: &Machine, case: &Case) -> Option<Assumption> {
    let names = Names::new(&machine.memory, &case.flow.body, &case.entry, &case.entry.state);
    let text = names.formula(&case.conditional.as_ref()?.0);
    let text = text.unwrap_or_else(|| {
        format!(
            "the arguments of `{}` keep it going forwards",
            machine.program.function_name(case.entry.function)
        )
    });
    Some(Assumption { kind: AssumptionKind::Precondition, text })
}

/// For a loop that no strategy has decided.
fn open(machine: &mut Machine, case: &Case, lists_attempts: bool) -> Finding {
    if let Some(unkept) = case.unkept.as_ref().filter(|_| case.witness.is_none()) {
        return with_implementation(machine, unkept, lists_attempts);
    }
    let mut finding = Finding::new(match &case.witness {
        Some(witness) => Verdict::Diverges(witness.clone(), None),
        None => Verdict::Unproved(
            Limit::Budget,
            "the function takes more steps than the budget allows".into(),
        ),
    });
    if case.witness.is_none() && case.failed.is_none() {
        let (program, function) = (machine.program, case.entry.function);
        let name = program.function_name(function);
        let key = format!("size of {}", program.function_path(function));
        finding.cause = Some(Cause::new(key, format!("the size of `{name}`")));
    }
    if let Some(failed) = &case.failed {
        failure(machine, site(case, failed.query.mode), failed, &mut finding, lists_attempts);
    }
    finding
}

/// What goes wrong with one implementation of a trait says more than that its method is not known.
fn with_implementation(machine: &mut Machine, unkept: &Unkept, lists_attempts: bool) -> Finding {
    let mut finding = open(machine, &unkept.case, lists_attempts);
    let name = machine.program.type_name(unkept.instance.ty);
    let text = match unkept.is_odd {
        true => {
            format!("the loop ends with another implementation, but is not shown to with `{name}`")
        }
        false => format!("this is with the implementation for `{name}`"),
    };
    let label = Label { span: unkept.instance.header, text: text.clone() };
    let is_shown = unkept.is_odd && machine.program.source_text(label.span).is_some();
    match &mut finding.verdict {
        Verdict::Stalls(stall) if is_shown => stall.path.push(label),
        Verdict::Stalls(stall) => {
            let own = stall.condition.take().map(|it| format!(" and {it}")).unwrap_or_default();
            stall.condition = Some(format!("the implementation is that for `{name}`{own}"));
        }
        _ if is_shown => finding.lead.path.push(label),
        _ => finding.lead.notes.push(text),
    }
    if unkept.is_odd && finding.cause.is_none() {
        let text = format!("the implementation for `{name}`");
        finding.cause = Some(Cause::new(text.clone(), text));
    }
    finding
}

fn waiting(program: &dyn Program, wait: &Wait) -> String {
    match *wait {
        Wait::At(span) => {
            let text = program.source_text(span).filter(|text| !text.contains('\n'));
            let example = text.map(|text| format!(", as in `{text}`")).unwrap_or_default();
            format!("every path without progress waits on the outside world{example}")
        }
        Wait::ForItems => "its iterator waits on the outside world for each item".into(),
        Wait::OnPurpose => "the loop has no exit and its function never returns".into(),
    }
}

fn unproved(program: &dyn Program, obstacle: &Obstacle) -> Verdict {
    let text = match obstacle {
        Obstacle::Refused(claim) => {
            return Verdict::Unproved(
                Limit::InternalError,
                format!("the checker refused the claim that {claim}"),
            );
        }
        Obstacle::Discards => {
            "its iterator can discard item after item from a source that is not shown to run out"
                .into()
        }
        Obstacle::Endless(source) => {
            format!(
                "it may draw on a `{}`, which is not known to run out",
                program.type_name(*source)
            )
        }
        Obstacle::Refills => {
            "it may refill the source that it reads, through another handle".into()
        }
    };
    Verdict::Unproved(Limit::NoOrder, text)
}
