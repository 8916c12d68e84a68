//! The bodies that a trace goes through, each with the call by which it came there.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::home::type_of;
use crate::flow::{Code, each_access};
use crate::ir::*;
use crate::limits::links as limits;
use crate::std_items::f;

/// A body, as one call enters it or as all do.
pub(super) struct Scope {
    pub id: usize,
    pub function: FnId,
    pub body: Rc<Body>,
    pub caller: Option<Caller>,
    /// For each variable, the blocks that name it.
    pub blocks: Rc<[Vec<BlockId>]>,
}

pub(super) struct Caller {
    pub scope: Rc<Scope>,
    /// For each argument, the operands that it may come from.
    pub args: Vec<Vec<Operand>>,
}

/// The id of a scope, and the block that a call ends there.
type CallSite = (usize, BlockId);

pub(super) struct Scopes<'a, 'p> {
    pub code: &'a Code<'p>,
    pub steps_left: usize,
    scopes: FxHashMap<(FnId, Option<CallSite>), Rc<Scope>>,
    blocks: FxHashMap<FnId, Rc<[Vec<BlockId>]>>,
}

impl Scope {
    pub fn callers(&self) -> impl Iterator<Item = &Scope> {
        std::iter::successors(Some(self), |scope| Some(&*scope.caller.as_ref()?.scope))
    }
}

impl<'a, 'p> Scopes<'a, 'p> {
    pub fn new(code: &'a Code<'p>) -> Self {
        let (scopes, blocks) = Default::default();
        Scopes { code, steps_left: limits::TRACE_STEPS, scopes, blocks }
    }

    /// `None`, here and below, if the body cannot be had or the steps run out.
    pub fn scope(&mut self, function: FnId, call: Option<(Caller, BlockId)>) -> Option<Rc<Scope>> {
        let key = (function, call.as_ref().map(|(caller, block)| (caller.scope.id, *block)));
        if let Some(scope) = self.scopes.get(&key) {
            return Some(scope.clone());
        }
        let caller = call.map(|call| call.0);
        let outer =
            Vec::from_iter(caller.iter().flat_map(|it| it.scope.callers()).map(|it| it.function));
        (outer.len() < limits::CALL_DEPTH && !outer.contains(&function)).then_some(())?;
        let body = self.code.reads.body(function)?;
        if !self.blocks.contains_key(&function) {
            self.steps_left = self.steps_left.checked_sub(body.blocks.len())?;
            let mut blocks = vec![Vec::new(); body.locals.len()];
            for (block, id) in body.blocks.iter().zip((0..).map(BlockId)) {
                each_access(block, |local, _| blocks[local.0 as usize].push(id));
            }
            blocks.iter_mut().for_each(Vec::dedup);
            self.blocks.insert(function, blocks.into());
        }
        let blocks = self.blocks[&function].clone();
        let scope = Rc::new(Scope { id: self.scopes.len(), function, body, caller, blocks });
        self.scopes.insert(key, scope.clone());
        Some(scope)
    }

    /// The scope of the callee of the call that ends a block.
    pub fn callee(&mut self, scope: &Rc<Scope>, block: BlockId) -> Option<Rc<Scope>> {
        let TerminatorKind::Call { callee, args, .. } = &scope.body.block(block).terminator.kind
        else {
            return None;
        };
        let args = args.iter().map(|arg| vec![arg.clone()]).collect();
        self.scope(*callee, Some((Caller { scope: scope.clone(), args }, block)))
    }

    /// The scope of a closure among the arguments of a call, which may be handed any of the others.
    pub fn callback(
        &mut self,
        scope: &Rc<Scope>,
        block: BlockId,
        args: &[Operand],
    ) -> Option<Rc<Scope>> {
        let code = |arg: &Operand| {
            let ty = operand_type(self.code, &scope.body, arg)?;
            let own = self.code.types.get(ty);
            let is_code = matches!(own.kind, TypeKind::Function(_))
                || own.adt().is_some_and(|it| it.kind == AdtKind::Closure);
            is_code.then(|| self.code.program.method(ty, f::FnOnce::call_once.path()))?
        };
        let (at, function) =
            args.iter().enumerate().find_map(|(at, arg)| Some((at, code(arg)?)))?;
        let mut others = args.to_vec();
        let args = vec![vec![others.remove(at)], others];
        self.scope(function, Some((Caller { scope: scope.clone(), args }, block)))
    }
}

pub(super) fn operand_type(code: &Code, body: &Body, operand: &Operand) -> Option<TyId> {
    match operand {
        Operand::Const(_, ty) => Some(*ty),
        Operand::Copy(place) | Operand::Move(place) => type_of(&code.types, body, place),
    }
}
