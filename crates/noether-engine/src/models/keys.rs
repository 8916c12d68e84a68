//! The keys of sets and maps: when a lookup depends on the key alone, and when there are few keys.

use std::rc::Rc;

use super::{Call, hashers};
use crate::ir::{AdtKind, TyId, TypeKind};
use crate::limits;
use crate::logic::{Formula, Interval, Linear, Var};
use crate::memory::{Class, Memory, State, Types, Value};
use crate::solver::{Effort, Facts};
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Node, Quantity};

/// Whether a lookup always gives the same answer for the same key, and finds what was put in.
pub(super) fn is_lawful(call: &Call, collection: TyId, key: TyId) -> bool {
    let types = call.types();
    let shape = types.shape(collection);
    let Some((std, id)) = shape.ty.std().and_then(|std| Some((std, std.id()?))) else {
        return false;
    };
    let (own, rest) = (std.args[0], &std.args[1 + usize::from(id.is_map())..]);
    let is_hashed = matches!(id, Std::HashMap | Std::HashSet);
    let is_steady = |(index, &ty): (usize, &TyId)| {
        types.is_plain(ty) || (is_hashed && index == 0 && hashers::is_steady(call.site.code, ty))
    };
    let methods: &[_] = match is_hashed {
        true => &[f::Hash::hash, f::PartialEq::eq],
        false => &[f::Ord::cmp, f::PartialOrd::partial_cmp, f::PartialEq::eq],
    };
    // A key of another type gets there through `Borrow`, which could be anyone's.
    let is_same = types.shape(own).id == types.shape(key).id;
    ((types.is_plain(own) && types.is_plain(key)) || (is_same && has_plain(types, own, methods)))
        && rest.iter().enumerate().all(is_steady)
}

/// Whether these methods of the type run only code that is std's or derived.
pub(super) fn has_plain(types: &Types, ty: TyId, methods: &[StdFn]) -> bool {
    let (mut seen, mut next) = (vec![types.shape(ty).id], 0);
    while let Some(&ty) = seen.get(next) {
        next += 1;
        let shape = types.shape(ty);
        let passes_on = match (&shape.ty.kind, shape.ty.std_id()) {
            _ if types.is_plain(ty) => continue,
            (_, Some(Std::Option | Std::Reverse | Std::Vec)) => types.has_std_allocator(ty),
            (TypeKind::Adt(adt), _) if adt.std.is_none() => {
                adt.kind == AdtKind::Tuple
                    || methods.iter().all(|it| types.program.derives(ty, it.path()))
            }
            (kind, _) => matches!(kind, TypeKind::Slice(_) | TypeKind::Array(..)),
        };
        if !passes_on || next > limits::SEARCHED_TYPES {
            return false;
        }
        for part in types.fields(ty).into_iter().map(|field| field.2).chain(types.item(ty)) {
            let part = types.shape(part).id;
            seen.extend((!seen.contains(&part)).then_some(part));
        }
    }
    true
}

/// Whether the collection holds the key, as 0 or 1.
pub(super) fn has(call: &mut Call, set: &(Value, TyId), key: &(Value, TyId)) -> Option<Linear> {
    is_lawful(call, set.1, key.1).then_some(())?;
    let numbers = numbers(call.memory, key)?;
    Some(call.memory.number(&set.0, set.1, Key::Has(numbers)))
}

/// Numbers that are the same only for the same key.
pub(super) fn numbers(memory: &mut Memory, key: &(Value, TyId)) -> Option<Rc<[Linear]>> {
    let leaves = leaves(memory, &key.0, key.1);
    leaves.iter().map(|(value, ty)| number(memory, value, *ty)).collect()
}

fn number(memory: &mut Memory, leaf: &Value, ty: TyId) -> Option<Linear> {
    let shape = memory.types.shape(ty);
    match shape.class {
        _ if matches!(shape.ty.kind, TypeKind::RawPtr(..)) => None,
        Class::Int(_) => Some(memory.as_int(leaf, ty)),
        Class::Borrow(_) => None,
        Class::Enum if memory.types.fields(ty).is_empty() => {
            Some(memory.quantity(leaf, ty, Quantity::Tag))
        }
        _ => memory.mode.weights.then(|| memory.quantity(leaf, ty, Quantity::Identity)),
    }
}

/// The parts of a value that are not plain records.
fn leaves(memory: &mut Memory, value: &Value, ty: TyId) -> Vec<(Value, TyId)> {
    if memory.types.class(ty) != Class::Record || !is_flat(memory.types, ty) {
        return vec![(value.clone(), ty)];
    }
    let fields = memory.types.fields(ty).into_iter();
    let fields: Vec<_> = fields.filter_map(|it| memory.field(value, ty, 0, it.1)).collect();
    fields.iter().flat_map(|(field, ty)| leaves(memory, field, *ty)).collect()
}

/// Whether the type has fields, and they do not lead back to it.
pub(super) fn is_flat(types: &Types, ty: TyId) -> bool {
    matches!(types.class(ty), Class::Record | Class::Enum) && !types.contains_itself(ty)
}

