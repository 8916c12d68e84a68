//! Turns calls through function pointers into direct ones, where the pointer is a constant.
//!
//! ```text
//! fn nested(&mut self, rule: fn(&mut Self) -> Ast) -> Ast { ..; rule(self) }
//! parser.nested(sum)       // calls a copy of `nested`, which calls `sum`
//! ```

use noether_engine::ir::{Body, Const, Local, Mutability, Operand, Rvalue, TerminatorKind};
use rustc_data_structures::fx::FxHashMap;
use rustc_middle::mir;
use rustc_middle::ty::adjustment::PointerCoercion::{ClosureFnPointer, ReifyFnPointer};
use rustc_middle::ty::{self, ClosureKind, Ty};

use super::{Builder, local_id};
use crate::lower::Lowering;
use crate::lower::compiler::function_item;
use crate::lower::keys::{Callee, Given, Item, Target};

impl<'tcx> Builder<'_, 'tcx> {
    /// The variables that are assigned a pointer to a function or closure which is named there.
    pub(super) fn made_pointers(&self) -> FxHashMap<Local, Target> {
        let statements = self.mir.basic_blocks.iter().flat_map(|block| &block.statements);
        let made = statements.filter_map(|statement| {
            let (place, mir::Rvalue::Cast(kind, code, _)) = statement.kind.as_assign()? else {
                return None;
            };
            let mir::CastKind::PointerCoercion(ReifyFnPointer(_) | ClosureFnPointer(_), _) = kind
            else {
                return None;
            };
            let target = self.target(self.instantiate(code.ty(self.mir, self.tcx))?)?;
            Some((local_id(place.as_local()?), target))
        });
        made.collect()
    }

    fn target(&self, code: Ty<'tcx>) -> Option<Target> {
        let (tcx, lowering) = (self.tcx, self.lowering);
        let ty::Closure(def, args) = *code.kind() else {
            let (def, args) = function_item(code)?;
            return Some(Target { function: lowering.resolve(def, args, self.env), closure: None });
        };
        let closure = match args.as_closure().kind() {
            ClosureKind::Fn => Ty::new_imm_ref(tcx, tcx.lifetimes.re_erased, code),
            ClosureKind::FnMut => Ty::new_mut_ref(tcx, tcx.lifetimes.re_erased, code),
            ClosureKind::FnOnce => code,
        };
        let function = lowering.function_id(Callee::Item(Item { def, args }), self.env);
        Some(Target { function, closure: Some(self.type_id(closure)) })
    }
}

impl Lowering<'_> {
    /// Each of the `assigned` variables gets its target at least once, or on entry.
    pub(super) fn follow_pointers(&self, body: &mut Body, assigned: FxHashMap<Local, Target>) {
        if assigned.is_empty() {
            return;
        }
        let known = constants(body, assigned);
        let target = |operand: &Operand| {
            known.get(&operand.place().filter(|it| it.projections.is_empty())?.local).copied()
        };
        for block in &mut body.blocks {
            let TerminatorKind::Call { callee, args, .. } = &mut block.terminator.kind else {
                continue;
            };
            let Some((argument, target)) =
                (0..).zip(&*args).find_map(|(i, it)| Some((i, target(it)?)))
            else {
                continue;
            };
            match self.callee(*callee).value {
                Callee::Pointer(_) if argument == 0 => {
                    *callee = target.function;
                    args.splice(..1, target.closure.map(|ty| Operand::Const(Const::Unknown, ty)));
                }
                Callee::Item(_) if self.given(*callee).is_none() => {
                    *callee = self.specialised(Given { general: *callee, argument, target });
                }
                _ => {}
            }
        }
    }
}

/// Those of the variables, and of their copies, that never hold anything else.
fn constants(body: &Body, mut known: FxHashMap<Local, Target>) -> FxHashMap<Local, Target> {
    let mut writes = vec![0; body.locals.len()];
    body.args().for_each(|arg| writes[arg.0 as usize] += 1);
    let mut copies = Vec::new();
    for block in &body.blocks {
        for statement in &block.statements {
            writes[statement.place.local.0 as usize] += 1;
            match &statement.value {
                Rvalue::Ref(Mutability::Mutable, place) | Rvalue::RawPtr(_, place) => {
                    writes[place.local.0 as usize] += 1
                }
                Rvalue::Use(Operand::Copy(from) | Operand::Move(from))
                    if from.projections.is_empty() && statement.place.projections.is_empty() =>
                {
                    copies.push((statement.place.local, from.local))
                }
                _ => {}
            }
        }
        if let TerminatorKind::Call { result: place, .. }
        | TerminatorKind::Yield { resume: place, .. } = &block.terminator.kind
        {
            writes[place.local.0 as usize] += 1;
        }
    }
    known.retain(|local, _| writes[local.0 as usize] == 1);
    copies.retain(|(to, _)| writes[to.0 as usize] == 1);
    while let Some(index) = copies.iter().position(|(_, from)| known.contains_key(from)) {
        let (to, from) = copies.swap_remove(index);
        known.insert(to, known[&from]);
    }
    known
}
