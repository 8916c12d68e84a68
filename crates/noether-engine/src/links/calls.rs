//! What a call does to a path: by its role, by its body, or by what it is lent.

use super::clones::keeps_height;
use super::evaluate::Typed;
use super::home::Field;
use super::path::Path;
use super::roles::{Role, role};
use super::term::{Kind, Op, Step, Term};
use super::walker::Walker;
use crate::ir::{DropGlue, FnId, Function, Mutability, Origin, TyId, TypeKind};
use crate::limits::links as limits;
use crate::std_items::{Std, f};

/// The paths after a call, each with the result.
pub(super) type Outcomes = Vec<(Path, Term)>;

impl Walker<'_, '_> {
    pub fn call(
        &mut self,
        mut path: Path,
        callee: FnId,
        args: &[Typed],
        result: Option<TyId>,
    ) -> Option<Outcomes> {
        let types = &self.code.types;
        let function = self.code.program.function(callee);
        let tys = args.iter().map(|arg| arg.1).collect::<Option<Vec<_>>>()?;
        let (values, result) = (Vec::from_iter(args.iter().map(|arg| arg.0.clone())), result?);
        if let Some(role) = function.std.as_ref().and_then(|std| role(types, std, &tys, result)) {
            let counted =
                function.std.as_ref().filter(|it| it.owner().is_some_and(Std::is_counted));
            let copies = || {
                counted
                    .and_then(|it| it.args.first())
                    .is_some_and(|&node| keeps_height(self.code, node))
            };
            let runs_code = || {
                function.origin != Origin::Std
                    || (self.code.program.calls_back(callee) && !copies())
            };
            path.unseen.anything |= path.is_wary && !matches!(role, Role::Take(_)) && runs_code();
            return self.play(path, role, &values, &tys, result);
        }
        if let Some(outcomes) = self.enter(path.clone(), callee, values.clone()) {
            return Some(outcomes);
        }
        path.unseen.anything |= function.origin != Origin::Std;
        let value = self.converted(&path, &function, &values, &tys, result).unwrap_or_else(|| {
            self.unseen(&mut path, callee, &values, &tys);
            self.unknowns.fresh()
        });
        Some(vec![(path, value)])
    }

    /// A trait's method that is given one value at most, and cannot change it, is taken to be a
    /// function of that value, as `Ix::index` and `Ix::max` are.
    fn converted(
        &self,
        path: &Path,
        function: &Function,
        args: &[Term],
        tys: &[TyId],
        result: TyId,
    ) -> Option<Term> {
        let types = &self.code.types;
        if function.std_id() == Some(f::Error::source) {
            return Some(Term::op(Op::Source(function.std.as_ref()?.self_ty?), args));
        }
        let is_method = function.origin == Origin::Unresolved && function.std.is_none();
        (is_method && types.get(result).size != Some(0)).then_some(())?;
        let operand = match (args, tys.first().map(|&ty| types.get(ty)).as_ref().map(|ty| &ty.kind))
        {
            ([], _) => None,
            (_, Some(TypeKind::Ref(Mutability::Mutable, _) | TypeKind::Opaque)) => return None,
            ([arg], Some(TypeKind::Ref(..))) => Some(path.read(&arg.target())),
            ([arg], _) => Some(arg.clone()),
            _ => return None,
        };
        Some(Term::op(Op::Convert(function.definition), Vec::from_iter(operand)))
    }

