//! Puts the type of one `impl` in the place of a type parameter.
//!
//! ```text
//! fn skip<R: Reader<Offset = N>, N>(r: &mut R)
//! impl<E: Endian> Reader for Slice<E> { type Offset = usize; }      // skip::<Slice<E>, usize>
//! ```
//!
//! The parameters of the `impl` become further parameters of the function. The result stands for
//! every use of the function with that `impl`: it binds and assumes only what such a use implies.

use rustc_hir::def_id::DefId;
use rustc_middle::ty::{
    self, BottomUpFolder, Clause, GenericArg, GenericArgs, GenericArgsRef, GenericParamDefKind,
    TraitRef, Ty, TypeFoldable, TypeVisitableExt, TypingEnv,
};

use crate::lower::Lowering;
use crate::lower::compiler::{
    assumed_clauses, assuming, declared, instantiate, normalize, projection,
};
use crate::lower::keys::Item;

/// The generic arguments of a function, some of them chosen.
#[derive(Clone)]
pub(super) struct Choice<'tcx> {
    pub args: GenericArgsRef<'tcx>,
    /// The type that is being chosen.
    pub subject: Ty<'tcx>,
    /// A `dyn` type, and the type that stands in for it.
    pub object: Option<(Ty<'tcx>, Ty<'tcx>)>,
    pub bounds: Vec<Clause<'tcx>>,
    /// Each parameter at its index, and an erased lifetime at the other indices.
    pub parameters: Vec<GenericArg<'tcx>>,
}

impl<'tcx> Choice<'tcx> {
    /// The bound that asks `ty` to implement this trait.
    pub fn bound(&self, ty: Ty<'tcx>, trait_: DefId) -> Option<ty::PolyTraitRef<'tcx>> {
        self.bounds_on(ty).find(|bound| bound.def_id() == trait_)
    }

    pub fn bounds_on(&self, ty: Ty<'tcx>) -> impl Iterator<Item = ty::PolyTraitRef<'tcx>> {
        let bounds = self.bounds.iter().filter_map(|it| it.as_trait_clause());
        bounds
            .map(|it| it.map_bound(|it| it.trait_ref))
            .filter(move |it| it.self_ty().skip_binder() == ty)
    }

    /// The type parameters that are left in the subject, and in what stands in for an object.
    pub fn open(&self) -> impl Iterator<Item = Ty<'tcx>> + use<'tcx> {
        let chosen = [self.subject].into_iter().chain(self.object.map(|it| it.1));
        let parts = chosen.flat_map(Ty::walk).filter_map(|it| it.as_type());
        parts.filter(|it| matches!(it.kind(), ty::Param(_)))
    }
}

impl<'tcx> Lowering<'tcx> {
    /// The item as it is, with `subject` still to be chosen.
    pub(super) fn no_choice(
        &self,
        item: Item<'tcx>,
        subject: Ty<'tcx>,
        env: TypingEnv<'tcx>,
    ) -> Choice<'tcx> {
        let tcx = self.tcx;
        let bounds = assumed_clauses(env).filter(|it| {
            let kind = it.kind().skip_binder();
            !matches!(kind, ty::ClauseKind::TypeOutlives(_) | ty::ClauseKind::RegionOutlives(_))
        });
        let bounds: Vec<_> = bounds.map(|it| tcx.erase_and_anonymize_regions(it)).collect();
        let (mut types, mut constants) = (Vec::new(), Vec::new());
        (item.args, subject, bounds.clone()).fold_with(&mut BottomUpFolder {
            tcx,
            ty_op: |it| *types.push_mut(it),
            lt_op: |it| it,
            ct_op: |it| *constants.push_mut(it),
        });
        let mut parameters = Vec::new();
        for part in types.into_iter().map(Into::into).chain(constants.into_iter().map(Into::into)) {
            if let Some(index) = parameter_index(part) {
                parameters.resize(parameters.len().max(index + 1), tcx.lifetimes.re_erased.into());
                parameters[index] = part;
            }
        }
        Choice { args: item.args, subject, object: None, bounds, parameters }
    }

    /// The choice in which this `impl` meets the bound. `None` only if it never can.
    pub(super) fn choose_impl(
        &self,
        mut choice: Choice<'tcx>,
        bound: ty::PolyTraitRef<'tcx>,
        impl_: DefId,
    ) -> Option<Choice<'tcx>> {
        let (tcx, first) = (self.tcx, choice.parameters.len() as u32);
        let args = GenericArgs::for_item(tcx, impl_, |it, _| match it.kind {
            GenericParamDefKind::Lifetime => tcx.lifetimes.re_erased.into(),
            GenericParamDefKind::Type { .. } => {
                Ty::new_param(tcx, first + it.index, it.name).into()
            }
            GenericParamDefKind::Const { .. } => {
                ty::Const::new_param(tcx, ty::ParamConst::new(first + it.index, it.name)).into()
            }
        });
        choice.parameters.extend(args);
        // rustc prefers a bound to an `impl`, and would leave the calls unresolved.
        choice.bounds.retain(|it| {
            it.as_trait_clause().is_none_or(|it| it.map_bound(|it| it.trait_ref) != bound)
        });
        choice.bounds.extend(self.bounds(Item { def: impl_, args }));
        let header: TraitRef<'_> = declared(tcx.impl_trait_ref(impl_).instantiate(tcx, args));
        let header = tcx.erase_and_anonymize_regions(header);
        let wanted = tcx.instantiate_bound_regions_with_erased(bound);
        self.equate(choice, wanted.args.iter().zip(header.args).collect())
    }

