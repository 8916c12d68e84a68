//! What a body, and the callees that it lends to, may put in a field or a variable.
//!
//! The order of the steps is ignored, and a pointer and its target go by one name.

use std::rc::Rc;

use super::home::{Field, is_collection, is_node, is_pointer, projected, type_of};
use super::roles::{Role, role};
use super::scopes::{Scope, Scopes, operand_type};
use crate::flow::Code;
use crate::ir::*;
use crate::std_items::{Std, f};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spot {
    Field(Field),
    Variable(Local),
    /// What the variable borrows.
    Behind(Local),
}

pub(super) struct Store {
    pub scope: Rc<Scope>,
    pub source: Source,
    /// Whether it goes into a node that is being made, if that can be told.
    pub is_new: Option<bool>,
}

pub(super) enum Source {
    Value(Rvalue, Option<TyId>),
    /// The result of the call that ends this block.
    Call(BlockId),
    /// Code that cannot be seen may write there.
    Unseen,
    /// The items of a sequence change their places.
    Shuffle,
}

pub(super) struct Stores<'a, 'p> {
    pub code: &'a Code<'p>,
    pub scopes: Scopes<'a, 'p>,
    /// The field that holds the index, if a link is a struct.
    pub key_field: Option<Field>,
}

impl<'a, 'p> Stores<'a, 'p> {
    pub fn new(code: &'a Code<'p>, key_field: Option<Field>) -> Self {
        Stores { code, scopes: Scopes::new(code), key_field }
    }

    /// The innermost field of a node in which a place lies.
    pub fn field_of(&self, body: &Body, place: &Place) -> Option<Field> {
        let (types, mut ty, mut found) = (&self.code.types, body.local(place.local).ty, None);
        for &projection in &place.projections {
            if let Projection::Field { variant, index } = projection {
                found = Field::of(types, ty, variant, index)
                    .filter(|&it| Some(it) != self.key_field)
                    .or(found);
            }
            ty = projected(types, ty, projection)?;
        }
        found
    }

    /// Adds the stores, and says whether the function's result may borrow the spot.
    pub fn find(&mut self, scope: &Rc<Scope>, spot: Spot, found: &mut Vec<Store>) -> Option<bool> {
        let mut spots = vec![spot];
        for at in 0.. {
            let Some(&spot) = spots.get(at) else { break };
            let blocks = match spot {
                Spot::Field(_) => (0..scope.body.blocks.len() as u32).map(BlockId).collect(),
                Spot::Variable(local) | Spot::Behind(local) => {
                    scope.blocks[local.0 as usize].clone()
                }
            };
            self.scopes.steps_left = self.scopes.steps_left.checked_sub(blocks.len())?;
            for block in blocks {
                for to in self.in_block(scope, block, spot, found)? {
                    if self.field_of(&scope.body, to).is_some() {
                        found.push(Store {
                            scope: scope.clone(),
                            source: Source::Unseen,
                            is_new: None,
                        });
                    } else if !spots.contains(&Spot::Behind(to.local)) {
                        spots.push(Spot::Behind(to.local));
                    }
                }
            }
        }
        Some(spots.contains(&Spot::Behind(Local(0))))
    }

