//! Traces the values that are stored in a link back to where they come from.
//!
//! ```text
//! self.nodes[at].next = Some(self.nodes.len());    // the crate's own
//! self.nodes[at].next = self.free;                 // whatever is stored in `free`
//! self.nodes[at].next = Some(to);                  // whatever the callers pass
//! ```

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::home::{Field, Home, is_collection, is_node, projected, type_of};
use super::roles::{Role, role};
use super::stores::{Scope, Source, Spot, Stores, operand_type};
use crate::ir::*;
use crate::std_items::{Std, f};

/// What was found on the way.
#[derive(Default)]
pub(super) struct Origins {
    /// The constants, each with whether it goes straight into a link.
    pub constants: Vec<(i128, bool)>,
    /// Whether a variant without data is among the values, and whether a constant of a trait is.
    pub has_empty: bool,
    pub has_named: bool,
    /// Whether a new node may be given its own index or address.
    pub is_reflexive: bool,
    /// The functions that hand a value straight to a link.
    pub handlers: Vec<FnId>,
    /// The fields that are given a value from outside, each with the functions that could check it.
    pub intakes: Vec<(Field, Vec<FnId>)>,
}

/// How a value comes to be a link.
#[derive(Clone, Copy)]
struct Route {
    /// The field that it is stored in first, and the function that does so.
    store: Option<(Field, FnId)>,
    is_new: bool,
    /// Whether it goes into the link with no other field or arithmetic on the way.
    is_direct: bool,
    /// Whether it is the very collection that holds the links.
    is_whole: bool,
    /// The one part that matters of a tuple or closure.
    part: Option<(TyId, u32)>,
}

pub(super) struct Tracer<'a, 'p> {
    stores: Stores<'a, 'p>,
    /// Nothing decodes a pointer, so it is traced only as far as the nearest private field.
    is_pointer: bool,
    origins: Origins,
    pending: Vec<(Rc<Scope>, Spot, Route)>,
    seen_variables: FxHashSet<(usize, Local, Option<(TyId, u32)>, [bool; 2], Option<FnId>)>,
    seen_fields: Vec<(Field, Option<(TyId, u32)>)>,
}

/// `None` if some value is neither the crate's own nor on its way to a field where it may be checked.
pub(super) fn origins(stores: Stores, home: Home, is_pointer: bool) -> Option<Origins> {
    let (origins, pending, seen_variables, seen_fields) = Default::default();
    let mut tracer = Tracer { stores, is_pointer, origins, pending, seen_variables, seen_fields };
    let route = Route { store: None, is_new: true, is_direct: true, is_whole: true, part: None };
    match home {
        Home::Field(field) => tracer.field(field, route)?,
        Home::Variable(function, local) => {
            let scope = tracer.stores.scope(function, None)?;
            tracer.pending.push((scope, Spot::Variable(local), route));
        }
    }
    while let Some((scope, spot, route)) = tracer.pending.pop() {
        tracer.spot(&scope, spot, route)?;
    }
    Some(tracer.origins)
}

impl Tracer<'_, '_> {
    fn field(&mut self, field: Field, route: Route) -> Option<()> {
        if !self.seen_fields.contains(&(field, route.part)) {
            self.seen_fields.push((field, route.part));
            for &user in field.users(&self.stores.code.types)?.iter() {
                let route = Route { store: Some((field, user)), ..route };
                self.pending.push((self.stores.scope(user, None)?, Spot::Field(field), route));
            }
        }
        Some(())
    }

    fn spot(&mut self, scope: &Rc<Scope>, spot: Spot, route: Route) -> Option<()> {
        let mut found = Vec::new();
        let is_lent_out = self.stores.find(scope, spot, &mut found)?;
        if is_lent_out && !matches!(spot, Spot::Variable(_)) {
            let program = self.stores.code.program;
            (!program.callers(scope.function).open).then_some(())?;
            for (caller, _, result) in self.calls_of(scope.function)? {
                self.pending.push((caller, Spot::Behind(result.local), route));
            }
        }
        for store in found {
            let route = Route { is_new: store.is_new.unwrap_or(route.is_new), ..route };
            let outermost = store.scope.callers().last()?.function;
            if route.is_direct && !self.origins.handlers.contains(&outermost) {
                self.origins.handlers.push(outermost);
            }
            match store.source {
                Source::Value(value, ty) => self.rvalue(&store.scope, &value, ty, route)?,
                Source::Call(block) => self.call(&store.scope, block, route)?,
                Source::Unseen => return None,
            }
        }
        match spot {
            Spot::Variable(local) if scope.body.args().any(|arg| arg == local) => {
                self.argument(scope, local, route)
            }
            _ => Some(()),
        }
    }

    fn argument(&mut self, scope: &Rc<Scope>, arg: Local, route: Route) -> Option<()> {
        let (code, at) = (self.stores.code, arg.0 as usize - 1);
        if let Some(caller) = &scope.caller {
            return self.operands(&caller.scope, &caller.args[at], route);
        }
        let callers = code.program.callers(scope.function);
        let own = code.types.referent(scope.body.local(Local(1)).ty);
        if let (true, &[parent]) = (callers.open, &callers.direct[..])
            && own.ty.adt().is_some_and(|adt| adt.kind == AdtKind::Closure)
        {
            return self
                .closure_argument(parent, own.id, at == 0, route)
                .or_else(|| self.outside(scope, route));
        }
        if callers.open {
            self.outside(scope, route)?;
        }
        for (caller, args, _) in self.calls_of(scope.function)? {
            self.operands(&caller, &args[at..=at], route)?;
        }
        Some(())
    }

