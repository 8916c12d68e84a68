//! What the engine's ids stand for, in rustc's terms.

use noether_engine::ir::{FnId, TyId};
use rustc_hir::def_id::DefId;
use rustc_middle::ty::{
    self, Clause, ClauseKind, GenericArgsRef, Ty, TyCtxt, TypeVisitable, TypeVisitableExt,
    TypingEnv, Upcast,
};

use super::compiler::assumed_clauses;

/// Polymorphic recursion makes ever larger types, and rustc gives up on those with a fatal error.
const MAX_TYPE_PARTS: usize = 120;

/// A value with the bounds of the generic parameters that it mentions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Scoped<'tcx, T> {
    pub value: T,
    pub env: TypingEnv<'tcx>,
}

/// The environment in which to look at `value`. One without parameters means the same everywhere,
/// and so gets the same id from all its users.
pub fn env_of<'tcx>(
    value: impl TypeVisitable<TyCtxt<'tcx>>,
    env: TypingEnv<'tcx>,
) -> TypingEnv<'tcx> {
    let is_needed = value.has_non_region_param() || stand_in(env).is_some();
    if is_needed { env } else { TypingEnv::fully_monomorphized() }
}

/// A bound that means nothing to rustc. As the first of an environment, it says that every value
/// of this `dyn` type has that type behind it.
pub fn standing_in<'tcx>(tcx: TyCtxt<'tcx>, object: Ty<'tcx>, behind: Ty<'tcx>) -> Clause<'tcx> {
    ClauseKind::WellFormed(Ty::new_tup(tcx, &[object, behind]).into()).upcast(tcx)
}

/// The two types of the environment's [`standing_in`]. No one can write that bound, since a tuple
/// that starts with a `dyn` is not well formed.
pub fn stand_in(env: TypingEnv<'_>) -> Option<(Ty<'_>, Ty<'_>)> {
    let ClauseKind::WellFormed(pair) = assumed_clauses(env).next()?.kind().skip_binder() else {
        return None;
    };
    match pair.as_type()?.kind() {
        ty::Tuple(pair) if pair.len() == 2 && pair[0].is_trait() => Some((pair[0], pair[1])),
        _ => None,
    }
}

/// The type itself, or the one that stands in for it.
pub fn behind<'tcx>(ty: Ty<'tcx>, env: TypingEnv<'tcx>) -> Ty<'tcx> {
    // `dyn Source + Send` is the same object.
    let traits = |ty: Ty<'tcx>| match ty.kind() {
        ty::Dynamic(bounds, _) => {
            Some((bounds.principal(), Vec::from_iter(bounds.projection_bounds())))
        }
        _ => None,
    };
    stand_in(env).filter(|it| traits(it.0) == traits(ty)).map_or(ty, |it| it.1)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TypeKey<'tcx> {
    pub ty: Scoped<'tcx, Ty<'tcx>>,
    /// A coroutine is opaque from outside, but its own body sees the captures as fields.
    pub from_inside: bool,
}

/// A definition with its generic arguments.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Item<'tcx> {
    pub def: DefId,
    pub args: GenericArgsRef<'tcx>,
}

impl Item<'_> {
    pub fn is_too_large(self) -> bool {
        self.args.iter().any(|arg| arg.walk().nth(MAX_TYPE_PARTS).is_some())
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Callee<'tcx> {
    /// A function, closure or constant outside the standard library.
    Item(Item<'tcx>),
    /// The same, with its code on show although callers may not rely on it: a coroutine, or a
    /// function that another build profile compiles differently.
    Subject(Item<'tcx>),
    /// Models go by the item that was `called`, which may be a trait's.
    Std {
        called: Item<'tcx>,
        runs: Item<'tcx>,
    },
    /// A tuple struct or variant, as a function.
    Constructor(Item<'tcx>),
    /// A method of `Fn`, `FnMut` or `FnOnce` on a closure, function item or function pointer.
    Invoke(Item<'tcx>),
    /// `Clone::clone` on a tuple, closure, function item or function pointer.
    Clone(Item<'tcx>),
    Unresolved(Item<'tcx>),
    Pointer(Ty<'tcx>),
    Assembly,
    /// `vec![a, b]`, from the array.
    VecFromArray(Ty<'tcx>),
}

/// An instance of a function for the calls that pass it one constant function pointer.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Given {
    pub general: FnId,
    pub argument: u32,
    pub target: Target,
}

/// What a call through a function pointer runs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Target {
    pub function: FnId,
    /// For a closure, the type of its own first argument, which holds nothing.
    pub closure: Option<TyId>,
}

/// What the instances of a function or type have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Definition {
    Item(DefId),
    /// Code made up for one type. Two of them in a call chain are not a recursion.
    Made(FnId),
}

impl<'tcx> Callee<'tcx> {
    /// The item whose MIR is the code.
    pub fn code(self) -> Option<Item<'tcx>> {
        match self {
            Callee::Item(item) | Callee::Subject(item) | Callee::Std { runs: item, .. } => {
                Some(item)
            }
            _ => None,
        }
    }
}
