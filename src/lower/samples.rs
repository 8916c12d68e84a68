//! Instances of generic functions on which inputs can be tried.

use noether_engine::ir::FnId;
use rustc_data_structures::fx::FxIndexSet;
use rustc_hir::def::DefKind;
use rustc_hir::def_id::DefId;
use rustc_middle::ty::{
    self, Clause, GenericArg, GenericArgKind, GenericParamDefKind, Ty, TypeVisitableExt, TypingEnv,
};
use rustc_span::sym;

use super::Lowering;
use super::compiler::{assuming, const_argument};
use super::keys::{Callee, Item, Scoped, env_of};

const MAX_SAMPLES: usize = 3;
const MAX_IMPLEMENTORS: usize = 4;

/// The traits for which the witness search has values of its own making.
const SIMULATED: &[&str] = &[
    "io::BufRead",
    "io::Read",
    "io::Seek",
    "io::Write",
    "iter::IntoIterator",
    "iter::Iterator",
    "ops::Fn",
    "ops::FnMut",
    "ops::FnOnce",
];

/// The further bounds that those values meet.
const INCIDENTAL: &[&str] =
    &["clone::Clone", "marker::MetaSized", "marker::Send", "marker::Sized", "marker::Tuple"];

impl<'tcx> Lowering<'tcx> {
    pub(super) fn find_samples(&self, function: FnId) -> Vec<FnId> {
        match self.callee(function).value.code() {
            Some(item) if item.args.has_non_region_param() => {
                let is_function =
                    matches!(self.tcx.def_kind(item.def), DefKind::Fn | DefKind::AssocFn);
                let fixed = item.args.iter().map(|it| (!it.has_non_region_param()).then_some(it));
                if is_function { self.samples(item.def, fixed.collect()) } else { Vec::new() }
            }
            _ => vec![function],
        }
    }

    /// The instances of `function` in which `made`, a part of its signature, is `wanted`.
    pub(super) fn instances_making(
        &self,
        function: DefId,
        made: Ty<'tcx>,
        wanted: Scoped<'tcx, Ty<'tcx>>,
    ) -> Vec<FnId> {
        let tcx = self.tcx;
        let own = self.own_arguments(function);
        let mut fixed: Vec<_> = own.iter().map(|it| it.as_region().map(|_| it)).collect();
        if !bind(made.into(), wanted.value.into(), &mut fixed) {
            return Vec::new();
        }
        let Some(args) = fixed.iter().copied().collect::<Option<Vec<_>>>() else {
            // The parameters of two functions would be mistaken for each other.
            let is_concrete = !wanted.value.has_non_region_param();
            return if is_concrete { self.samples(function, fixed) } else { Vec::new() };
        };
        let item = Item { def: function, args: tcx.mk_args(&args) };
        let env = env_of(item.args, wanted.env);
        let applies = self.bounds(item).all(|bound| self.meets(bound, env));
        applies.then(|| self.function_id(Callee::Item(item), env)).into_iter().collect()
    }

    /// Instances with the `fixed` arguments, and simple ones for the rest.
    fn samples(&self, def: DefId, fixed: Vec<Option<GenericArg<'tcx>>>) -> Vec<FnId> {
        let own = Item { def, args: self.own_arguments(def) };
        let choices: Vec<Vec<_>> = (fixed.iter().enumerate())
            .map(|(index, fixed)| fixed.map_or_else(|| self.choices(own, index), |it| vec![it]))
            .collect();
        let rounds = choices.iter().map(Vec::len).max().unwrap_or(0);
        let sample = |round: usize| {
            let args = choices.iter().map(|it| it.get(round).or(it.first()).copied());
            self.instance(Item { def, args: self.tcx.mk_args(&args.collect::<Option<Vec<_>>>()?) })
        };
        let samples: FxIndexSet<_> = (0..rounds).filter_map(sample).take(MAX_SAMPLES).collect();
        samples.into_iter().collect()
    }