    /// A closure's first argument is what it has captured. The others come from the call that takes it.
    fn closure_argument(
        &mut self,
        parent: FnId,
        closure: TyId,
        is_captures: bool,
        route: Route,
    ) -> Option<()> {
        let (code, scope) = (self.stores.code, self.stores.scope(parent, None)?);
        let is_closure = |arg: &Operand| {
            operand_type(code, &scope.body, arg)
                .is_some_and(|ty| code.types.referent(ty).id == closure)
        };
        let mut is_called = false;
        for block in &scope.body.blocks {
            if let TerminatorKind::Call { callee, args, .. } = &block.terminator.kind
                && args.iter().any(is_closure)
            {
                is_called = true;
                self.origins.is_reflexive |= !is_captures
                    && route.is_direct
                    && matches!(
                        code.program.function(*callee).std_id(),
                        Some(f::Rc::new_cyclic | f::Arc::new_cyclic)
                    );
                self.operands(
                    &scope,
                    args.iter().filter(|arg| is_closure(arg) == is_captures),
                    route,
                )?;
            }
        }
        is_called.then_some(())
    }

    fn calls_of(&mut self, function: FnId) -> Option<Vec<(Rc<Scope>, Vec<Operand>, Place)>> {
        let (program, mut calls) = (self.stores.code.program, Vec::new());
        for caller in program.callers(function).direct {
            let scope = self.stores.scope(caller, None)?;
            for block in &scope.body.blocks {
                if let TerminatorKind::Call { callee, args, result, .. } = &block.terminator.kind
                    && program.function(*callee).definition == program.function(function).definition
                {
                    calls.push((scope.clone(), args.clone(), result.clone()));
                }
            }
        }
        Some(calls)
    }

    /// Notes that the value may be the caller's, or be read from the world.
    fn outside(&mut self, scope: &Scope, route: Route) -> Option<()> {
        let (field, storer) = route.store?;
        let intake = (field, vec![storer, scope.callers().last()?.function]);
        if !self.origins.intakes.contains(&intake) {
            self.origins.intakes.push(intake);
        }
        Some(())
    }

    fn operands<'o>(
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

    fn place(&mut self, scope: &Rc<Scope>, place: &Place, mut route: Route) -> Option<()> {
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
            let key = (
                scope.id,
                place.local,
                route.part,
                [route.is_new, route.is_direct],
                route.store.map(|it| it.1),
            );
            if self.seen_variables.insert(key) {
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

    fn rvalue(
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
                self.origins
                    .constants
                    .push((crate::logic::Interval::of(types.int(ty?)?).hi, route.is_direct));
                Some(())
            }
            Rvalue::Len(_) => self.counter(route),
            Rvalue::Aggregate { .. } if types.get(ty?).is(Std::Range) => self.counter(route),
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

    fn call(&mut self, scope: &Rc<Scope>, block: BlockId, mut route: Route) -> Option<()> {
        let (code, body) = (self.stores.code, &*scope.body);
        let TerminatorKind::Call { callee, args, result, .. } = &body.block(block).terminator.kind
        else {
            return None;
        };
        let (types, function) = (&code.types, code.program.function(*callee));
        let tys =
            args.iter().map(|arg| operand_type(code, body, arg)).collect::<Option<Vec<_>>>()?;
        let returned = type_of(types, body, result)?;
        let indirect = Route { is_direct: false, ..route };
        match function.std.as_ref().and_then(|std| role(types, std, &tys, returned)) {
            Some(Role::Len) => return self.counter(route),
            Some(Role::Allocate) if self.is_pointer => return Some(()),
            Some(Role::Null | Role::IsNull | Role::Compare(_)) => return Some(()),
            Some(Role::Same | Role::Read | Role::Open(_) | Role::Allocate | Role::Forward(_)) => {
                return self.operands(scope, args, route);
            }
            Some(_) => return self.operands(scope, args.first(), indirect),
            None => {}
        }
        let changes =
            |&ty: &TyId| matches!(types.get(ty).kind, TypeKind::Ref(Mutability::Mutable, _));
        if let Some(callee) = self.stores.callee(scope, block) {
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
        let is_index = |(tuple, at): (TyId, u32)| {
            at == 0 && types.field(tuple, 0, 0).is_some_and(|ty| types.int(ty).is_some())
        };
        match std.id() {
            Some(f::Iterator::enumerate) if route.part.is_some_and(is_index) => self.counter(route),
            Some(f::RangeInclusive::new) => self.counter(route),
            Some(
                f::Iterator::count
                | f::Iterator::position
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
            _ if std.owner() == Some(Std::int) => {
                self.operands(scope, args.iter().filter(|it| it.place().is_some()), indirect)
            }
            _ => match self.stores.callback(scope, block, args) {
                Some(closure) if types.get(closure.body.locals[0].ty).kind != TypeKind::Bool => {
                    self.place(&closure, &Local(0).into(), route)
                }
                Some(_) => self.operands(scope, args.first(), route),
                None => self.operands(scope, args, route),
            },
        }
    }
}
