//! What a call does to a path: by its role, by its body, or by what it is lent.

use super::evaluate::{Typed, binary};
use super::home::{Field, pointee};
use super::limits;
use super::path::{Path, Test};
use super::roles::{Role, role};
use super::term::{Kind, Op, Sharing, Step, Term};
use super::walker::Walker;
use crate::ir::{DropGlue, FnId, Function, Mutability, Origin, TyId, TypeKind};
use crate::std_items::{Std, f};

/// The paths after a call, each with the result.
type Outcomes = Vec<(Path, Term)>;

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
            return self.play(path, role, &values, &tys, result);
        }
        if let Some(outcomes) = self.enter(path.clone(), callee, values.clone()) {
            return Some(outcomes);
        }
        let value = self.converted(&path, &function, &values, &tys, result).unwrap_or_else(|| {
            self.unseen(&mut path, &function, &values, &tys);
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

    fn unseen(&mut self, path: &mut Path, function: &Function, args: &[Term], tys: &[TyId]) {
        let types = &self.code.types;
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
        path.unseen.anything |= !is_std || is_given(&|ty| !types.is_plain(ty));
        args.iter().zip(tys).for_each(|(arg, &ty)| self.lend(path, arg, ty, limits::LENT_DEPTH));
    }

    /// Makes all that a value borrows mutably unknown.
    fn lend(&mut self, path: &mut Path, value: &Term, ty: TyId, depth: usize) {
        let types = &self.code.types;
        if let TypeKind::Ref(Mutability::Mutable, target) = types.get(ty).kind {
            let place = value.target();
            self.lend(path, &path.read(&place), target, depth);
            path.write(&place, self.unknowns.fresh(), Some(target));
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
        if let DropGlue::Call(destructor) = glue
            && let Some(outcomes) = self.enter(path.clone(), destructor, vec![place.address()])
        {
            return Some(outcomes.into_iter().map(|outcome| outcome.0).collect());
        }
        if glue != DropGlue::Inert {
            let value = path.read(place);
            self.lend(&mut path, &value, ty, limits::LENT_DEPTH);
        }
        Some(vec![path])
    }

    fn play(
        &mut self,
        mut path: Path,
        role: Role,
        args: &[Term],
        tys: &[TyId],
        result: TyId,
    ) -> Option<Outcomes> {
        let (types, program) = (&self.code.types, self.code.program);
        let (is_option, is_result) =
            (types.get(result).is(Std::Option), types.get(result).is(Std::Result));
        let Some(first) = args.first() else { return Some(vec![(path, Term::int(0))]) };
        let (target, target_ty) = (first.target(), pointee(types, tys[0]));
        let inner_ty = target_ty.and_then(|ty| types.get(ty).std()?.args.last().copied());
        let content = |sharing: Option<Sharing>| match sharing {
            Some(sharing) => (target.then(Step::Inner(sharing)), inner_ty),
            None => (target.clone(), target_ty),
        };
        let argument = |path: &Path, at: usize| match types.get(tys[at]).kind {
            TypeKind::Ref(..) => path.read(&args[at].target()),
            _ => args[at].clone(),
        };
        let checked = |is_there: Term, value: Term| match (is_option, is_result) {
            (true, _) => Term::new(Kind::Maybe(is_there, value)),
            (_, true) => Term::wrapped(0, vec![value]),
            _ => value,
        };
        let is_null = |pointer: &Term| Term::op(Op::Equal, [pointer.clone(), Term::int(0)]);
        let exists = |value: &Term| Term::op(Op::Exists, [value.clone()]);
        let value = match role {
            Role::Same => checked(Term::op(Op::Not, [is_null(first)]), first.clone()),
            Role::Read if target_ty.is_some_and(|ty| types.get(ty).is(Std::Option)) => {
                path.read(&target)
            }
            Role::Read => checked(exists(&path.read(&target)), path.read(&target)),
            Role::Allocate => {
                let pointer = self.unknowns.fresh();
                path.write(&pointer.target(), first.clone(), None);
                pointer
            }
            Role::Null | Role::IsNull => is_null(first),
            Role::Compare(op) => binary(op, argument(&path, 0), argument(&path, 1), false)?,
            Role::Len => Term::op(Op::Len, [path.read(&target)]),
            Role::Select | Role::Remove | Role::Insert => {
                let key = argument(&path, 1);
                let item = target.then(Step::Item(key.clone()));
                let is_there = match target_ty.is_some_and(|ty| types.is_keyed(ty)) {
                    true => Term::op(Op::Exists, [key, target.address()]),
                    false => Term::op(Op::Less, [key, Term::op(Op::Len, [path.read(&target)])]),
                };
                if role == Role::Select {
                    let is_checked =
                        !is_option && matches!(types.get(result).kind, TypeKind::Ref(..));
                    if is_checked && !path.assume(Test::new(&is_there, 0, false)) {
                        return Some(Vec::new());
                    }
                    checked(is_there, item.address())
                } else {
                    let old = path.read(&item);
                    path.write(
                        &item,
                        args.get(2).cloned().unwrap_or_else(|| Term::wrapped(0, Vec::new())),
                        None,
                    );
                    checked(is_there, old)
                }
            }
            Role::Push => {
                let end = Step::Item(Term::op(Op::Len, [path.read(&target)]));
                path.write(&target.then(end), args[1].clone(), Some(tys[1]));
                Term::wrapped(0, Vec::new())
            }
            Role::Open(sharing) => {
                checked(self.unknowns.fresh(), content(Some(sharing)).0.address())
            }
            Role::Get(sharing) => path.read(&content(Some(sharing)).0),
            Role::Exchange(sharing) => exchange(&mut path, content(sharing), args[1].clone()),
            Role::Take(sharing) => {
                let mut outcomes = self.call(
                    path,
                    program.method(result, f::Default::default.path())?,
                    &[],
                    Some(result),
                )?;
                for (path, value) in &mut outcomes {
                    *value = exchange(path, content(sharing), value.clone());
                }
                return Some(outcomes);
            }
            Role::Swap => {
                let second = path.read(&args[1].target());
                let first = exchange(&mut path, content(None), second);
                exchange(&mut path, (args[1].target(), target_ty), first)
            }
            Role::Forward(inner) => {
                let next = program.method(inner, f::Iterator::next.path())?;
                let this = content(Some(Sharing::Alone)).0.address();
                let Some(mut outcomes) = self.enter(path.clone(), next, vec![this]) else {
                    self.unseen(&mut path, &program.function(next), args, tys);
                    return Some(vec![(path, self.unknowns.fresh())]);
                };
                for (path, item) in &mut outcomes {
                    // Its closure runs too.
                    path.unseen.cells = true;
                    path.unseen.anything = true;
                    *item = Term::new(Kind::Maybe(
                        Term::op(Op::Tag(true), [item.clone()]),
                        self.unknowns.fresh(),
                    ));
                }
                return Some(outcomes);
            }
        };
        Some(vec![(path, value)])
    }
}

fn exchange(path: &mut Path, (place, ty): Typed, new: Term) -> Term {
    let old = path.read(&place);
    path.write(&place, new, ty);
    old
}