/// A number that is 0 only if the key is one of finitely many, whatever the loop under proof does. They
/// are those of a small type, the numbers within fixed bounds, and the parts of fixed values.
pub(super) fn foreign(call: &mut Call, key: &(Value, TyId)) -> Linear {
    let (memory, facts) = (&mut *call.memory, &call.state.facts);
    let since = memory.focus.since.or(call.site.fixed);
    let (mut values, mut foreign) = (1_i128, Linear::default());
    let mut leaves = leaves(memory, &key.0, key.1);
    let size = |memory: &Memory, (leaf, ty): &(Value, TyId)| {
        let range = match (leaf, memory.types.class(*ty)) {
            (Value::Int(term), Class::Int(own)) => facts.range(&memory.symbols, term).meet(own),
            (_, Class::Enum) if memory.types.fields(*ty).is_empty() => memory.types.tag_range(*ty),
            _ => Interval::ALL,
        };
        range.hi.saturating_sub(range.lo).saturating_add(1)
    };
    if leaves.iter().fold(1_i128, |all, it| all.saturating_mul(size(memory, it)))
        <= limits::FEW_KEYS
    {
        return foreign;
    }
    leaves.retain(|(leaf, ty)| !since.is_some_and(|it| is_finite(memory, facts, it, leaf, *ty)));
    for leaf in &leaves {
        match values.saturating_mul(size(memory, leaf)) {
            more @ ..=limits::FEW_KEYS => values = more,
            _ if memory.mode.weights => {
                foreign = foreign + memory.quantity(&leaf.0, leaf.1, Quantity::Foreign)
            }
            _ => return 1.into(),
        }
    }
    foreign
}

/// Sets to 0 the flags of the keys that have turned out to be among finitely many. A key may be put
/// into a set first, and be tested afterwards.
pub(crate) fn decide_keys(memory: &mut Memory, state: &mut State) {
    let Some(since) = memory.focus.since else { return };
    for (flag, key, ty) in memory.focus.undecided.clone() {
        if !state.facts.is_free(&memory.symbols, flag)
            && state.facts.bound(&memory.symbols, flag).hi > 0
            && is_finite(memory, &state.facts, since, &key, ty)
        {
            state.facts.add(&memory.symbols, &Linear::from(flag).le(0));
        }
    }
}

fn is_finite(memory: &mut Memory, facts: &Facts, since: Var, leaf: &Value, ty: TyId) -> bool {
    if let Value::Int(term) = leaf
        && (term.vars().all(|var| has_few_values(memory, since, var))
            || has_bounds(memory, facts, since, term))
    {
        return true;
    }
    memory.focus.since.is_some()
        && (memory.is_drawn(leaf, Some(ty), &[])
            || number(memory, leaf, ty).is_some_and(|it| {
                it.vars().all(|var| has_few_values(memory, since, var))
                    || is_member(memory, facts, &it)
            }))
}

/// Whether a number is fixed, drawn, the length of something drawn, or computed from such.
fn has_few_values(memory: &Memory, since: Var, var: Var) -> bool {
    memory.symbols.is_older(var, since)
        || match &memory.symbols[var].node {
            Node::Op(_, operands) => {
                operands.iter().flat_map(Linear::vars).all(|it| has_few_values(memory, since, it))
            }
            Node::Part(owner, Key::Of(Quantity::Len | Quantity::Identity)) => {
                memory.is_part_drawn(*owner, &[])
            }
            _ => memory.is_part_drawn(var, &[]),
        }
}

/// Whether a number lies between two that have few values.
fn has_bounds(memory: &Memory, facts: &Facts, since: Var, number: &Linear) -> bool {
    let (symbols, mut bounds) = (&memory.symbols, Vec::new());
    for fact in facts.relations() {
        fact.formula.each_var(|var| {
            let is_bound = symbols[var].range.upper().is_some() && !bounds.contains(&var.into());
            if is_bound && has_few_values(memory, since, var) {
                bounds.push(Linear::from(var));
            }
        });
    }
    let holds = |cases: Vec<Formula>| facts.entails(symbols, &Formula::any(cases), Effort::Normal);
    let above = bounds.iter().flat_map(|bound| [number.ge(bound), number.ge(-bound)]);
    !bounds.is_empty()
        && holds(bounds.iter().map(|bound| number.le(bound)).collect())
        && (holds(vec![number.ge(-1)]) || holds(above.collect()))
}

/// Whether the number is that of a part of a key which a drawn collection holds.
fn is_member(memory: &Memory, facts: &Facts, number: &Linear) -> bool {
    !Formula::all(facts.formulas()).all_vars(|var| {
        !matches!(&memory.symbols[var].node, Node::Part(owner, Key::Has(key))
            if key.contains(number)
                && memory.symbols[var].ty.is_some_and(|ty| memory.types.is_keyed(ty) || memory.types.item(ty).is_some())
                && memory.is_part_drawn(*owner, &[])
                && facts.bound(&memory.symbols, var).lo >= 1)
    })
}