    /// The choice in which the two sides of each pair are equal. `None` only if they never can be.
    pub(super) fn equate(
        &self,
        mut choice: Choice<'tcx>,
        mut pairs: Vec<(GenericArg<'tcx>, GenericArg<'tcx>)>,
    ) -> Option<Choice<'tcx>> {
        let tcx = self.tcx;
        // Each round that goes on removes a parameter.
        loop {
            let mut bindings = Vec::new();
            for &(left, right) in &pairs {
                unify(left, right, &mut bindings)?;
            }
            let Some(&(index, value)) = bindings.first() else { break };
            let mut values = choice.parameters.clone();
            values[index] = value;
            (choice.args, choice.subject, choice.object) = instantiate(
                tcx,
                (choice.args, choice.subject, choice.object),
                tcx.mk_args(&values),
            );
            (choice.bounds, pairs) = instantiate(tcx, (choice.bounds, pairs), tcx.mk_args(&values));
            pairs.extend(self.associated_types(&choice));
        }
        self.without_met_bounds(choice)
    }

    /// For each bound such as `Slice<E>: Reader<Offset = N>`, the `impl`'s type and the bound's.
    fn associated_types(&self, choice: &Choice<'tcx>) -> Vec<(GenericArg<'tcx>, GenericArg<'tcx>)> {
        let env = self.parameter_env(choice);
        let pair = |bound: &Clause<'tcx>| {
            let bound = bound.as_projection_clause()?.no_bound_vars()?;
            let wanted = bound.term.as_type()?;
            let own = projection(self.tcx, bound.def_id(), bound.projection_term.args);
            let (own, wanted) = normalize(self.tcx, env, (own, wanted))?;
            Some((wanted.into(), own.into()))
        };
        choice.bounds.iter().filter(|&&it| !is_on_parameter(it)).filter_map(pair).collect()
    }

    fn without_met_bounds(&self, mut choice: Choice<'tcx>) -> Option<Choice<'tcx>> {
        let env = self.parameter_env(&choice);
        let mut left = Vec::new();
        for &bound in &choice.bounds {
            let normal = normalize(self.tcx, env, bound);
            if is_on_parameter(bound) || !self.meets(bound, env) {
                (!normal.is_some_and(|it| self.never_holds(it))).then_some(())?;
                left.extend(normal.filter(|it| !left.contains(it)));
            }
        }
        choice.bounds = left;
        Some(choice)
    }

    /// What is assumed of the parameters themselves.
    fn parameter_env(&self, choice: &Choice<'tcx>) -> TypingEnv<'tcx> {
        let bounds = choice.bounds.iter().copied().filter(|&it| is_on_parameter(it));
        self.env_with(&Vec::from_iter(bounds))
    }

    pub(super) fn env_with(&self, bounds: &[Clause<'tcx>]) -> TypingEnv<'tcx> {
        let mut env = TypingEnv::fully_monomorphized();
        env.param_env = assuming(self.tcx, bounds);
        env
    }
}

fn is_on_parameter(bound: Clause<'_>) -> bool {
    let subject = match bound.kind().skip_binder() {
        ty::ClauseKind::Trait(it) => it.self_ty().into(),
        ty::ClauseKind::Projection(it) => it.self_ty().into(),
        ty::ClauseKind::ConstArgHasType(constant, _) => constant.into(),
        _ => return false,
    };
    parameter_index(subject).is_some()
}

fn parameter_index(part: GenericArg<'_>) -> Option<usize> {
    match (part.as_type().map(Ty::kind), part.as_const().map(|it| it.kind())) {
        (Some(ty::Param(parameter)), _) => Some(parameter.index as usize),
        (_, Some(ty::ConstKind::Param(parameter))) => Some(parameter.index as usize),
        _ => None,
    }
}

/// Notes values that parameters must have for the two to be equal. `None` if they never are.
fn unify<'tcx>(
    left: GenericArg<'tcx>,
    right: GenericArg<'tcx>,
    bindings: &mut Vec<(usize, GenericArg<'tcx>)>,
) -> Option<()> {
    if left == right || left.as_region().is_some() {
        return Some(());
    }
    for (parameter, value) in [(left, right), (right, left)] {
        if let Some(index) = parameter_index(parameter) {
            // An associated type may hide the parameter itself.
            let is_free = !value.has_aliases() && value.walk().all(|part| part != parameter);
            bindings.extend(is_free.then_some((index, value)));
            return Some(());
        }
    }
    match (left.as_type().map(Ty::kind), right.as_type().map(Ty::kind)) {
        (Some(ty::Adt(a, left)), Some(ty::Adt(b, right))) => {
            (a == b).then_some(())?;
            left.iter().zip(*right).try_for_each(|(left, right)| unify(left, right, bindings))
        }
        (Some(&ty::Ref(_, left, _)), Some(&ty::Ref(_, right, _)))
        | (Some(&ty::Slice(left)), Some(&ty::Slice(right))) => {
            unify(left.into(), right.into(), bindings)
        }
        _ => [left, right]
            .iter()
            .any(|it| it.has_non_region_param() || it.has_aliases())
            .then_some(()),
    }
}