    pub fn unseen(&mut self, path: &mut Path, callee: FnId, args: &[Term], tys: &[TyId]) {
        let (types, function) = (&self.code.types, self.code.program.function(callee));
        let is_code =
            |&ty: &TyId| self.code.program.method(ty, f::FnOnce::call_once.path()).is_some();
        let is_given = |holds: &dyn Fn(TyId) -> bool| tys.iter().any(|&ty| holds(ty));
        let is_std = function.origin == Origin::Std
            || function.std.as_ref().is_some_and(|it| it.module() == Some(Std::fmt));
        if is_std {
            let is_cell = function
                .std
                .as_ref()
                .is_some_and(|it| matches!(it.module(), Some(Std::cell | Std::sync)));
            let is_raw = function.std.as_ref().is_some_and(|it| it.module() == Some(Std::ptr));
            let runs_code = tys.iter().any(is_code);
            path.unseen.cells |= is_cell || runs_code;
            path.unseen.pointers |= is_raw || runs_code;
        } else {
            path.unseen.cells |= function.origin == Origin::Unresolved
                || is_given(&|ty| types.holds_cell(ty) || types.holds_shared(ty));
            // The caller's code has no way to the crate's raw pointers.
            path.unseen.pointers |= function.origin != Origin::Unresolved
                && is_given(&|ty| types.holds_pointer(types.referent(ty).id));
        }
        let is_shared = |ty| matches!(types.get(ty).kind, TypeKind::Ref(Mutability::Shared, _));
        let only_reads =
            is_std && !path.unseen.cells && path.is_wary && !self.code.program.calls_back(callee);
        path.unseen.anything |=
            is_given(&|ty| !(types.is_plain(ty) || (only_reads && is_shared(ty))));
        for (at, (arg, &ty)) in args.iter().zip(tys).enumerate() {
            match (function.origin, &types.get(ty).kind) {
                (Origin::Local, &TypeKind::Ref(Mutability::Mutable, target)) => {
                    for (fields, _) in self.code.changed(callee, at).iter() {
                        let (place, ty) = fields.iter().fold(
                            (arg.target(), target),
                            |(place, owner), &(index, ty)| {
                                let field = Field::of(types, owner, 0, index);
                                (place.then(Step::Field { variant: 0, index, field }), ty)
                            },
                        );
                        self.forget(path, &place, ty, limits::LENT_DEPTH);
                    }
                }
                _ => self.lend(path, arg, ty, limits::LENT_DEPTH),
            }
        }
    }

    fn forget(&mut self, path: &mut Path, place: &Term, ty: TyId, depth: usize) {
        self.lend(path, &path.read(place), ty, depth);
        path.write(place, self.unknowns.fresh(), Some(ty));
    }

    /// Makes all that a value borrows mutably unknown.
    fn lend(&mut self, path: &mut Path, value: &Term, ty: TyId, depth: usize) {
        let types = &self.code.types;
        if let TypeKind::Ref(Mutability::Mutable, target) = types.get(ty).kind {
            self.forget(path, &value.target(), target, depth);
        } else if depth > 0 && types.holds_borrow(ty) {
            for (variant, index, part) in types.fields(ty) {
                let (variant, index) = (variant as u32, index as u32);
                let step =
                    Step::Field { variant, index, field: Field::of(types, ty, variant, index) };
                self.lend(path, &value.part(&step), part, depth - 1);
            }
        }
    }

    pub fn drop(&mut self, mut path: Path, place: &Term, ty: TyId) -> Option<Vec<Path>> {
        let glue = self.code.program.drop_glue(ty);
        // What was there before the iteration cannot borrow from a node that the loop has since come to.
        let value = path.read(place);
        let is_old = match (self.code.types.get(ty).std_id(), value.kind()) {
            (Some(Std::Ref | Std::RefMut), _) => true,
            (Some(Std::Option | Std::Result), Kind::Made { fields, .. }) => {
                fields.iter().all(is_from_start)
            }
            _ => is_from_start(&value),
        };
        path.unseen.anything |= glue != DropGlue::Inert && !is_old;
        if let DropGlue::Call(destructor) = glue
            && !path.is_wary
            && let Some(outcomes) = self.enter(path.clone(), destructor, vec![place.address()])
        {
            return Some(outcomes.into_iter().map(|outcome| outcome.0).collect());
        }
        if glue != DropGlue::Inert {
            self.lend(&mut path, &value, ty, limits::LENT_DEPTH);
        }
        Some(vec![path])
    }
}

/// Whether a value was there at the start, but for parts that have been emptied or forgotten.
fn is_from_start(value: &Term) -> bool {
    match value.kind() {
        Kind::Edited(base, edits) => {
            is_from_start(base)
                && edits.iter().all(|(_, part)| *part == Term::forgotten() || is_from_start(part))
        }
        Kind::Made { fields, .. } => fields.is_empty(),
        Kind::Part(whole, _) => is_from_start(whole),
        kind => matches!(kind, Kind::Variable(0, _)),
    }
}