    /// What the parameter at `index` can be, judging by the bounds that concern it alone.
    fn choices(&self, own: Item<'tcx>, index: usize) -> Vec<GenericArg<'tcx>> {
        let tcx = self.tcx;
        let parameter = own.args[index];
        let traits: Vec<DefId> = (self.bounds(own).filter_map(Clause::as_trait_clause))
            .filter(|bound| parameter == bound.self_ty().skip_binder().into())
            .map(|bound| bound.def_id())
            .collect();
        if traits.iter().any(|&it| self.is_among(it, SIMULATED))
            && traits.iter().all(|&it| self.can_be_simulated(it))
        {
            return vec![parameter];
        }
        let definition = tcx.generics_of(own.def).param_at(index, tcx);
        let candidates: Vec<GenericArg<'tcx>> = match definition.kind {
            GenericParamDefKind::Const { .. } => {
                let ty = tcx.type_of(definition.def_id).skip_binder();
                let values: &[u128] = if ty.is_bool() { &[0, 1] } else { &[2, 1, 0] };
                let is_number = ty.is_integral() || ty.is_bool();
                let values = values.iter().filter(|_| is_number);
                values.map(|&it| const_argument(tcx, it, ty).into()).collect()
            }
            _ => self.simple_types(&traits).into_iter().map(Into::into).collect(),
        };
        let suits = |&candidate: &GenericArg<'tcx>| {
            let mut args = own.args.to_vec();
            args[index] = candidate;
            let mut bounds = self.bounds(Item { def: own.def, args: tcx.mk_args(&args) });
            bounds.all(|it| {
                it.has_non_region_param() || self.meets(it, TypingEnv::fully_monomorphized())
            })
        };
        FxIndexSet::from_iter(candidates).into_iter().filter(suits).take(MAX_SAMPLES).collect()
    }

    /// Some types of the language, and some that implement the traits that are not std's.
    pub(super) fn simple_types(&self, traits: &[DefId]) -> Vec<Ty<'tcx>> {
        let tcx = self.tcx;
        let shared = |ty| Ty::new_imm_ref(tcx, tcx.lifetimes.re_erased, ty);
        let (byte, text) = (tcx.types.u8, tcx.types.str_);
        let mut types = vec![byte, tcx.types.i32, tcx.types.usize, tcx.types.f64];
        types.extend([shared(Ty::new_slice(tcx, byte)), shared(text), tcx.types.unit]);
        types.extend(tcx.get_diagnostic_item(sym::Vec).and_then(|vec| {
            let allocator = tcx.type_of(tcx.lang_items().global_alloc_ty()?).no_bound_vars()?;
            Some(Ty::new_adt(tcx, tcx.adt_def(vec), tcx.mk_args(&[byte.into(), allocator.into()])))
        }));
        // Only items without size make slices as long as `usize::MAX`.
        if traits.iter().all(|&it| self.is_among(it, INCIDENTAL)) {
            types.insert(1, tcx.types.unit);
        }
        for &trait_ in traits.iter().filter(|&&it| !self.is_std(it)) {
            let implementors = tcx.all_impls(trait_).map(|it| tcx.type_of(it).skip_binder());
            let concrete =
                implementors.filter(|ty| !ty.has_non_region_param() && !ty.has_aliases());
            types.extend(
                concrete.take(MAX_IMPLEMENTORS).map(|ty| tcx.erase_and_anonymize_regions(ty)),
            );
        }
        types
    }

    /// The instance, if it meets its bounds. Those on what stays generic become its environment.
    fn instance(&self, item: Item<'tcx>) -> Option<FnId> {
        let mut env = TypingEnv::fully_monomorphized();
        let (assumed, concrete): (Vec<_>, Vec<_>) =
            self.bounds(item).partition(|bound| bound.has_non_region_param());
        let is_fair = |bound: &Clause<'tcx>| {
            bound.as_trait_clause().is_none_or(|it| self.can_be_simulated(it.def_id()))
        };
        if !assumed.iter().all(is_fair) || !concrete.into_iter().all(|it| self.meets(it, env)) {
            return None;
        }
        env.param_env = assuming(self.tcx, &assumed);
        Some(self.function_id(Callee::Item(item), env))
    }

    fn can_be_simulated(&self, trait_: DefId) -> bool {
        self.is_among(trait_, SIMULATED) || self.is_among(trait_, INCIDENTAL)
    }

    pub(super) fn is_among(&self, trait_: DefId, paths: &[&str]) -> bool {
        self.is_std(trait_) && paths.contains(&&*self.std_path(trait_))
    }
}

/// Matches `pattern` against `value`, noting what its parameters stand for.
fn bind<'tcx>(
    pattern: GenericArg<'tcx>,
    value: GenericArg<'tcx>,
    bound: &mut [Option<GenericArg<'tcx>>],
) -> bool {
    let mut fix = |index: u32| *bound[index as usize].get_or_insert(value) == value;
    match (pattern.kind(), value.kind()) {
        (GenericArgKind::Const(constant), _) => match constant.kind() {
            ty::ConstKind::Param(parameter) => fix(parameter.index),
            _ => pattern == value,
        },
        (GenericArgKind::Type(left), GenericArgKind::Type(right)) => {
            match (*left.kind(), *right.kind()) {
                (ty::Param(parameter), _) => fix(parameter.index),
                (ty::Adt(a, left), ty::Adt(b, right)) => {
                    a == b && left.iter().zip(right).all(|(left, right)| bind(left, right, bound))
                }
                (ty::Ref(_, left, a), ty::Ref(_, right, b)) => {
                    a == b && bind(left.into(), right.into(), bound)
                }
                (ty::Slice(left), ty::Slice(right)) => bind(left.into(), right.into(), bound),
                _ => left == right,
            }
        }
        _ => true,
    }
}
