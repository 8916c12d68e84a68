//! One step of a trace: what a constant, a place, an expression or a call is made from.

use std::rc::Rc;

use super::home::{Field, is_collection, is_node, projected, type_of};
use super::origins::{Route, Tracer};
use super::roles::{Role, content, role};
use super::scopes::{Scope, operand_type};
use super::stores::Spot;
use crate::flow::Code;
use crate::ir::*;
use crate::limits::links as limits;
use crate::logic::Interval;
use crate::std_items::{Std, f};

impl Tracer<'_, '_> {
    pub fn operands<'o>(
        &mut self,
        scope: &Rc<Scope>,
        all: impl IntoIterator<Item = &'o Operand>,
        route: Route,
    ) -> Option<()> {
        all.into_iter().try_for_each(|operand| match operand {
            Operand::Copy(place) | Operand::Move(place) => self.place(scope, place, route),
            Operand::Const(constant, ty) => self.constant(constant, *ty, route),
        })
    }

    fn constant(&mut self, constant: &Const, ty: TyId, route: Route) -> Option<()> {
        let types = &self.stores.code.types;
        match constant {
            Const::Int(value) if types.int(ty).is_some() => {
                self.origins.constants.push((*value, route.is_direct))
            }
            Const::Aggregate { variant, fields } => {
                self.note_variant(types.shape(ty).id, fields.len());
                for (at, field) in fields.iter().enumerate() {
                    self.constant(field, types.field(ty, *variant as usize, at)?, route)?;
                }
            }
            Const::Items(items) => {
                items.iter().try_for_each(|it| self.constant(it, types.item(ty)?, route))?
            }
            Const::Ref(inner) => self.constant(inner, ty, route)?,
            Const::Generic { .. } => self.origins.has_named = true,
            // A static may point to itself.
            Const::Unknown if self.is_pointer => return None,
            _ => {}
        }
        Some(())
    }

    fn note_variant(&mut self, ty: TyId, fields: usize) {
        let is_enum =
            self.stores.code.types.get(ty).adt().is_some_and(|adt| adt.kind == AdtKind::Enum);
        self.origins.has_empty |= is_enum && fields == 0;
    }

    pub fn place(&mut self, scope: &Rc<Scope>, place: &Place, mut route: Route) -> Option<()> {
        let (types, body) = (&self.stores.code.types, &*scope.body);
        route.is_whole &= type_of(types, body, place).is_some_and(|ty| is_collection(types, ty));
        let mut ty = body.local(place.local).ty;
        let mut parts = Vec::new();
        for &projection in &place.projections {
            match (projection, types.get(ty).adt().map(|adt| adt.kind)) {
                (Projection::Field { index, .. }, Some(AdtKind::Tuple | AdtKind::Closure)) => {
                    parts.push((ty, index))
                }
                (Projection::Field { .. }, _) if is_node(types, ty) => parts.clear(),
                (Projection::Index(_) | Projection::ConstantIndex { .. }, _) => {
                    route.is_direct = false
                }
                _ => {}
            }
            ty = projected(types, ty, projection)?;
        }
        route.part = parts.first().copied().or(route.part);
        let Some(field) = self.stores.field_of(body, place) else {
            if is_renumbered(self.stores.code, scope, place.local) {
                return Some(());
            }
            if self.seen_variables.insert((scope.id, place.local, route)) {
                self.pending.push((scope.clone(), Spot::Variable(place.local), route));
            }
            return Some(());
        };
        if field.users(types).is_some() {
            return if self.is_pointer {
                Some(())
            } else {
                self.field(field, Route { is_direct: route.is_whole, ..route })
            };
        }
        // A dependency's private `usize` is its own bookkeeping, such as the next key of a slab.
        let is_private = !types.get(field.owner).adt()?.variants[field.variant as usize].fields
            [field.index as usize]
            .public;
        let is_own =
            is_private && (self.is_pointer || types.int(field.ty(types)?) == Some(types.usize));
        if is_own { Some(()) } else { self.outside(scope, route) }
    }

    pub fn rvalue(
        &mut self,
        scope: &Rc<Scope>,
        value: &Rvalue,
        ty: Option<TyId>,
        route: Route,
    ) -> Option<()> {
        let types = &self.stores.code.types;
        match value {
            Rvalue::Use(a) | Rvalue::Cast(_, a) | Rvalue::Repeat(a) => {
                self.operands(scope, [a], route)
            }
            Rvalue::Ref(_, place) | Rvalue::RawPtr(_, place) => self.place(scope, place, route),
            Rvalue::Binary(BinaryOp::Add | BinaryOp::Sub | BinaryOp::Offset, a, b)
            | Rvalue::Overflowing(BinaryOp::Add | BinaryOp::Sub, a, b) => {
                let variables = [a, b].into_iter().filter(|it| it.place().is_some());
                self.operands(scope, variables, Route { is_direct: false, ..route })
            }
            Rvalue::Unary(UnaryOp::Not, Operand::Const(Const::Int(0), _)) => {
                self.origins.constants.push((Interval::of(types.int(ty?)?).hi, route.is_direct));
                Some(())
            }
            Rvalue::Len(_) => self.counter(route),
            Rvalue::Aggregate { fields, .. } if types.get(ty?).is(Std::Range) => {
                self.counter_from(scope, fields.first(), route)
            }
            Rvalue::Aggregate { variant: 1, .. } if types.get(ty?).is(Std::Result) => Some(()),
            Rvalue::Aggregate { variant, fields } => {
                self.note_variant(ty?, fields.len());
                let is_key = |at| {
                    Field::of(types, ty?, *variant, at)
                        .filter(|&it| Some(it) == self.stores.key_field)
                };
                let key = (0..fields.len() as u32).find(|&at| is_key(at).is_some());
                match key.or(route.part.filter(|part| Some(part.0) == ty).map(|part| part.1)) {
                    Some(at) => self.operands(scope, fields.get(at as usize), route),
                    None => self.operands(scope, fields, route),
                }
            }
            Rvalue::Array(items) | Rvalue::Unknown(items) => self.operands(scope, items, route),
            _ if ty.is_some_and(|ty| types.get(ty).kind == TypeKind::Bool) => Some(()),
            // A remainder or a mask makes a ring, and a shift decodes.
            _ => None,
        }
    }

    /// Notes a length or a counter. Put straight into a new node, it is that node's own index.
    fn counter(&mut self, route: Route) -> Option<()> {
        self.origins.is_reflexive |= route.is_new && route.is_direct;
        Some(())
    }

    /// A counter is the crate's own only if its start is.
    fn counter_from(
        &mut self,
        scope: &Rc<Scope>,
        start: Option<&Operand>,
        route: Route,
    ) -> Option<()> {
        let start = start.filter(|it| it.place().is_some());
        self.operands(scope, start, Route { is_direct: false, ..route })?;
        self.counter(route)
    }

    pub fn call(&mut self, scope: &Rc<Scope>, block: BlockId, mut route: Route) -> Option<()> {
        let (code, body) = (self.stores.code, &*scope.body);
        let TerminatorKind::Call { callee, args, result, .. } = &body.block(block).terminator.kind
        else {
            return None;
        };
        let (types, function) = (&code.types, code.program.function(*callee));
        let tys =
            args.iter().map(|arg| operand_type(code, body, arg)).collect::<Option<Vec<_>>>()?;
        let returned = type_of(types, body, result)?;
        let is_index = |ty| !is_node(types, ty) && !is_collection(types, ty);
        let indirect = Route { is_direct: false, ..route };
        match function.std.as_ref().and_then(|std| role(types, std, &tys, returned)) {
            Some(Role::Len) => return self.counter(route),
            Some(Role::Allocate) if self.is_pointer => return Some(()),
            Some(Role::Null | Role::IsNull | Role::Compare(_)) => return Some(()),
            Some(
                Role::Same
                | Role::Own
                | Role::Read
                | Role::Open(_)
                | Role::Allocate
                | Role::Forward(_),
            ) => {
                return self.operands(scope, args, route);
            }
            // Whoever picks the key picks the index that a table gives.
            Some(Role::Select | Role::Remove)
                if !route.is_new && is_index(types.referent(content(types, returned)).id) =>
            {
                return self.operands(scope, args, indirect);
            }
            Some(_) => return self.operands(scope, args.first(), indirect),
            None if function.std.as_ref().is_some_and(|it| it.owner() == Some(Std::int)) => {
                return self.operands(
                    scope,
                    args.iter().filter(|it| it.place().is_some()),
                    indirect,
                );
            }
            None => {}
        }
        let changes =
            |&ty: &TyId| matches!(types.get(ty).kind, TypeKind::Ref(Mutability::Mutable, _));
        if let Some(callee) = self.stores.scopes.callee(scope, block) {
            // The length that such a callee gives is the index of a node that it has added.
            route.is_direct &= function.std.is_some() || !tys.iter().any(changes);
            return self.place(&callee, &Local(0).into(), route);
        }
        if scope.callers().any(|it| it.function == *callee) {
            return self.operands(
                scope,
                args.iter().zip(&tys).filter(|it| it.1 == &returned).map(|it| it.0),
                indirect,
            );
        }
        let Some(std) = function.std.as_ref().filter(|_| function.origin == Origin::Std) else {
            self.origins.has_named |= args.is_empty();
            let converts = function.origin == Origin::Unresolved
                && args.len() <= 1
                && !tys.iter().any(changes);
            return if converts {
                self.operands(scope, args, route)
            } else {
                self.outside(scope, route)
            };
        };
        if matches!(std.module(), Some(Std::io | Std::fs | Std::net | Std::env | Std::process))
            || std.owner() == Some(Std::Receiver)
        {
            return self.outside(scope, route);
        }
        let is_number = |(tuple, at): (TyId, u32)| {
            at == 0 && types.field(tuple, 0, 0).is_some_and(|ty| types.int(ty).is_some())
        };
        match std.id() {
            Some(f::Iterator::enumerate) if route.part.is_some_and(is_number) => {
                self.counter(route)
            }
            Some(f::RangeInclusive::new) => self.counter_from(scope, args.first(), route),
            Some(f::Index::index) if types.is_keyed(types.referent(tys[0]).id) => {
                self.operands(scope, args, indirect)
            }
            Some(
                f::Iterator::count
                | f::ExactSizeIterator::len
                | f::Vec::with_capacity
                | f::VecDeque::with_capacity
                | f::HashMap::with_capacity,
            ) => Some(()),
            Some(
                f::vec::from_elem
                | f::Iterator::take
                | f::Iterator::skip
                | f::Index::index
                | f::Vec::remove
                | f::Vec::swap_remove,
            ) => self.operands(scope, args.first(), route),
            _ => match self.stores.scopes.callback(scope, block, args) {
                Some(closure) if types.get(closure.body.locals[0].ty).kind != TypeKind::Bool => {
                    self.place(&closure, &Local(0).into(), route)
                }
                // Whoever decides the test picks the position that it finds.
                Some(_) if types.holds_number(returned) => self.operands(scope, args, route),
                Some(_) => self.operands(scope, args.first(), route),
                None => self.operands(scope, args, route),
            },
        }
    }
}

/// Whether the variable is the index of a `swap_remove`, which makes it that of the last node.
fn is_renumbered(code: &Code, scope: &Scope, local: Local) -> bool {
    let mut forms = vec![local];
    for at in 0..limits::CONVERSIONS {
        let Some(&form) = forms.get(at) else { break };
        for block in scope.blocks[form.0 as usize].iter().map(|&it| scope.body.block(it)) {
            for Statement { place, value, .. } in &block.statements {
                let is_copy = matches!(value, Rvalue::Use(_) | Rvalue::Cast(..))
                    && value.reads().iter().any(|it| it.local == form);
                forms.extend((is_copy && !forms.contains(&place.local)).then_some(place.local));
            }
            if let TerminatorKind::Call { callee, args, result, .. } = &block.terminator.kind
                && args.last().and_then(Operand::place) == Some(&form.into())
            {
                if code.program.function(*callee).std_id() == Some(f::Vec::swap_remove) {
                    return true;
                }
                forms.extend((args.len() == 1).then_some(result.local));
            }
        }
    }
    false
}
