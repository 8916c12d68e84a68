//! The names, definitions and code to which another profile may give another meaning.

use rustc_data_structures::fx::{FxHashMap, FxHashSet};
use rustc_hir::PathSegment;
use rustc_hir::def::{DefKind, Res};
use rustc_hir::def_id::{DefId, LocalDefId};
use rustc_middle::ty::TyCtxt;
use rustc_span::{BytePos, Symbol};

/// The module or function in which a name is declared. `None` if it could be any.
pub type Scope = Option<LocalDefId>;

#[derive(Default)]
pub struct Varying {
    pub names: FxHashMap<Symbol, FxHashSet<Scope>>,
    /// What is declared in terms of something that varies, whichever name leads to it.
    pub definitions: FxHashSet<DefId>,
    /// Members that only some profiles have, each with a word from the name of its type. Where it
    /// is missing, the same call may reach a trait's method.
    pub members: FxHashSet<(Symbol, Symbol)>,
}

/// A place where another profile compiles a function differently.
#[derive(Clone, Copy)]
pub struct Difference {
    pub position: BytePos,
    /// Whether the values that come after it may be others, or of other types.
    pub shapes_values: bool,
}

impl Varying {
    /// Grows with everything that is added.
    pub fn size(&self) -> usize {
        self.definitions.len() + self.names.values().map(FxHashSet::len).sum::<usize>()
    }

    pub fn add_name(&mut self, name: Symbol, scope: Scope) {
        self.names.entry(name).or_default().insert(scope);
    }

    pub fn varies_in(&self, name: Symbol, scope: Scope) -> bool {
        self.names.get(&name).is_some_and(|scopes| {
            scope.is_none() || scopes.contains(&None) || scopes.contains(&scope)
        })
    }

    /// Whether the name varies as the item `user` sees it.
    pub fn varies_for(&self, tcx: TyCtxt<'_>, name: Symbol, user: LocalDefId) -> bool {
        self.varies_in(name, Some(user))
            || (tcx.def_kind(user) != DefKind::Mod
                && self.varies_for(tcx, name, tcx.local_parent(user)))
    }

    /// Whether any step of a path that is written in `user` goes through a name that varies.
    pub fn on_path(&self, tcx: TyCtxt<'_>, path: &[PathSegment<'_>], user: LocalDefId) -> bool {
        let later = |pair: &[PathSegment<'_>]| match pair[0].res {
            Res::Def(_, parent) => {
                parent.is_local() && self.varies_in(pair[1].ident.name, parent.as_local())
            }
            Res::Err => self.varies_in(pair[1].ident.name, None),
            _ => false,
        };
        path.first().is_some_and(|first| self.varies_for(tcx, first.ident.name, user))
            || path.windows(2).any(later)
    }
}
