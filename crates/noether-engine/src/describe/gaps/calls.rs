//! Gaps in what is known about a call.

use std::cmp::Reverse;

use super::gap::Gap;
use super::inquiry::Inquiry;
use crate::describe::route::{EffectId, Kind};
use crate::describe::scene::Scene;
use crate::ir::{AdtKind, BinaryOp, Origin, TyId, TypeKind};
use crate::limits::wording;
use crate::std_items::{Std, f};

const DECIDES: &str = "the way out depends on this call";

/// What the exit depends on is set from the result of a call, or moved by it.
pub(super) fn result(scene: &mut Scene, suspect: &Inquiry, _: &Inquiry) -> Option<Gap> {
    let route = &suspect.route;
    suspect.changes.iter().rev().find_map(|&change| {
        let is_consumed = scene.std_call(route, change) == Some(f::BufRead::consume);
        let is_assigned = !matches!(route[change].kind, Kind::Lent { .. })
            && route[change].inner.is_none()
            && suspect.is_tested(change)
            && scene.can_advance(route[change].ty);
        (is_consumed || is_assigned).then_some(())?;
        let call = scene.giver(suspect, change)?;
        let (subject, name) = (scene.target_name(route, change)?, scene.call_name(suspect, call));
        // The old value reaches the new one past the call, as in `i += f()` and `s = &s[f()..]`.
        let arithmetic = route.sources_by(&[change], |it| match it.kind {
            Kind::Call(callee) if scene.machine.program.function(callee).origin != Origin::Std => {
                Vec::new()
            }
            Kind::Lent { .. } => Vec::new(),
            _ => it.inputs.clone(),
        });
        let is_step = |&id: &EffectId| {
            let mut effects = route[id].inputs.iter().chain([&id]);
            id != change
                && route[id].target == route[change].target
                && effects.any(|&it| {
                    matches!(route[it].kind, Kind::Compute(BinaryOp::Add | BinaryOp::Sub))
                })
        };
        let gap = if is_consumed || route.has_old_value(&arithmetic, change) {
            // A call that writes to the counter itself gives no amount.
            (is_consumed || route.direct_sources(&[change]).contains(&call)).then_some(())?;
            let gap = Gap::new(format!("nothing shows that `{subject}` moves by more than 0"))
                .at(route[call].span, "the amount depends on this call")
                .at(route[change].span, format!("`{subject}` stays as it is if the amount is 0"))
                .help(format!(
                    "leave the loop, or report an error, when `{subject}` has not moved"
                ));
            scene.with_cut_length(gap, suspect, change)
        } else if let Some(step) =
            suspect.changes.iter().copied().skip_while(|&id| id != change).find(is_step)
        {
            Gap::new(format!("nothing shows that `{name}` does not take `{subject}` back"))
                .at(route[call].span, format!("`{subject}` is set from this"))
                .at(route[step].span, "which may undo more than this step gains")
                .help(format!("assert that the new `{subject}` is not behind the old one"))
        } else {
            (!route.writes(&route.reads(&[call])).is_empty()).then_some(())?;
            let outcome = scene.outcome(suspect, call);
            let given = outcome
                .as_ref()
                .map_or(format!("the result of `{name}`"), |it| format!("`{it}` from `{name}`"));
            Gap::new(format!("nothing shows that {given} means that `{subject}` advanced"))
                .at(route[call].span, format!("`{subject}` may be no further on after this"))
                .help(advice(&subject, None))
        };
        Some(scene.with_cause(gap, suspect, call))
    })
}

