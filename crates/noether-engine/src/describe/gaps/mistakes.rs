//! Slips that can be read off a loop, whatever its callees do.

use std::rc::Rc;

use super::gap::Gap;
use super::inquiry::Inquiry;
use crate::describe::route::{EffectId, Kind};
use crate::describe::scene::{Scene, Way};
use crate::ir::{BinaryOp, Operand, Origin, TerminatorKind, TypeKind};
use crate::std_items::{Std, f};

/// A compare-exchange is tried again with the value that it has just refused.
pub(super) fn stale_exchange(scene: &mut Scene, _: &Inquiry, whole: &Inquiry) -> Option<Gap> {
    let route = &whole.route;
    route.sources(&whole.tests).into_iter().find_map(|call| {
        matches!(
            scene.std_call(route, call)?,
            f::Atomic::compare_exchange | f::Atomic::compare_exchange_weak
        )
        .then_some(())?;
        let terminator = &scene.site.flow.body.block(route[call].block).terminator;
        let TerminatorKind::Call { args, .. } = &terminator.kind else { return None };
        let local = args.get(1).and_then(Operand::place)?.local;
        let is_expected =
            |id: &&EffectId| route[**id].target.as_ref().is_some_and(|it| it.local == local);
        let expected = route.sources(&[*route[call].inputs.iter().find(is_expected)?]);
        let reads = route.starts(&expected);
        let is_stale = route.writes(&reads).is_empty()
            && expected.iter().all(|&id| route.call_of(id).is_none());
        let name = scene.spot_name(reads.first().filter(|_| is_stale)?)?;
        let gap = Gap::new(format!(
            "the exchange expects `{name}` every time, and no iteration changes `{name}`"
        ));
        Some(
            gap.at(
                route[call].span,
                "once another thread has stored another value, this can fail for ever",
            )
            .help(format!("after a failure, set `{name}` to the value in the `Err`")),
        )
    })
}

/// A `read` whose count nothing looks at, so that the end of the input passes for data.
pub(super) fn ignored_count(scene: &mut Scene, _: &Inquiry, whole: &Inquiry) -> Option<Gap> {
    let route = &whole.route;
    let is_read = |&id: &EffectId| scene.std_call(route, id) == Some(f::Read::read);
    let call = route.call_of(whole.changes.iter().copied().find(is_read)?)?.0;
    let flow = scene.site.flow;
    let head = flow.cycles[scene.site.cycle].head;
    let mut holders = vec![call];
    for id in route.ids().skip(call + 1) {
        let effect = &route[id];
        if !effect.inputs.iter().chain(&effect.indices).any(|input| holders.contains(input)) {
            continue;
        }
        let gives = scene.memory().types.get(effect.ty);
        let is_unwrapping =
            route.call_of(id).and_then(|it| scene.machine.program.function(it.1).std.clone());
        match effect.kind {
            Kind::Lent { .. } | Kind::Test { is_for_error: true } => {}
            Kind::Copy if effect.target.as_ref().is_some_and(|it| flow.is_live(head, it.local)) => {
                return None;
            }
            Kind::Copy => holders.push(id),
            Kind::Call(_) if gives.adt().is_some() && is_unwrapping.is_some() => holders.push(id),
            Kind::Call(_) if is_unwrapping.is_some_and(|it| it.owner() == Some(Std::Result)) => {
                holders.push(id)
            }
            _ => return None,
        }
    }
    Some(
        Gap::new("the loop does not look at how many bytes `read` gave")
            .at(
                route[call].span,
                "at the end of the input this returns `Ok(0)`, and leaves the buffer as it was",
            )
            .help("leave the loop when `read` returns `Ok(0)`, or use `read_exact`"),
    )
}

/// The loop goes on while a search finds something, and each search covers the same text.
pub(super) fn search_from_the_front(
    scene: &mut Scene,
    _: &Inquiry,
    whole: &Inquiry,
) -> Option<Gap> {
    let route = &whole.route;
    let sources = route.sources(&whole.tests);
    let is_search =
        |&id: &EffectId| matches!(scene.std_call(route, id), Some(f::str::find | f::str::contains));
    let search = sources.iter().copied().find(is_search)?;
    let is_edit = |&id: &EffectId| {
        route[id].target.as_ref().is_some_and(|it| !it.is_whole()) || route.call_of(id).is_some()
    };
    (sources.iter().all(|&id| route[id].indices.is_empty()) && whole.changes.iter().all(is_edit))
        .then_some(())?;
    let name = scene.target_name(route, *whole.changes.first()?)?;
    Some(
        Gap::new(format!(
            "every search starts at the front of `{name}`, \
             and nothing shows that the matches run out"
        ))
        .at(route[search].span, "this can find an empty pattern, or what the last iteration wrote")
        .help("go on searching after the last match, and rule out an empty pattern"),
    )
}

