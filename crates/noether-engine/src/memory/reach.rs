//! What a value of some type can lead to: searches through its parts, each made once.

use super::{Class, Types};
use crate::ir::{AdtKind, TyId, TypeKind};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Question {
    HoldsBorrow,
    HoldsPointer,
    HoldsShared,
    ContainsItself,
    OwnsItself,
    HoldsTree,
    IsPlain,
}

/// A search through a type gives up, on the safe side, after this many types.
const MAX_SEARCH: usize = 1500;

/// Types that hold a closure or trait object that their arguments do not show, and cells, which
/// compare differently from one moment to the next.
const NOT_PLAIN: [&str; 10] = [
    "cell::Cell",
    "cell::OnceCell",
    "cell::RefCell",
    "fmt::Arguments",
    "fmt::Formatter",
    "io::Error",
    "process::Command",
    "task::Context",
    "task::LocalWaker",
    "task::Waker",
];

impl Types<'_> {
    /// Whether a value can hold a `&mut` where the interpreter may know its target.
    pub fn holds_borrow(&self, ty: TyId) -> bool {
        self.search(ty, Question::HoldsBorrow, true, |types, ty| {
            let shape = types.shape(ty);
            let inner = if shape.frozen { Vec::new() } else { types.field_types(ty) };
            (!shape.frozen && matches!(shape.class, Class::Borrow(_)), inner)
        })
    }

    /// Whether a value leads to something that other threads can change.
    pub fn holds_shared(&self, ty: TyId) -> bool {
        self.search(ty, Question::HoldsShared, false, |types, ty| {
            let shape = types.referent(ty);
            let (path, args) = shape.ty.std().map_or(("", &[][..]), |std| (&std.path, &std.args));
            let is_shared = ["sync::", "net::", "task::", "thread::"]
                .iter()
                .any(|module| path.starts_with(module));
            let pointee =
                if let TypeKind::RawPtr(_, target) = shape.ty.kind { Some(target) } else { None };
            (
                is_shared,
                types
                    .field_types(shape.id)
                    .into_iter()
                    .chain(args.iter().copied())
                    .chain(pointee)
                    .collect(),
            )
        })
    }

    /// Whether a value can hold a raw pointer that may be written through.
    pub fn holds_pointer(&self, ty: TyId) -> bool {
        self.search(ty, Question::HoldsPointer, true, |types, ty| {
            let shape = types.shape(ty);
            let is_pointer =
                matches!(shape.ty.kind, TypeKind::RawPtr(..)) || shape.ty.is_std("ptr::NonNull");
            let parts = types.field_types(ty).into_iter().chain(types.item(ty));
            (is_pointer, parts.filter(|_| !shape.borrowed).collect())
        })
    }

    /// Whether following fields and references leads back to the type.
    pub fn contains_itself(&self, ty: TyId) -> bool {
        self.reaches_itself(ty, Question::ContainsItself, |types, ty| match types.class(ty) {
            Class::Borrow(target) => vec![target],
            _ => types.field_types(ty),
        })
    }

    /// Whether the type is a list or tree: it owns values of its own type.
    pub fn is_tree(&self, ty: TyId) -> bool {
        self.shape(ty).ty.adt().is_some_and(|adt| adt.std.is_none() && adt.kind != AdtKind::Tuple)
            && self.reaches_itself(ty, Question::OwnsItself, Self::owned_types)
    }

    pub fn holds_tree(&self, ty: TyId) -> bool {
        self.search(ty, Question::HoldsTree, false, |types, ty| {
            (types.is_tree(ty), types.owned_types(ty))
        })
    }

    /// Whether the standard library can handle values of the type without running anyone's code.
    pub fn is_plain(&self, ty: TyId) -> bool {
        !self.search(ty, Question::IsPlain, true, |types, ty| match &types.referent(ty).ty.kind {
            TypeKind::Generic | TypeKind::Opaque | TypeKind::Function(_) => (true, Vec::new()),
            TypeKind::Slice(item) | TypeKind::Array(item, _) => (false, vec![*item]),
            TypeKind::Std(std) => (NOT_PLAIN.contains(&&*std.path), std.args.clone()),
            TypeKind::Adt(adt) => {
                let own = adt.std.is_none() && adt.kind != AdtKind::Tuple;
                (own, types.field_types(types.referent(ty).id))
            }
            _ => (false, Vec::new()),
        })
    }

    fn field_types(&self, ty: TyId) -> Vec<TyId> {
        self.fields(ty).into_iter().map(|field| field.2).collect()
    }

    fn owned_types(&self, ty: TyId) -> Vec<TyId> {
        let inner = self.field_types(ty).into_iter().chain(self.item(ty));
        inner.filter(|&inner| !self.shape(inner).borrowed).collect()
    }

    fn reaches_itself(
        &self,
        ty: TyId,
        question: Question,
        next: impl Fn(&Self, TyId) -> Vec<TyId>,
    ) -> bool {
        let own = self.shape(ty).id;
        self.search(own, question, question == Question::ContainsItself, |types, ty| {
            let inner = next(types, ty);
            (inner.iter().any(|&inner| types.shape(inner).id == own), inner)
        })
    }

    /// Whether `step` finds something, going on from each type to those that it lists.
    fn search(
        &self,
        ty: TyId,
        question: Question,
        in_doubt: bool,
        step: impl Fn(&Self, TyId) -> (bool, Vec<TyId>),
    ) -> bool {
        if let Some(&answer) = self.answers.borrow().get(&(ty, question)) {
            return answer;
        }
        let (mut pending, mut seen) = (VecDeque::from([ty]), FxHashSet::default());
        let answer = loop {
            let Some(current) = pending.pop_front() else { break false };
            let (found, inner) = step(self, current);
            if found || seen.len() > MAX_SEARCH {
                break found || in_doubt;
            }
            pending.extend(inner.into_iter().filter(|&inner| seen.insert(inner)));
        };
        self.answers.borrow_mut().insert((ty, question), answer);
        answer
    }
}