/// What the exit depends on is fetched anew, as the guard of a lock is.
pub(super) fn replaced(scene: &mut Scene, suspect: &Inquiry, _: &Inquiry) -> Option<Gap> {
    let route = &suspect.route;
    let change = suspect.changes.iter().copied().rfind(|&id| {
        route[id].target.as_ref().is_some_and(|it| it.is_whole())
            && !matches!(route[id].kind, Kind::Lent { .. })
            && !route.has_old_value(&route.sources(&[id]), id)
    })?;
    let is_work =
        |&id: &EffectId| matches!(route[id].kind, Kind::Call(_)) && !scene.is_plumbing(suspect, id);
    let call = route.direct_sources(&[change]).into_iter().find(is_work)?;
    let subject = scene.target_name(route, change)?;
    let name = scene.call_name(suspect, call);
    let text = format!(
        "`{subject}` comes anew from `{name}`, and nothing shows that it is ever closer to the exit"
    );
    Some(
        Gap::new(text).at(
            route[call].span,
            format!("this need not keep what the loop has done to `{subject}`"),
        ),
    )
}

/// A call is lent what the exit depends on.
pub(super) fn lent(scene: &mut Scene, suspect: &Inquiry, _: &Inquiry) -> Option<Gap> {
    let route = &suspect.route;
    let asked = route.direct_sources(&suspect.tests);
    // Of all that a test is computed from, the first call's receiver is the likeliest to move.
    let is_asked =
        |&id: &EffectId| matches!(route[id].kind, Kind::Lent { call, .. } if asked.contains(&call));
    let receiver =
        suspect.changes.iter().copied().find(is_asked).and_then(|id| route[id].target.as_ref());
    let mut movers = Vec::new();
    for &change in &suspect.changes {
        let Kind::Lent { call, is_mutable } = route[change].kind else { continue };
        let result = scene.memory().types.get(route[call].ty);
        let is_question = !is_mutable && asked.contains(&call);
        let is_access = matches!(result.kind, TypeKind::Ref(..) | TypeKind::RawPtr(..));
        let is_unfollowed = scene.is_unfollowed(suspect, change);
        let is_own = scene.machine.program.function(route.call_of(call)?.1).std.is_none();
        let is_waker = scene.memory().types.referent(route[change].ty).ty.is(Std::Context);
        if (is_unfollowed || is_own) && !is_waker {
            let is_work = is_mutable || result.is(Std::Result) || result.is(Std::Option);
            let is_predicate = result.kind == TypeKind::Bool && scene.is_callback(suspect, call);
            let is_likely = !is_access && !is_predicate && (is_work || !is_question);
            let is_flag = !is_mutable && result.kind == TypeKind::Bool;
            let is_receiver = receiver
                .is_none_or(|it| route[change].target.as_ref().is_some_and(|own| own.overlaps(it)));
            movers.push((
                (is_likely, is_receiver, is_work, !is_flag, is_unfollowed, is_own),
                change,
                call,
            ));
        }
    }
    let &(rank, change, call) =
        movers.iter().max_by_key(|mover| (mover.0, mover.2, Reverse(mover.1)))?;
    let name = scene.call_name(suspect, call);
    let lent = scene.target_name(route, change).unwrap_or_else(|| "its argument".into());
    let subject = suspect.subject.clone().filter(|it| it.starts_with(&lent)).unwrap_or(lent);
    let (span, outcome) = (route[call].span, scene.outcome(suspect, call));

    let mut gap = if let Some(test) = scene.progress_check(suspect, change) {
        Gap::new(format!("nothing shows that `{name}` moves `{subject}` in one direction only"))
            .at(span, format!("this may move `{subject}` back"))
            .at(route[test].span, "this leaves the loop only if it stays where it was")
    } else if asked.contains(&call) && !matches!(outcome.as_deref(), Some("Ok" | "Err" | "Ready")) {
        Gap::new(lasting(&name, outcome)).at(span, DECIDES)
    } else {
        let (text, label) = match &outcome {
            Some(it) => (
                format!("nothing shows that `{it}` from `{name}` means that `{subject}` advanced"),
                format!("this may return `{it}` and leave `{subject}` where it was"),
            ),
            None => (
                format!("nothing shows that `{name}` takes `{subject}` closer to the exit"),
                format!("this may leave `{subject}` as it was"),
            ),
        };
        Gap::new(text).at(span, label).help(advice(&subject, outcome.as_deref()))
    };
    let is_slice = |id: EffectId| {
        matches!(scene.memory().types.referent(route[id].ty).ty.kind, TypeKind::Slice(_))
    };
    if movers.iter().any(|mover| mover.2 == call && is_slice(mover.1)) {
        gap = scene.with_cut_length(gap, suspect, change);
    }
    let peers = movers
        .iter()
        .filter(|mover| mover.0 == rank && mover.2 != call && !asked.contains(&mover.2));
    for peer in peers.take(wording::DECISIONS - 1) {
        gap = gap.at(route[peer.2].span, "no progress is known of this call either");
    }
    Some(scene.with_cause(gap, suspect, change))
}

