//! The most specific relation of the catalogue that a measure's steps belong to.

use super::{Component, Form, Measure, Path, Ranking};
use crate::catalogue::Relation::{self, *};
use crate::ir::{TyId, TypeKind};
use crate::logic::{Formula, Linear, Var};
use crate::memory::Memory;
use crate::solver::Effort;
use crate::std_items::Std;
use crate::symbols::{Key, Node, Op, Quantity};

impl Ranking {
    pub fn order(&self, memory: &mut Memory) -> Relation {
        match (&self.components[..], self.has_phases) {
            ([], _) => Acyclic,
            ([component], false) => relation_of(memory, component),
            _ => Lex,
        }
    }
}

pub(crate) fn relation_of(memory: &mut Memory, component: &Component) -> Relation {
    let mut steps = Steps { memory, paths: component.falls_on.clone() };
    let mut measure = component.measure.clone();
    if measure.form == Form::Hinted {
        // A hint spells out the floor, which is no part of what moves.
        let moves = |var: &Var| !steps.always(*var, |x, next| next.equals(x));
        let moving: Vec<_> = measure.term.vars().filter(moves).collect();
        measure.term = measure.term.filter(|var| moving.contains(&var));
    }
    let is_sum = matches!(measure.form, Form::Linear | Form::Hinted);
    match (family_of(steps.memory, &measure), &measure.term.terms[..]) {
        (family @ (IntDiff | MaxInt | MinInt), [_]) => family,
        (_, &[(var, k)]) if is_sum => steps.single(var, k > 0),
        (SupInterval, &[(a, -1), (b, 1)] | &[(b, 1), (a, -1)]) => steps.interval(a, b, component),
        (IntSum, &[(a, _), (b, _)])
            if ![a, b].iter().all(|&it| steps.always(it, |x, _| x.ge(0))) =>
        {
            Induced
        }
        (family, _) => family,
    }
}

/// The most general relation that the measure's form stands for, whatever the steps.
pub(crate) fn family_of(memory: &Memory, measure: &Measure) -> Relation {
    match (&measure.form, &measure.term.terms[..]) {
        (Form::Multiset(_), _) => Multiset,
        (Form::Distance(..), _) => IntDiff,
        (Form::Max(..), _) => MaxInt,
        (Form::Min(..), _) => MinInt,
        (Form::Magnitude(_) | Form::Cyclic(..) | Form::Remainder, _) => Induced,
        (_, &[(var, k)]) => match (&memory.symbols[var].node, memory.symbols[var].ty) {
            (Node::Op(Op::Max, args), _) if args[0] == -&args[1] => IntDiff,
            (Node::Op(Op::Max, _), _) if k > 0 => MaxInt,
            (Node::Op(Op::Min, _), _) if k > 0 => MinInt,
            (Node::Part(_, Key::TAG), _) => Acyclic,
            (Node::Part(_, Key::Of(Quantity::Depth)), _) => Ancestor,
            (Node::Part(_, Key::Of(Quantity::Room)), _) => Subset,
            (Node::Part(_, Key::Of(Quantity::Marks)), _) if k < 0 => Subset,
            (Node::Part(_, Key::LEN), Some(ty)) if k > 0 && is_view(memory, ty) => SupInterval,
            (Node::Part(_, Key::Of(Quantity::Len | Quantity::Marks)), _) if k > 0 => Supset,
            _ if k > 0 => IntGreater,
            _ => IntLesser,
        },
        (_, [(_, 1), (_, 1)]) => IntSum,
        (_, [(_, -1), (_, 1)] | [(_, 1), (_, -1)]) => SupInterval,
        _ => Induced,
    }
}

/// Whether the type is a run of items that belong to something else.
fn is_view(memory: &Memory, ty: TyId) -> bool {
    let shape = memory.types.shape(ty);
    match shape.ty.std() {
        Some(std) => matches!(std.module(), Some(Std::slice | Std::str | Std::iter)),
        None => shape.ty.kind != TypeKind::Generic,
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

    /// Whether the next value is the item, or a part of it, that the present value selects.
    fn always_looked_up(&mut self, var: Var) -> bool {
        self.paths.iter_mut().all(|path| {
            let mut part = path.next(self.memory, &var.into()).as_var();
            while let Some(Node::Part(owner, key)) = part.map(|it| &self.memory.symbols[it].node) {
                if *key == Key::item(var) {
                    return true;
                }
                part = Some(*owner);
            }
            false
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
            // A table of links is a graph, and links that always lead one way form no cycle.
            true if self.always_looked_up(var) => AcyclicReversed,
            false if self.always_looked_up(var) => Acyclic,
            true if self.always(var, |x, next| next.ge(x - 1)) => Successor,
            true => IntGreater,
            false if self.always(var, |x, next| next.le(x + 1)) => Predecessor,
            false => IntLesser,
        }
    }

    fn shrinking(&mut self, var: Var, ty: TyId) -> Relation {
        let shape = self.memory.types.shape(ty);
        match shape.ty.std_module() {
            Some(Std::paths) if self.takes_one_step(var) => Child,
            Some(Std::paths) => Descendant,
            _ if is_view(self.memory, ty) => SupInterval,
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
