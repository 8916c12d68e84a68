//! Proves a walk down a tree of boxes or counted pointers, which may take links out or copy nodes.
//!
//! ```text
//! while let Some(block) = next { next = block.older.take() }
//! while let Rope::Branch(children) = Arc::make_mut(node) { node = &mut children[0] }
//! ```
//!
//! The new cursor leads to a part of what the old one owned, and no path adds to that. It has a
//! finite height if the way down has no cell or nothing shared: a cycle takes both.
//!
//! This is a proof, so the walker is [wary](Walker::wary): it trusts no memory but variables, to
//! which the function has no raw pointer, and remembers no test but that of a variable's variant.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::cursors::recurring;
use super::home::{is_node, is_pointer, pointee};
use super::hop::Hop;
use super::path::{Path, Write};
use super::term::{Kind, Step, Term};
use super::walker::Walker;
use crate::flow::{Access, Code, CycleId, Flow, each_access};
use crate::ir::{Local, Mutability, TyId, TypeKind};
use crate::memory::Types;
use crate::std_items::Std;

/// What the ways down pass through.
#[derive(Default)]
struct Passes {
    cells: bool,
    shared: bool,
}

pub(super) fn descends_owned(code: &Code, flow: &Rc<Flow>, cycle: CycleId) -> bool {
    let (types, body) = (&code.types, &flow.body);
    let mut assigned = FxHashSet::default();
    for &block in &flow.cycles[cycle].blocks {
        each_access(body.block(block), |local, access| {
            assigned.extend((access == Access::Overwrite).then_some(local))
        });
    }
    let cursor = |&local: &Local| {
        let (variable, ty) = (Term::new(Kind::Variable(0, local)), body.local(local).ty);
        let (cursor, ty) = match types.get(ty).is(Std::Option) {
            true => (variable.then(Step::SOME), types.field(ty, 1, 0)?),
            false => (variable, ty),
        };
        (is_pointer(types, ty) && assigned.contains(&local) && leads_to_node(types, ty))
            .then_some((cursor, ty))
    };
    let cursors: Vec<_> = flow.live_at(flow.cycles[cycle].head).iter().filter_map(cursor).collect();
    if cursors.is_empty() || body.locals.iter().any(|it| types.holds_pointer(it.ty)) {
        return false;
    }
    let Some(paths) = Walker::wary(code).round(flow, cycle) else { return false };
    let recurring = recurring(&paths);
    let descends = |(cursor, ty): &(Term, TyId)| {
        let mut passes = Passes::default();
        recurring.iter().all(|path| goes_down(types, path, cursor, *ty, &mut passes).is_some())
            && !(passes.cells && passes.shared)
    };
    !recurring.is_empty()
        && paths.iter().all(|path| adds_nothing(types, path))
        && cursors.iter().any(descends)
}

fn leads_to_node(types: &Types, ty: TyId) -> bool {
    let own = types.referent(ty);
    is_node(types, own.id)
        || (own.ty.is(Std::Option)
            && types.field(own.id, 1, 0).is_some_and(|it| leads_to_node(types, it)))
}

fn adds_nothing(types: &Types, path: &Path) -> bool {
    let is_harmless = |write: &Write| {
        let is_none = matches!(write.value.kind(), Kind::Made { fields, .. } if fields.is_empty());
        let is_data = write.ty.is_some_and(|ty| types.is_plain(ty));
        write.place.is_private() || ((is_none || is_data) && !write.place.split().0.has_unknown())
    };
    !path.unseen.anything && path.writes.iter().all(|write| is_harmless(write))
}

/// Whether the types show that the new cursor's target is owned by the old one's.
fn goes_down(
    types: &Types,
    path: &Path,
    cursor: &Term,
    ty: TyId,
    passes: &mut Passes,
) -> Option<()> {
    let node = path.after(cursor).target();
    let hop = Hop::readings(&node).find(|it| it.collection.is_none() && it.key == *cursor)?;
    let start = match types.get(ty).kind {
        TypeKind::Ref(access, target) => {
            passes.shared |= access == Mutability::Shared;
            target
        }
        _ => owned_part(types, ty, &Step::Target, passes)?,
    };
    let end = hop.steps.iter().try_fold(start, |ty, step| owned_part(types, ty, step, passes))?;
    (!hop.steps.is_empty() && end == start).then_some(())
}

fn owned_part(types: &Types, ty: TyId, step: &Step, passes: &mut Passes) -> Option<TyId> {
    let own = types.get(ty);
    let argument = |at: usize| own.std()?.args.get(at).copied();
    match (step, &own.kind, own.std_id()) {
        (&Step::Field { variant, index, .. }, TypeKind::Adt(_), _) => {
            types.field(ty, variant as usize, index as usize)
        }
        (Step::Target, TypeKind::Box(_), _) => pointee(types, ty),
        (Step::Target, _, Some(Std::Rc | Std::Arc)) => {
            passes.shared = true;
            argument(0)
        }
        (Step::Item(_), &(TypeKind::Array(item, _) | TypeKind::Slice(item)), _) => Some(item),
        (Step::Item(_), _, Some(Std::Vec | Std::VecDeque)) => argument(0),
        (Step::Item(_), _, Some(Std::HashMap | Std::BTreeMap)) => argument(1),
        (Step::Inner(_), _, Some(Std::Cell | Std::RefCell)) => {
            passes.cells = true;
            argument(0)
        }
        _ => None,
    }
}