/// A counter is declared inside the loop, so that its steps are lost to the next iteration.
pub(super) fn fresh_start(scene: &mut Scene, _: &Inquiry, whole: &Inquiry) -> Option<Gap> {
    let (route, flow) = (&whole.route, scene.site.flow);
    let tests: Vec<_> = route.ids().filter(|&id| scene.leaves_at(route, id)).collect();
    let sources = route.sources(&tests);
    let head = flow.cycles[scene.site.cycle].head;
    sources.iter().find_map(|&start| {
        let counter = route[start]
            .target
            .as_ref()
            .filter(|it| it.is_whole() && !flow.is_live(head, it.local))?;
        let is_number = matches!(scene.memory().types.get(route[start].ty).kind, TypeKind::Int(_));
        let origins = route.sources(&[start]);
        let reads = route.starts(&origins);
        let is_constant = route.writes(&reads).is_empty()
            && origins.iter().all(|&id| matches!(route[id].kind, Kind::Copy | Kind::Start));
        let is_stepped = route
            .writes(&[counter])
            .into_iter()
            .any(|id| id > start && route.sources(&[id]).contains(&start));
        // Whatever else the exit depends on has to come from the counter too.
        let is_alone = route
            .writes(&route.starts(&sources))
            .into_iter()
            .all(|id| route.sources(&[id]).contains(&start));
        (is_number && is_constant && is_stepped && is_alone).then_some(())?;
        let (name, from) = (scene.spot_name(counter)?, scene.spot_name(reads.first()?)?);
        Some(
            Gap::new(format!(
                "`{name}` starts again from `{from}` in every iteration, \
                 and no iteration changes `{from}`"
            ))
            .at(route[start].span, "the steps of the last iteration are lost here")
            .help(format!("declare `{name}` before the loop")),
        )
    })
}

/// A limit that is meant to end the loop, but that no iteration comes closer to.
pub(super) fn dead_exit(scene: &mut Scene, suspect: &Inquiry, whole: &Inquiry) -> Option<Gap> {
    let (route, flow, cycle) = (&suspect.route, scene.site.flow, scene.site.cycle);
    (scene.is_complete && suspect.subject.is_none() && !scene.exits.is_empty()).then_some(())?;
    let is_dead = |&id: &EffectId| {
        let last = |exit: &Rc<Way>| {
            exit.steps.iter().map(|it| it.block).rfind(|&it| flow.contains(cycle, it))
        };
        matches!(route[id].kind, Kind::Test { .. })
            && suspect.step(id).is_some_and(|step| scene.is_exit_test(step))
            && scene.exits.iter().all(|exit| last(exit) != Some(route[id].block))
            && !whole.route.writes(&route.reads(&[id])).is_empty()
    };
    let is_order = |&id: &EffectId| {
        use BinaryOp::{Ge, Gt, Le, Lt};
        matches!(route[id].kind, Kind::Compute(Lt | Le | Gt | Ge))
    };
    let gap = route.ids().filter(is_dead).find_map(|test| {
        if !route[test].inputs.iter().any(is_order) {
            return dead_check(scene, suspect, test);
        }
        let stays = scene.test(suspect.step(test)?)?;
        let text = format!("`{stays}` holds in every iteration, so that test never ends the loop");
        Some(Gap::new(text).at(route[test].span, "this way out is never taken"))
    });
    Some(gap?.help("test the quantity that the loop changes"))
}

/// The same for a limit in a callee, which has several outcomes and takes none that fails.
fn dead_check(scene: &Scene, suspect: &Inquiry, test: EffectId) -> Option<Gap> {
    let (route, program) = (&suspect.route, scene.machine.program);
    let is_own =
        |&id: &EffectId| matches!(route[id].kind, Kind::Call(it) if scene.is_one_function(it));
    let call = route.sources(&[test]).into_iter().find(is_own)?;
    let step = suspect.step(call).filter(|it| !it.events.is_empty())?;
    // Many a callee cannot fail. That matters if all else is up to the caller's code.
    let mut deciders =
        route.direct_sources(&suspect.tests).into_iter().filter_map(|id| route.call_of(id));
    let is_last_hope = deciders.any(|it| program.function(it.1).origin == Origin::Unresolved);
    (is_last_hope && route[test].kind == Kind::Test { is_for_error: true }).then_some(())?;
    let name = scene.call_name(suspect, call);
    let text = format!("`{name}` never fails here, so its check never ends the loop");
    let mut gap = Gap::new(text).at(step.span, "no iteration brings this closer to an error");
    gap.lead.path.extend(scene.first_decision(step));
    Some(gap)
}
