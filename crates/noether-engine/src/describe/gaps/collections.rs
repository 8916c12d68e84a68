//! Gaps in what is known about an iterator, a worklist or a set.

use super::gap::Gap;
use super::inquiry::Inquiry;
use crate::describe::route::{EffectId, Kind};
use crate::describe::scene::Scene;
use crate::ir::{AdtKind, BlockId, FnId, LoopKind, Origin, Span, TyId, TypeKind};
use crate::limits::wording;
use crate::std_items::{Std, StdFn, f};

fn takes(function: StdFn) -> bool {
    matches!(function, f::Vec::pop | f::VecDeque::pop_front | f::VecDeque::pop_back)
        || matches!(function, f::BinaryHeap::pop | f::BTreeSet::pop_first | f::BTreeMap::pop_first)
}

fn adds(function: StdFn) -> bool {
    matches!(function, f::Vec::push | f::Vec::append | f::Vec::extend_from_slice)
        || matches!(function, f::VecDeque::push_back | f::VecDeque::push_front)
        || matches!(function, f::BinaryHeap::push | f::BTreeSet::insert | f::BTreeMap::insert)
        || function.owner == Std::Extend
}

/// The iterator of a `for`.
pub(super) fn iterator(scene: &mut Scene, suspect: &Inquiry, _: &Inquiry) -> Option<Gap> {
    (scene.source().kind == LoopKind::For).then_some(())?;
    let route = &suspect.route;
    let next = route.ids().find(|&id| matches!(route[id].kind, Kind::Lent { .. }))?;
    let Some(source) = scene.source_of_items(route[next].ty) else {
        return Some(Gap::new("nothing shows that the iterator runs out"));
    };
    let name = scene.machine.program.function_name(source);
    let text = match name.split_once("::{") {
        Some((owner, _)) => {
            format!("nothing shows that the closure in `{owner}` ever ends the iterator")
        }
        None => format!("nothing shows that `{name}` comes to `None`"),
    };
    let gap = Gap::new(text).help("if the number of items has a known limit, say so with `take`");
    Some(Gap { cause: Some(scene.progress_of(source)), ..gap })
}

/// The loop takes items from a collection until it is empty, and may add others.
pub(super) fn worklist(scene: &mut Scene, _: &Inquiry, whole: &Inquiry) -> Option<Gap> {
    let route = &whole.route;
    let is = |id, test: fn(StdFn) -> bool| scene.std_call(route, id).is_some_and(test);
    let lent =
        whole.changes.iter().copied().filter(|&id| matches!(route[id].kind, Kind::Lent { .. }));
    let take = lent.clone().find(|&id| is(id, takes))?;
    let (list, name) = (route[take].target.as_ref()?, scene.target_name(route, take)?);
    let others = lent.filter(|&id| route[id].target.as_ref().is_some_and(|it| it.overlaps(list)));
    let mut refills: Vec<_> = others.clone().filter(|&id| is(id, adds)).collect();
    let is_direct = !refills.is_empty();
    if !is_direct {
        let is_access = |id| {
            route.call_of(id).is_some_and(|(call, _)| {
                matches!(scene.memory().types.get(route[call].ty).kind, TypeKind::Ref(..))
            })
        };
        refills
            .extend(others.filter(|&id| scene.own_callee(whole, id).is_some() && !is_access(id)));
    }
    let (verb, label) = match is_direct {
        true => ("gets", format!("this adds to `{name}`")),
        false => ("may get", format!("this may add to `{name}`")),
    };
    let first = *refills.first()?;
    let mut gap = Gap::new(format!(
        "`{name}` {verb} new items, and nothing shows that they run out"
    ))
    .help("add only items that are smaller than the one taken, or that a set records as new");
    for &refill in refills.iter().take(wording::DECISIONS) {
        gap = gap.at(route[refill].span, label.clone());
    }
    if let Some(test) = scene.check_before(route[first].block).filter(|_| is_direct) {
        gap.text = format!(
            "new items of `{name}` pass a test, but nothing shows that it makes them run out"
        );
        gap.lead.help = None;
        gap = gap.at(test, "no order of the items was found in this");
    }
    let mark = route.ids().find(|&id| {
        let Kind::Lent { call, is_mutable: true } = route[id].kind else { return false };
        let is_generic = |it| scene.machine.program.function(it).origin == Origin::Unresolved;
        scene.memory().types.get(route[call].ty).kind == TypeKind::Bool
            && scene.own_callee(whole, id).is_some_and(is_generic)
    });
    if let Some(mark) = mark {
        gap = gap.at(route[mark].span, "nothing shows that this accepts an item only once");
        return Some(scene.with_cause(gap, whole, mark));
    }
    let callee = scene.own_callee(whole, first).filter(|_| refills.len() == 1);
    Some(Gap { cause: callee.map(|it| scene.progress_of(it)), ..gap })
}

/// The loop leaves when it meets a value again, so it ends if there are only so many values.
pub(super) fn visited_set(scene: &mut Scene, _: &Inquiry, whole: &Inquiry) -> Option<Gap> {
    let route = &whole.route;
    let tests: Vec<_> = route.ids().filter(|&id| scene.leaves_at(route, id)).collect();
    let insert = route.writes(&route.reads(&tests)).into_iter().find(|&id| {
        matches!(scene.std_call(route, id), Some(f::HashSet::insert | f::BTreeSet::insert))
    })?;
    let name = scene.target_name(route, insert)?;
    let text = format!(
        "`{name}` keeps a value from coming twice, but nothing shows that the values run out"
    );
    Some(
        Gap::new(text)
            .at(route[insert].span, "this may be given a new value every time")
            .help("limit the size of the set"),
    )
}

impl Scene<'_, '_> {
    fn own_callee(&self, inquiry: &Inquiry, id: EffectId) -> Option<FnId> {
        Some(inquiry.route.call_of(id)?.1).filter(|&callee| self.is_one_function(callee))
    }

    /// An exit that looks at the variable which this block's call then adds to a collection.
    fn check_before(&self, block: BlockId) -> Option<Span> {
        let way =
            self.rounds.iter().find(|way| way.steps.iter().any(|step| step.block == block))?;
        let route = self.route(Some(way));
        let call = route
            .ids()
            .rfind(|&id| route[id].block == block && matches!(route[id].kind, Kind::Call(_)))?;
        let is_named = |id: &EffectId| {
            route[*id].kind != Kind::Start
                && route[*id]
                    .target
                    .as_ref()
                    .is_some_and(|it| it.is_whole() && self.spot_name(it).is_some())
        };
        let item = route.sources(&[*route[call].inputs.last()?]).into_iter().find(is_named)?;
        let tests = (item..call).filter(|&id| self.leaves_at(&route, id));
        tests.into_iter().find(|&id| route.sources(&[id]).contains(&item)).map(|id| route[id].span)
    }

    /// The `next` or the closure from which the items come, under std's adaptors.
    fn source_of_items(&self, iterator: TyId) -> Option<FnId> {
        let (program, shape) = (self.machine.program, self.memory().types.referent(iterator));
        if let Some(std) = shape.ty.std().filter(|std| std.module() == Some(Std::iter)) {
            // The function of an adaptor comes last, and does not make the items.
            return match std.id() {
                Some(_) => self.source_of_items(*std.args.first()?),
                None => std.args.iter().find_map(|&arg| self.source_of_items(arg)),
            };
        }
        let is_closure = shape.ty.adt()?.kind == AdtKind::Closure;
        let method = if is_closure { f::FnMut::call_mut } else { f::Iterator::next };
        program.method(shape.id, method.path()).filter(|&it| is_closure || self.is_one_function(it))
    }
}
