//! What a value of some type can lead to: searches through its parts, each made once.

use super::types::Question;
use super::{Class, Types};
use crate::ir::{AdtKind, TyId, TypeKind};
use crate::limits;
use crate::std_items::Std;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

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
        self.leads_to_module(ty, Question::HoldsShared, Std::is_shared_module)
    }

    pub fn holds_cell(&self, ty: TyId) -> bool {
        self.leads_to_module(ty, Question::HoldsCell, |module| module == Std::cell)
    }

    /// Whether a value can lead to a float, and so may differ from itself.
    pub fn holds_float(&self, ty: TyId) -> bool {
        self.search(ty, Question::HoldsFloat, true, |types, ty| {
            let is_float = matches!(types.referent(ty).ty.kind, TypeKind::Float { .. });
            (is_float, types.reachable_types(ty))
        })
    }

    fn leads_to_module(&self, ty: TyId, question: Question, is_wanted: fn(Std) -> bool) -> bool {
        self.search(ty, question, false, |types, ty| {
            (types.referent(ty).ty.std_module().is_some_and(is_wanted), types.reachable_types(ty))
        })
    }

    /// Whether a value is a number or a view of a sequence, bare or in the likes of `Option`, a
    /// tuple or a small struct.
    pub fn holds_number(&self, ty: TyId) -> bool {
        self.search(ty, Question::HoldsNumber, false, |types, ty| {
            let shape = types.shape(ty);
            let is_number =
                matches!(shape.ty.kind, TypeKind::Int(_) | TypeKind::Slice(_) | TypeKind::Str);
            let mut fields = types.fields(ty);
            // What goes wrong is no progress, and neither is what a pointer or a large type holds.
            fields.retain(|field| field.0 == 0 || !shape.ty.is(Std::Result));
            let is_wrapper = shape.id == ty && fields.len() <= limits::WRAPPER_FIELDS;
            (is_number, fields.into_iter().map(|field| field.2).filter(|_| is_wrapper).collect())
        })
    }

    /// Whether a value can lead to one of these types. In doubt it can.
    pub fn mentions(&self, ty: TyId, wanted: &[TyId]) -> bool {
        explore(ty, true, |ty| (wanted.contains(&self.referent(ty).id), self.reachable_types(ty)))
    }

    fn reachable_types(&self, ty: TyId) -> Vec<TyId> {
        let shape = self.referent(ty);
        let mut parts = self.field_types(shape.id);
        parts.extend(shape.ty.std().iter().flat_map(|std| &std.args));
        if let TypeKind::RawPtr(_, part) | TypeKind::Slice(part) | TypeKind::Array(part, _) =
            shape.ty.kind
        {
            parts.push(part);
        }
        parts
    }

    /// Whether a value can hold a raw pointer that may be written through.
    pub fn holds_pointer(&self, ty: TyId) -> bool {
        self.search(ty, Question::HoldsPointer, true, |types, ty| {
            let shape = types.shape(ty);
            let is_pointer =
                matches!(shape.ty.kind, TypeKind::RawPtr(..)) || shape.ty.is(Std::NonNull);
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
            TypeKind::Std(std) => {
                (std.id().is_some_and(Std::hides_code_or_state), std.args.clone())
            }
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
        let answer = explore(ty, in_doubt, |ty| step(self, ty));
        self.answers.borrow_mut().insert((ty, question), answer);
        answer
    }
}

fn explore(ty: TyId, in_doubt: bool, step: impl Fn(TyId) -> (bool, Vec<TyId>)) -> bool {
    let (mut pending, mut seen) = (VecDeque::from([ty]), FxHashSet::default());
    while let Some(current) = pending.pop_front() {
        let (found, inner) = step(current);
        if found || seen.len() > limits::SEARCHED_TYPES {
            return found || in_doubt;
        }
        pending.extend(inner.into_iter().filter(|&inner| seen.insert(inner)));
    }
    false
}