/// The exit depends on the answer of a call, and on nothing that the loop is seen to change.
pub(super) fn question(scene: &mut Scene, suspect: &Inquiry, _: &Inquiry) -> Option<Gap> {
    let route = &suspect.route;
    let call = route.sources(&suspect.tests).into_iter().find(|&id| {
        matches!(route[id].kind, Kind::Call(_))
            && !scene.is_plumbing(suspect, id)
            && scene.is_unfollowed(suspect, id)
    })?;
    let is_callers =
        scene.machine.program.function(route.call_of(call)?.1).origin == Origin::Unresolved;
    (is_callers || suspect.changes.is_empty()).then_some(())?;
    let name = scene.call_name(suspect, call);
    let gap = Gap::new(lasting(&name, scene.outcome(suspect, call)));
    let gap = scene.with_cause(gap.at(route[call].span, DECIDES), suspect, call);
    // To know the callee is not enough if its arguments change too.
    let is_alone = route.writes(&route.reads(&[call])).is_empty();
    Some(Gap { cause: gap.cause.filter(|_| is_alone), ..gap })
}

fn lasting(name: &str, outcome: Option<String>) -> String {
    match outcome {
        Some(outcome) => format!("nothing shows that `{name}` stops returning `{outcome}`"),
        None => format!("nothing shows that the result of `{name}` ever ends the loop"),
    }
}

fn advice(subject: &str, outcome: Option<&str>) -> String {
    match outcome {
        Some(failure @ ("Err" | "None")) => {
            format!("leave the loop on `{failure}`, or move `{subject}` past what caused it")
        }
        _ => format!("leave the loop when the call has not advanced `{subject}`"),
    }
}

impl Scene<'_, '_> {
    /// False for the likes of a syntax tree or a state, which is in no way further on than another.
    fn can_advance(&self, ty: TyId) -> bool {
        let shape = self.memory().types.referent(ty);
        shape.ty.adt().is_none_or(|adt| adt.kind != AdtKind::Enum || adt.std.is_some())
    }

    /// An exit that compares what a change leaves with what was there before it.
    fn progress_check(&self, inquiry: &Inquiry, change: EffectId) -> Option<EffectId> {
        let route = &inquiry.route;
        let (call, target) = (route.call_of(change)?.0, route[change].target.as_ref()?);
        let is_comparison = |id| {
            matches!(route[id].kind, Kind::Compute(BinaryOp::Eq | BinaryOp::Ne))
                || [f::PartialEq::eq, f::PartialEq::ne]
                    .iter()
                    .any(|it| it.name() == self.call_name(inquiry, id))
        };
        let is_before = |&id: &EffectId| {
            let sources = route.sources(&[id]);
            let is_saved = |&it: &EffectId| {
                it < call
                    && route[it].target.as_ref().is_some_and(|spot| {
                        route[it].kind != Kind::Start
                            && self.spot_name(spot).is_some()
                            && !spot.overlaps(target)
                    })
            };
            !sources.contains(&call)
                && sources.iter().any(is_saved)
                && route.starts(&sources).iter().any(|spot| spot.overlaps(target))
        };
        route.ids().skip(change).find(|&test| {
            self.leaves_at(route, test)
                && route[test].inputs.iter().any(|&id| {
                    is_comparison(id)
                        && route[id].inputs.iter().any(is_before)
                        && route.sources(&[id]).contains(&change)
                })
        })
    }
}
