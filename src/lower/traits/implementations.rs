//! The instances of a function for the implementations of a trait that are in sight.
//!
//! ```text
//! impl Source for &[u8] { .. }                        // parse::<&[u8]>
//! impl<S: Source> Source for Limited<S> { .. }        // parse::<Limited<&[u8]>>
//! ```
//!
//! A *wrapper* has a parameter that has to implement the trait too. There is no end of those types,
//! so the other implementations stand in for what it wraps.

use noether_engine::ir::{FnId, Implementations};
use rustc_hir::def_id::DefId;
use rustc_middle::ty::{self, Ty};

use super::choices::Choice;
use crate::lower::Lowering;
use crate::lower::compiler::normalize;
use crate::lower::keys::{Callee, Item, Scoped};

/// A trait with more implementations is not about one kind of thing. There are twelve integer types.
const MAX_IMPLEMENTATIONS: usize = 24;
/// The implementations that stand in for what one wrapper wraps.
const MAX_STAND_INS: usize = 3;

/// The traits of a buffer. An implementation relies on one to show the same items each time.
const VIEWS: &[&str] = &["borrow::Borrow", "convert::AsMut", "convert::AsRef", "ops::Deref"];

impl<'tcx> Lowering<'tcx> {
    pub(in crate::lower) fn find_implementations(
        &self,
        function: FnId,
        method: FnId,
    ) -> Option<Implementations> {
        let Scoped { value: callee, env } = self.callee(function);
        let (item, Callee::Unresolved(called)) = (callee.code()?, self.callee(method).value) else {
            return None;
        };
        let owner = self.tcx.trait_of_assoc(called.def)?;
        let subject = called.args.type_at(0);
        matches!(subject.kind(), ty::Param(_)).then_some(())?;
        let start = self.no_choice(item, subject, env);
        let bound = self.telling_bound(&start, owner)?;
        let (choices, has_stand_ins) = self.choices_for(&start, bound, item.def)?;

        let instance = |choice: &Choice<'tcx>| {
            let env = self.env_with(&choice.bounds);
            let (args, subject) = normalize(self.tcx, env, (choice.args, choice.subject))?;
            let callee = match callee {
                Callee::Subject(_) => Callee::Subject(Item { args, ..item }),
                _ => Callee::Item(Item { args, ..item }),
            };
            Some((self.type_id(subject, env), self.function_id(callee, env)))
        };
        // Two values of a `dyn` type can have different implementations. The `Self` of a provided
        // method is never one: a call goes to the method of the type behind it.
        let may_be_object = !subject.is_sized(self.tcx, env)
            && self.tcx.is_dyn_compatible(bound.def_id())
            && !self.is_provided_by(item.def, subject, bound.def_id());
        let are_all = !has_stand_ins && !may_be_object && self.is_sealed(bound.def_id());
        let instances: Vec<_> = choices.iter().map(instance).collect::<Option<_>>()?;
        (!instances.is_empty()).then(|| Implementations::new(instances, are_all))
    }

    /// Whether the method takes `&mut self`, also in a `Pin`.
    pub(in crate::lower) fn takes_mutable_self(&self, method: FnId) -> bool {
        let Scoped { value: Callee::Unresolved(called), env } = self.callee(method) else {
            return false;
        };
        let receiver = self.signature(called, env).and_then(|it| it.inputs().first().copied());
        let receiver = receiver.map(|it| it.pinned_ty().unwrap_or(it));
        receiver.is_some_and(|it| it.ref_mutability() == Some(ty::Mutability::Mut))
    }

    /// The bound on the subject that says most about it: not one of std's, not implied by another,
    /// and if possible one that brings the method along.
    fn telling_bound(&self, choice: &Choice<'tcx>, owner: DefId) -> Option<ty::PolyTraitRef<'tcx>> {
        let bounds = || choice.bounds_on(choice.subject).filter(|it| !self.is_std(it.def_id()));
        let implies = |a: DefId, b: DefId| self.supertraits(a).any(|it| it == b);
        let is_implied = |own| bounds().any(|it| it.def_id() != own && implies(it.def_id(), own));
        bounds().filter(|it| !is_implied(it.def_id())).min_by_key(|it| {
            (!implies(it.def_id(), owner), self.tcx.all_impls(it.def_id()).count())
        })
    }

    fn is_provided_by(&self, function: DefId, subject: Ty<'tcx>, trait_: DefId) -> bool {
        let function = self.tcx.typeck_root_def_id(function);
        subject == self.tcx.types.self_param && self.tcx.trait_of_assoc(function) == Some(trait_)
    }

    /// The choices for which the function runs, wrappers last, and whether any has a stand-in.
    fn choices_for(
        &self,
        start: &Choice<'tcx>,
        bound: ty::PolyTraitRef<'tcx>,
        function: DefId,
    ) -> Option<(Vec<Choice<'tcx>>, bool)> {
        let (tcx, trait_) = (self.tcx, bound.def_id());
        let mut impls: Vec<_> = tcx.all_impls(trait_).collect();
        (impls.len() <= MAX_IMPLEMENTATIONS).then_some(())?;
        // One without fields is always at its end or never, so it is a poor stand-in.
        impls.sort_by_key(|&it| {
            let adt = tcx.type_of(it).skip_binder().ty_adt_def();
            adt.is_some_and(|adt| adt.all_fields().next().is_none())
        });
        let choose = |&impl_: &DefId| Some((impl_, self.choose_impl(start.clone(), bound, impl_)?));
        let (mut wrappers, mut plain): (Vec<_>, Vec<_>) =
            impls.iter().filter_map(choose).partition(|it| wrapped(&it.1, trait_).is_some());
        let stand_ins: Vec<_> = plain.iter().map(|it| it.0).collect();

        if self.is_provided_by(function, start.subject, trait_) {
            let method = tcx.typeck_root_def_id(function);
            let inherits =
                |it: &(DefId, _)| !tcx.impl_item_implementor_ids(it.0).contains_key(&method);
            plain.retain(inherits);
            wrappers.retain(inherits);
        }
        let mut choices: Vec<_> = plain.into_iter().map(|it| it.1).collect();
        let mut has_stand_ins = !wrappers.is_empty();
        for (_, wrapper) in wrappers {
            let filled =
                stand_ins.iter().filter_map(|&it| self.wrapping(wrapper.clone(), trait_, it));
            let known = choices.len();
            choices.extend(filled.take(MAX_STAND_INS));
            (choices.len() > known).then_some(())?;
        }
        for choice in &mut choices {
            while let Some(with_buffer) = self.with_buffer(choice) {
                (*choice, has_stand_ins) = (with_buffer, true);
            }
        }
        Some((choices, has_stand_ins))
    }

    /// The wrapper with this `impl`, which is no wrapper, for all that it wraps.
    fn wrapping(
        &self,
        mut choice: Choice<'tcx>,
        trait_: DefId,
        impl_: DefId,
    ) -> Option<Choice<'tcx>> {
        for _ in 0..choice.open().count() {
            let Some(bound) = wrapped(&choice, trait_) else { break };
            choice = self.choose_impl(choice, bound, impl_)?;
        }
        Some(choice)
    }

    /// The choice with a slice, string or `Vec` in the place of one buffer that it leaves open.
    fn with_buffer(&self, choice: &Choice<'tcx>) -> Option<Choice<'tcx>> {
        let is_view = |it: ty::PolyTraitRef<'tcx>| self.is_among(it.def_id(), VIEWS);
        let buffer = choice.open().find(|&it| choice.bounds_on(it).any(is_view))?;
        let mut types = self.simple_types(&[]).into_iter();
        types.find_map(|ty| self.equate(choice.clone(), vec![(buffer.into(), ty.into())]))
    }
}

/// A bound that asks a parameter of the chosen type to implement the trait too.
fn wrapped<'tcx>(choice: &Choice<'tcx>, trait_: DefId) -> Option<ty::PolyTraitRef<'tcx>> {
    choice.open().find_map(|it| choice.bound(it, trait_))
}