    /// Adds the stores of one block, and gives the places that come to borrow the spot there.
    fn in_block<'s>(
        &mut self,
        scope: &'s Rc<Scope>,
        id: BlockId,
        spot: Spot,
        found: &mut Vec<Store>,
    ) -> Option<Vec<&'s Place>> {
        let (types, body, block) = (&self.code.types, &*scope.body, scope.body.block(id));
        let store = |source, is_new| Store { scope: scope.clone(), source, is_new };
        let mut borrowers = Vec::new();
        for Statement { place, value, .. } in &block.statements {
            let ty = type_of(types, body, place);
            if let Some(is_new) = self.assigns(body, place, spot) {
                found.push(store(Source::Value(value.clone(), ty), is_new));
            }
            if let (Spot::Field(field), Rvalue::Aggregate { variant, fields }) = (spot, value)
                && *variant == field.variant
                && ty.and_then(|ty| types.program.type_definition(ty)) == Some(field.definition)
            {
                let value = Rvalue::Use(fields[field.index as usize].clone());
                found.push(store(Source::Value(value, None), Some(true)));
            }
            let is_borrow = matches!(value, Rvalue::Ref(..) | Rvalue::RawPtr(..));
            let lends = |from: &&Place| {
                self.lies_in(body, from, spot) && (is_borrow || matches!(spot, Spot::Behind(_)))
            };
            if value.reads().iter().any(lends) && ty.is_none_or(|ty| self.can_write(ty)) {
                borrowers.push(place);
            }
        }
        let TerminatorKind::Call { callee, args, result, .. } = &block.terminator.kind else {
            return Some(borrowers);
        };
        if let Some(is_new) = self.assigns(body, result, spot) {
            found.push(store(Source::Call(id), is_new));
        }
        let is_lent = |arg: &Operand| {
            matches!(spot, Spot::Behind(_))
                && arg.place().is_some_and(|it| self.lies_in(body, it, spot))
        };
        let Some(lent) = args.iter().position(is_lent) else { return Some(borrowers) };
        let (function, returned) =
            (self.code.program.function(*callee), type_of(types, body, result)?);
        let tys = args
            .iter()
            .map(|arg| operand_type(self.code, body, arg))
            .collect::<Option<Vec<_>>>()?;
        let role = function.std.as_ref().and_then(|std| role(types, std, &tys, returned));
        let value =
            |arg: &Operand, is_new| store(Source::Value(Rvalue::Use(arg.clone()), None), is_new);
        let mut borrows = self.can_write(returned);
        match role {
            Some(Role::Push | Role::Insert | Role::Exchange(_)) => {
                found.push(value(args.last()?, Some(role == Some(Role::Push))))
            }
            Some(Role::Swap) => found.push(value(&args[1 - lent], Some(false))),
            Some(_) => {}
            None if let Some(callee) = self.scopes.callee(scope, id) => {
                borrows = self.find(&callee, Spot::Behind(Local(lent as u32 + 1)), found)?;
            }
            // A recursive call is lent what the outer one was.
            None if scope.callers().any(|it| it.function == *callee) => {}
            None if function.origin != Origin::Std
                || function.std.as_ref()?.module() == Some(Std::io) =>
            {
                found.push(store(Source::Unseen, None))
            }
            None => {
                if let Some(closure) = self.scopes.callback(scope, id, args) {
                    for arg in closure.body.args() {
                        self.find(&closure, Spot::Behind(arg), found)?;
                    }
                }
                let shuffles = matches!(
                    function.std_id(),
                    Some(
                        f::slice::swap
                            | f::slice::reverse
                            | f::slice::rotate_left
                            | f::slice::rotate_right
                            | f::slice::sort
                            | f::slice::sort_unstable
                            | f::slice::copy_within
                            | f::Vec::insert
                            | f::Vec::remove
                            | f::Vec::swap_remove
                            | f::Vec::retain
                    )
                );
                found.extend(shuffles.then(|| store(Source::Shuffle, None)));
                // To the other methods of a sequence, a `usize` is a position or a count.
                let stores = matches!(
                    function.std_id(),
                    Some(
                        f::Vec::resize
                            | f::Vec::insert
                            | f::slice::fill
                            | f::VecDeque::resize
                            | f::VecDeque::insert
                            | f::VecDeque::push_front
                    )
                );
                let is_sequence = types.item(types.referent(tys[lent]).id).is_some();
                let is_count = |ty| {
                    types.int(ty) == Some(types.usize)
                        || types.get(ty).std_module() == Some(Std::ops)
                };
                let is_key = types.is_keyed(types.referent(tys[lent]).id);
                let only_counts = (is_key || (is_sequence && !stores && is_count(*tys.last()?)))
                    && function.std.as_ref()?.owner() != Some(Std::Extend);
                let last = args.last().filter(|_| !only_counts && args.len() > lent + 1);
                found.extend(
                    last.map(|arg| value(arg, Some(function.std_id() != Some(f::slice::fill)))),
                );
            }
        }
        borrowers.extend(borrows.then_some(result));
        Some(borrowers)
    }

    fn lies_in(&self, body: &Body, place: &Place, spot: Spot) -> bool {
        match spot {
            Spot::Field(field) => self.field_of(body, place) == Some(field),
            Spot::Variable(local) | Spot::Behind(local) => {
                place.local == local && self.field_of(body, place).is_none()
            }
        }
    }

    /// If a write to the place is one to the spot: whether it makes new nodes.
    fn assigns(&self, body: &Body, place: &Place, spot: Spot) -> Option<Option<bool>> {
        let types = &self.code.types;
        let is_indirect = place.projections.contains(&Projection::Deref);
        (self.lies_in(body, place, spot) && (is_indirect || !matches!(spot, Spot::Behind(_))))
            .then_some(())?;
        Some((!place.projections.is_empty()).then(|| {
            type_of(types, body, place).is_some_and(|ty| {
                is_collection(types, ty) && !matches!(types.get(ty).kind, TypeKind::Array(..))
            })
        }))
    }

    /// Whether a value that was made from a borrow of the spot may still write to it. A pointer to
    /// a node cannot: a write through it names the field.
    fn can_write(&self, ty: TyId) -> bool {
        let types = &self.code.types;
        let is_plain = |ty| {
            !is_node(types, ty)
                || self
                    .key_field
                    .is_some_and(|it| types.program.type_definition(ty) == Some(it.definition))
        };
        let own = types.get(ty);
        match &own.kind {
            &(TypeKind::Ref(Mutability::Mutable, target)
            | TypeKind::RawPtr(Mutability::Mutable, target)) => is_plain(target),
            &TypeKind::Ref(_, target) => {
                let item = types.item(target).unwrap_or(target);
                types.get(item).std().is_some_and(|std| {
                    matches!(std.module(), Some(Std::cell | Std::sync)) && !is_pointer(types, item)
                })
            }
            TypeKind::Adt(_) if is_node(types, ty) => types.holds_borrow(ty),
            TypeKind::Adt(_) => types.fields(ty).into_iter().any(|field| self.can_write(field.2)),
            TypeKind::Std(std) if is_pointer(types, ty) => {
                matches!(std.id(), Some(Std::RefMut | Std::MutexGuard | Std::RwLockWriteGuard))
                    && is_plain(std.args[0])
            }
            TypeKind::Std(std) => {
                !std.args.is_empty()
                    && !matches!(
                        std.id(),
                        Some(
                            Std::Vec
                                | Std::NonZero
                                | Std::SliceIter
                                | Std::Argument
                                | Std::Arguments
                        )
                    )
            }
            _ => false,
        }
    }
}
