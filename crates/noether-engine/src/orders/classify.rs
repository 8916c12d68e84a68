//! The most specific relation of the catalogue that a measure's steps belong to.

use super::{Component, Form, Path};
use crate::catalogue::Relation::{self, *};
use crate::ir::{TyId, TypeKind};
use crate::logic::{Formula, Linear, Var};
use crate::memory::Memory;
use crate::solver::Effort;
use crate::symbols::{Key, Node, Op, Quantity};

pub(crate) fn relation_of(memory: &mut Memory, component: &Component) -> Relation {
    let mut steps = Steps { memory, paths: component.falls_on.clone() };
    let term = &component.measure.term;
    match (&component.measure.form, &term.terms[..]) {
        (Form::Multiset(_), _) => Multiset,
        (Form::Distance(..), _) => IntDiff,
        (Form::Max(..), _) => MaxInt,
        (Form::Min(..), _) => MinInt,
        (Form::Magnitude(_) | Form::Cyclic(..) | Form::Remainder, _) => Induced,
        (_, &[(var, k)]) => steps.single(var, k > 0),
        (_, &[(a, j), (b, k)]) if j.abs() == 1 && k.abs() == 1 => match (j > 0, k > 0) {
            (true, true) => IntSum,
            (false, false) => Induced,
            (true, false) => steps.interval(b, a, component),
            (false, true) => steps.interval(a, b, component),
        },
        _ => Induced,
    }
}

struct Steps<'a, 'p> {
    memory: &'a mut Memory<'p>,
    paths: Vec<Path>,
}

impl Steps<'_, '_> {
    /// Whether every step relates the value and its next value in this way.
    fn always(&mut self, var: Var, claim: impl Fn(&Linear, &Linear) -> Formula) -> bool {
        self.paths.iter_mut().all(|path| {
            let next = path.next(self.memory, &var.into());
            path.facts.entails(&self.memory.symbols, &claim(&var.into(), &next), Effort::Glance)
        })
    }

    /// The operation that gives the next value on every path.
    fn always_by(&mut self, var: Var, test: impl Fn(Op, &[Linear]) -> bool) -> bool {
        self.paths.iter_mut().all(|path| {
            let next = path.next(self.memory, &var.into()).as_var();
            next.is_some_and(|next| matches!(&self.memory.symbols[next].node, Node::Op(op, args) if test(*op, args)))
        })
    }

    fn single(&mut self, var: Var, descends: bool) -> Relation {
        let symbol = &self.memory.symbols[var];
        let (Node::Part(_, Key::Of(quantity)), Some(ty)) = (symbol.node.clone(), symbol.ty) else {
            return self.integer(var, descends);
        };
        match quantity {
            Quantity::Tag => Acyclic,
            Quantity::Heaviest => IntervalMax,
            Quantity::Depth if self.descends_one_link(var) => Parent,
            Quantity::Depth => Ancestor,
            Quantity::Room if self.holds_intervals(ty) => IntervalSubset,
            Quantity::Room => Subset,
            Quantity::Marks => {
                if descends {
                    Supset
                } else {
                    Subset
                }
            }
            Quantity::Len if descends => self.shrinking(var, ty),
            _ => self.integer(var, descends),
        }
    }

    fn integer(&mut self, var: Var, descends: bool) -> Relation {
        let x = Linear::from(var);
        let is_flag = self.memory.symbols[var]
            .ty
            .is_some_and(|ty| self.memory.types.shape(ty).ty.kind == TypeKind::Bool);
        match descends {
            _ if is_flag => Acyclic,
            // Clearing bits takes elements out of the set that they stand for, and setting bits adds some.
            true if self.always_by(var, |op, args| op == Op::And && args.contains(&x)) => Supset,
            false if self.always_by(var, |op, args| op == Op::Or && args.contains(&x)) => Subset,
            // The parent of a node in an implicit heap.
            true if self.always_by(var, |op, args| op == Op::Floor(2) && args[0] == &x - 1) => {
                Child
            }
            true if self.always(var, |x, next| next.ge(x - 1)) => Successor,
            true => IntGreater,
            false if self.always(var, |x, next| next.le(x + 1)) => Predecessor,
            false => IntLesser,
        }
    }

    fn shrinking(&mut self, var: Var, ty: TyId) -> Relation {
        let shape = self.memory.types.shape(ty);
        match shape.ty.std().map(|std| std.path.split_once("::").unwrap_or_default()) {
            Some(("path", _)) if self.takes_one_step(var) => Child,
            Some(("path", _)) => Descendant,
            Some(("slice" | "str" | "iter", _)) => SupInterval,
            None if shape.ty.kind != TypeKind::Generic => SupInterval,
            _ if self.holds_intervals(ty) => IntervalSupset,
            _ => Supset,
        }
    }

    /// Whether the next value is bounded by the present one directly, not through another.
    fn takes_one_step(&mut self, var: Var) -> bool {
        self.paths.iter_mut().all(|path| {
            let step = Linear::from(var).gt(path.next(self.memory, &var.into()));
            path.facts.relations().iter().any(|fact| fact.formula == step)
        })
    }

    /// Whether the next tree is a child of the present one, with no tree in between.
    fn descends_one_link(&mut self, depth: Var) -> bool {
        self.paths.iter_mut().all(|path| {
            let next = path.next(self.memory, &depth.into()).as_var();
            let owner = |&var: &Var| match self.memory.symbols[var].node {
                Node::Part(owner, _) => Some(owner),
                _ => None,
            };
            let trees =
                std::iter::successors(next.as_ref().and_then(owner), owner).filter(|&var| {
                    self.memory.symbols[var].ty.is_some_and(|ty| self.memory.types.is_tree(ty))
                });
            trees.count() <= 2
        })
    }

    fn holds_intervals(&self, collection: TyId) -> bool {
        let types = &self.memory.types;
        let item = types.shape(collection).ty.std().and_then(|std| std.args.first().copied());
        item.is_some_and(|item| matches!(types.fields(item)[..], [a, b] if a.2 == b.2 && types.int(a.2).is_some()))
    }

    /// The measure is `plus - minus`.
    fn interval(&mut self, minus: Var, plus: Var, component: &Component) -> Relation {
        let symbols = &self.memory.symbols;
        if [minus, plus].iter().any(|&var| matches!(symbols[var].node, Node::Part(_, Key::LEN))) {
            return IntDiff;
        }
        let ends_move_one_way =
            self.always(minus, |x, next| next.ge(x)) && self.always(plus, |x, next| next.le(x));
        let memory = &*self.memory;
        let shrinks =
            self.paths.iter().all(|path| path.entails(memory, &component.measure.term.ge(0)));
        match (shrinks, ends_move_one_way) {
            (true, true) => SupInterval,
            (true, false) => Interval,
            (false, true) => SubInterval,
            (false, false) => IntervalReversed,
        }
    }
}
