//! The instances of a function for the implementations of a trait that are in sight.
//!
//! ```text
//! impl Source for &[u8] { .. }                        // parse::<&[u8]>
//! impl<S: Source> Source for Limited<S> { .. }        // parse::<Limited<&[u8]>>
//! ```
//!
//! A *wrapper* holds a `dyn` of the trait, or has a parameter that has to implement it. There is no end
//! of those values, so two others stand in for what it wraps: one over memory and one over a stream.

use noether_engine::ir::{FnId, Implementations, Instance};
use rustc_hir::def_id::DefId;
use rustc_middle::ty::{self, Ty};

use super::choices::Choice;
use crate::lower::Lowering;
use crate::lower::compiler::normalize;
use crate::lower::keys::{Callee, Item, Scoped, stand_in, standing_in};

/// A trait with more implementations is not about one kind of thing. There are twelve integer types.
const MAX_IMPLEMENTATIONS: usize = 24;

/// The traits of a stream, which unlike memory can fail or give less than it was asked for.
const STREAMS: &[&str] = &["io::Read", "io::Write", "iter::Iterator"];
/// The traits of a buffer. An implementation relies on one to show the same items each time.
const VIEWS: &[&str] = &["borrow::Borrow", "convert::AsMut", "convert::AsRef", "ops::Deref"];

/// An `impl`, and the function's arguments with it.
type Chosen<'tcx> = (DefId, Choice<'tcx>);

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
        stand_in(env).is_none().then_some(())?;
        let mut start = self.no_choice(item, subject, env);
        let bound = match subject.kind() {
            ty::Param(_) => self.telling_bound(&start, owner)?,
            _ => self.open_object(&mut start, subject)?,
        };
        start.subject = bound.self_ty().skip_binder();
        let (choices, has_stand_ins) = self.choices_for(&start, bound, item.def)?;

        let instance = |(impl_, choice): &Chosen<'tcx>| {
            let chosen = (choice.args, choice.subject, choice.object);
            let (args, subject, object) =
                normalize(self.tcx, self.env_with(&choice.bounds), chosen)?;
            let object = object.map(|(object, behind)| standing_in(self.tcx, object, behind));
            let env = self.env_with(&[object.as_slice(), &choice.bounds].concat());
            let callee = match callee {
                Callee::Subject(_) => Callee::Subject(Item { args, ..item }),
                _ => Callee::Item(Item { args, ..item }),
            };
            let (function, ty) = (self.function_id(callee, env), self.type_id(subject, env));
            Some(Instance { function, ty, header: self.span_id(self.tcx.def_span(*impl_)) })
        };
        // The `Self` of a provided method is never a `dyn`: a call goes to the type behind that.
        let may_be_object = !subject.is_sized(self.tcx, env)
            && self.tcx.is_dyn_compatible(bound.def_id())
            && !self.is_provided_by(item.def, subject, bound.def_id());
        let may_be_foreign = !subject.is_sized(self.tcx, env) && self.shares_seal(bound.def_id());
        let are_all =
            !has_stand_ins && !may_be_object && !may_be_foreign && self.is_sealed(bound.def_id());
        let instances: Vec<_> = choices.iter().map(instance).collect::<Option<_>>()?;
        (!instances.is_empty()).then(|| Implementations::new(instances, are_all, may_be_object))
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
    ) -> Option<(Vec<Chosen<'tcx>>, bool)> {
        let (tcx, trait_) = (self.tcx, bound.def_id());
        let mut impls: Vec<_> = tcx.all_impls(trait_).collect();
        (impls.len() <= MAX_IMPLEMENTATIONS).then_some(())?;
        // One that holds nothing is always at its end or never, so it is a poor stand-in.
        impls.sort_by_key(|&it| match tcx.type_of(it).skip_binder().kind() {
            ty::Adt(adt, _) => {
                adt.all_fields().all(|it| tcx.type_of(it.did).skip_binder().is_phantom_data())
            }
            kind => matches!(kind, ty::Tuple(parts) if parts.is_empty()),
        });
        let choose = |&impl_: &DefId| Some((impl_, self.choose_impl(start.clone(), bound, impl_)?));
        let is_wrapper = |it: &Choice<'tcx>| {
            wrapped(it, trait_).is_some() || self.held_object(it.subject, trait_).is_some()
        };
        let (mut wrappers, mut plain): (Vec<_>, Vec<_>) =
            impls.iter().filter_map(choose).partition(|it| is_wrapper(&it.1));
        let stand_ins = [false, true].map(|is_stream| {
            let alike =
                plain.iter().filter(|it| self.open_with(&it.1, STREAMS).is_some() == is_stream);
            Vec::from_iter(alike.map(|it| it.0))
        });

        if self.is_provided_by(function, start.subject, trait_) {
            let method = tcx.typeck_root_def_id(function);
            let inherits =
                |it: &(DefId, _)| !tcx.impl_item_implementor_ids(it.0).contains_key(&method);
            plain.retain(inherits);
            wrappers.retain(inherits);
        }
        let (mut choices, mut has_stand_ins) = (plain, !wrappers.is_empty());
        for (impl_, wrapper) in wrappers {
            let (known, fill) = (choices.len(), |&it| self.wrapping(wrapper.clone(), trait_, it));
            let filled = stand_ins.iter().filter_map(|alike| alike.iter().find_map(fill));
            choices.extend(filled.map(|choice| (impl_, choice)));
            (choices.len() > known).then_some(())?;
        }
        for (_, choice) in &mut choices {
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
        // One type stands in for all objects, so it cannot be one that holds an object itself.
        if let Some(object) = self.held_object(choice.subject, trait_) {
            let bound = self.open_object(&mut choice, object)?;
            choice = self.choose_impl(choice, bound, impl_)?;
        }
        for _ in 0..choice.open().count() {
            let Some(bound) = wrapped(&choice, trait_) else { break };
            choice = self.choose_impl(choice, bound, impl_)?;
        }
        Some(choice)
    }

    /// A parameter that the choice leaves open, and that has one of these bounds.
    fn open_with(&self, choice: &Choice<'tcx>, traits: &[&str]) -> Option<Ty<'tcx>> {
        choice.open().find(|&ty| choice.bounds_on(ty).any(|it| self.is_among(it.def_id(), traits)))
    }

    /// The choice with a slice, string or `Vec` in the place of one buffer that it leaves open.
    fn with_buffer(&self, choice: &Choice<'tcx>) -> Option<Choice<'tcx>> {
        let buffer = self.open_with(choice, VIEWS)?;
        let mut types = self.simple_types(&[]).into_iter();
        types.find_map(|ty| self.equate(choice.clone(), vec![(buffer.into(), ty.into())]))
    }
}

/// A bound that asks a parameter of the chosen type to implement the trait too.
fn wrapped<'tcx>(choice: &Choice<'tcx>, trait_: DefId) -> Option<ty::PolyTraitRef<'tcx>> {
    choice.open().find_map(|it| choice.bound(it, trait_))
}
