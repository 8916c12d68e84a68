//! Holds the assumption that a generic source runs out against the types that the callers choose.
//! A call may break it, and if all calls keep it, it is needless.

use crate::interpret::{Machine, Query};
use crate::ir::{Body, FnId, Span, TypeKind};
use crate::limits;
use crate::models::{Courses, Need, Usage};
use crate::prove::case::{Assumed, Broken, Case, Conclusion};
use crate::prove::prover::Prover;
use crate::prove::{calls, iterators};

pub(super) fn check(prover: &mut Prover, case: &mut Case) {
    let (function, index) = (case.entry.function, case.index);
    let mut needs = case.proved().map(|proved| proved.needs.clone()).unwrap_or_default();
    needs.retain(|need| matches!(need, Need::Finite(_)));
    let Some(calls) = needs.first().and_then(|_| calls::written(&prover.machine, function)) else {
        return;
    };
    let (mut is_kept, mut seen) =
        (!calls.is_empty() && !prover.machine.program.callers(function).open, Vec::new());
    let courses = prover.machine.courses;
    for (caller, instance, call) in chosen(&prover.machine, function, limits::CALLER_DEPTH) {
        if let Some(body) = prover.machine.program.body(instance).filter(|_| instance != function)
            && let Some(need) = broken_by(courses, &case.flow.body, &body, &needs)
            && iterators::by_type(courses, &body, &body.loops[index]).is_none()
        {
            case.broken_calls.push(Broken { caller, call, assumed: Assumed::Need(need) });
            is_kept = false;
        }
    }
    for (_, instance, _) in calls {
        let Some(flow) = prover.machine.flow(instance).filter(|_| instance != function) else {
            return;
        };
        if is_kept && !seen.contains(&instance) {
            seen.push(instance);
            let entry = prover.machine.any_entry(instance, &flow);
            is_kept = seen.len() <= limits::CALLS
                && prover
                    .prove_entry(&entry, index, &Query::default())
                    .is_some_and(|it| it.needs.is_empty())
                && answers(courses, &flow.body, index);
        }
    }
    if let Some(proved) = case.proved().filter(|_| is_kept) {
        proved.needs.clear();
        case.conclusion = Some(Conclusion::Ends(std::mem::take(proved)));
    }
}

/// The calls that choose the function's types, also from up to `depth` generic callers away: the
/// caller, the instance that it leads to, and where.
fn chosen(machine: &Machine, function: FnId, depth: usize) -> Vec<(FnId, FnId, Span)> {
    let mut all = calls::written(machine, function).unwrap_or_default();
    let between = machine.program.callers(function).direct.into_iter().filter(|_| depth > 0);
    for between in between.take(limits::CALLS) {
        let outer = chosen(machine, between, depth - 1).into_iter().filter(|it| it.1 != between);
        for (caller, instance, call) in outer.take(limits::CALLS) {
            for (_, inner, _) in
                calls::written_in(machine, &[instance], function).unwrap_or_default()
            {
                if !all.iter().any(|known| known.1 == inner) {
                    all.push((caller, inner, call));
                }
            }
        }
    }
    all
}

/// Whether the loop's iterator, if it has one, needs no assumption to give each next item.
fn answers(courses: Courses, body: &Body, index: usize) -> bool {
    let ty = iterators::iterator_type(body, &body.loops[index]);
    ty.is_none_or(|ty| courses.course(ty, Usage::FOR).answers.is_some_and(|needs| needs.is_empty()))
}

/// A need about a variable's type that the instance's own type for it does not meet.
fn broken_by(courses: Courses, generic: &Body, instance: &Body, needs: &[Need]) -> Option<Need> {
    let locals = generic.locals.iter().zip(&instance.locals);
    locals.filter(|(a, b)| a.ty != b.ty).find_map(|(a, b)| {
        (courses.types.referent(a.ty).ty.kind == TypeKind::Generic && courses.is_endless(b.ty))
            .then_some(())?;
        let assumed = courses.course(a.ty, Usage::FOR).ends?;
        let is_broken = courses.course(b.ty, Usage::FOR).ends.is_none();
        assumed.into_iter().find(|need| is_broken && needs.contains(need))
    })
}
