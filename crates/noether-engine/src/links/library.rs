//! What a function of the standard library does to a path, by its [role](super::roles).

use super::calls::Outcomes;
use super::evaluate::{Typed, binary};
use super::home::pointee;
use super::path::{Path, Test};
use super::roles::Role;
use super::term::{Kind, Op, Sharing, Step, Term};
use super::walker::Walker;
use crate::ir::{TyId, TypeKind};
use crate::std_items::{Std, f};

impl Walker<'_, '_> {
    pub fn play(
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
        let is_ok = self.unknowns.fresh();
        let checked = |is_some: Term, value: Term| match is_option || is_result {
            true => Term::new(Kind::Maybe(if is_option { is_some } else { is_ok.clone() }, value)),
            false => value,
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
            Role::Compare(_) if path.is_wary => self.unknowns.fresh(),
            Role::Compare(op) => binary(op, argument(&path, 0), argument(&path, 1), false),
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
            Role::Pick => checked(
                self.unknowns.fresh(),
                target.then(Step::Item(self.unknowns.fresh())).address(),
            ),
            Role::Push => {
                let end = Step::Item(Term::op(Op::Len, [path.read(&target)]));
                path.write(&target.then(end), args[1].clone(), Some(tys[1]));
                Term::wrapped(0, Vec::new())
            }
            Role::Open(sharing) => {
                checked(self.unknowns.fresh(), content(Some(sharing)).0.address())
            }
            Role::Unwrap(sharing) => first.part(&Step::Inner(sharing)),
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
            Role::Own if is_option || is_result => {
                let owned = Term::wrapped(is_option.into(), vec![path.read(&target)]);
                let shared = Term::wrapped(
                    is_result.into(),
                    Vec::from_iter(is_result.then(|| first.clone())),
                );
                return Some(vec![(path.clone(), owned), (path, shared)]);
            }
            Role::Own => path.read(&target),
            Role::Swap => {
                let second = path.read(&args[1].target());
                let first = exchange(&mut path, content(None), second);
                exchange(&mut path, (args[1].target(), target_ty), first)
            }
            Role::Forward(inner) => {
                let next = program.method(inner, f::Iterator::next.path())?;
                let this = content(Some(Sharing::Alone)).0.address();
                let Some(mut outcomes) = self.enter(path.clone(), next, vec![this]) else {
                    self.unseen(&mut path, next, args, tys);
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
