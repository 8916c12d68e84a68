//! Traces the values that are stored in a link back to where they come from.
//!
//! ```text
//! self.nodes[at].next = Some(self.nodes.len());    // the crate's own
//! self.nodes[at].next = self.free;                 // whatever is stored in `free`
//! self.nodes[at].next = Some(to);                  // whatever the callers pass
//! ```

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::home::{Field, Home, sealed_key};
use super::scopes::{Scope, operand_type};
use super::stores::{Source, Spot, Stores};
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
    /// Whether a node may be put in between two others.
    pub is_spliced: bool,
    /// The functions that hand a value straight to a link.
    pub handlers: Vec<FnId>,
    /// The fields that are given a value from outside, each with the functions that could check it.
    pub intakes: Vec<(Field, Vec<FnId>)>,
}

/// How a value comes to be a link.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Route {
    /// The field that it is stored in first, and the function that does so.
    pub store: Option<(Field, FnId)>,
    pub is_new: bool,
    /// Whether it goes into the link with no other field or arithmetic on the way.
    pub is_direct: bool,
    /// Whether it is the very collection that holds the links.
    pub is_whole: bool,
    /// The one part that matters of a tuple or closure.
    pub part: Option<(TyId, u32)>,
}

/// The scope of a call, its arguments and where its result goes.
type Call = (Rc<Scope>, Vec<Operand>, Place);

pub(super) struct Tracer<'a, 'p> {
    pub stores: Stores<'a, 'p>,
    /// Nothing decodes a pointer, so it is traced only as far as the nearest private field.
    pub is_pointer: bool,
    pub origins: Origins,
    pub pending: Vec<(Rc<Scope>, Spot, Route)>,
    pub seen_variables: FxHashSet<(usize, Local, Route)>,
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
            let scope = tracer.stores.scopes.scope(function, None)?;
            tracer.pending.push((scope, Spot::Variable(local), route));
        }
    }
    while let Some((scope, spot, route)) = tracer.pending.pop() {
        tracer.spot(&scope, spot, route)?;
    }
    Some(tracer.origins)
}

impl Tracer<'_, '_> {
    pub fn field(&mut self, field: Field, route: Route) -> Option<()> {
        if !self.seen_fields.contains(&(field, route.part)) {
            self.seen_fields.push((field, route.part));
            for &user in field.users(&self.stores.code.types)?.iter() {
                let route = Route { store: Some((field, user)), ..route };
                self.pending.push((
                    self.stores.scopes.scope(user, None)?,
                    Spot::Field(field),
                    route,
                ));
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
                Source::Shuffle if !(route.is_direct && route.is_whole) => {}
                Source::Unseen | Source::Shuffle => return None,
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
            self.origins.has_empty |= code.types.get(scope.body.local(arg).ty).is(Std::Option);
            match sealed_key(&code.types, scope.body.local(arg).ty, self.stores.key_field) {
                Some(key) => self.field(key, Route { is_direct: false, ..route })?,
                None => self.outside(scope, route)?,
            }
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
        let (code, scope) = (self.stores.code, self.stores.scopes.scope(parent, None)?);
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

    fn calls_of(&mut self, function: FnId) -> Option<Vec<Call>> {
        let (program, mut calls) = (self.stores.code.program, Vec::new());
        for caller in program.callers(function).direct {
            let scope = self.stores.scopes.scope(caller, None)?;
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
    pub fn outside(&mut self, scope: &Scope, route: Route) -> Option<()> {
        let (field, storer) = route.store?;
        let intake = (field, vec![storer, scope.callers().last()?.function]);
        if !self.origins.intakes.contains(&intake) {
            self.origins.intakes.push(intake);
        }
        Some(())
    }
}
