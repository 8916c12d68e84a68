//! The ends of blocks.

use noether_engine::ir::{self, BlockId, Const, Rvalue, TerminatorKind};
use rustc_middle::mir::{self, AssertKind, BinOp, InlineAsmOperand, TerminatorKind as Mir};
use rustc_span::{Span, Spanned, sym};

use super::{Builder, block_id};
use crate::lower::compiler::function_item;
use crate::lower::keys::Callee;

impl<'tcx> Builder<'_, 'tcx> {
    /// A call that is really an operation adds to `statements`.
    pub(super) fn terminator(
        &self,
        terminator: &mir::Terminator<'tcx>,
        statements: &mut Vec<ir::Statement>,
    ) -> Option<TerminatorKind> {
        let span = terminator.source_info.span;
        Some(match &terminator.kind {
            Mir::Goto { target }
            | Mir::FalseEdge { real_target: target, .. }
            | Mir::FalseUnwind { real_target: target, .. } => {
                TerminatorKind::Goto(block_id(*target))
            }
            Mir::SwitchInt { discr, targets } => self.switch(discr, targets)?,
            Mir::Return => TerminatorKind::Return,
            Mir::UnwindTerminate(_) => TerminatorKind::Panic,
            Mir::Unreachable | Mir::UnwindResume | Mir::CoroutineDrop => {
                TerminatorKind::Unreachable
            }
            Mir::Drop { place: dropped, target, .. } => {
                let (place, ty) = self.typed_place(*dropped)?;
                let next = block_id(*target);
                match ty.needs_drop(self.tcx, self.env) && !self.idioms.is_array(*dropped) {
                    true => TerminatorKind::Drop { place, next },
                    false => TerminatorKind::Goto(next),
                }
            }
            Mir::Call { func, args, destination, target, .. } => {
                let next = target.map(block_id);
                self.call(func, args, *destination, next, span, statements)?
            }
            Mir::TailCall { func, args, .. } => {
                let next = Some(self.extra_block(Vec::new(), TerminatorKind::Return, span));
                self.call(func, args, mir::Place::return_place(), next, span, statements)?
            }
            Mir::Assert { cond, expected, msg, target, .. } if is_in_every_build(msg) => {
                let panic = self.extra_block(Vec::new(), TerminatorKind::Panic, span);
                let (on_false, otherwise) = match expected {
                    true => (panic, block_id(*target)),
                    false => (block_id(*target), panic),
                };
                let value = self.operand(cond)?;
                TerminatorKind::Switch { value, cases: vec![(0, on_false)], otherwise }
            }
            Mir::Assert { target, .. } => TerminatorKind::Goto(block_id(*target)),
            Mir::Yield { resume, resume_arg, .. } => {
                TerminatorKind::Yield { resume: self.place(*resume_arg)?, next: block_id(*resume) }
            }
            Mir::InlineAsm { operands, targets, .. } => self.assembly(operands, targets, span)?,
        })
    }

    fn extra_block(
        &self,
        statements: Vec<ir::Statement>,
        kind: TerminatorKind,
        span: Span,
    ) -> BlockId {
        let mut extra = self.extra_blocks.borrow_mut();
        let terminator = ir::Terminator { kind, span: self.lowering.span_id(span) };
        extra.push(ir::Block { statements, terminator });
        BlockId((self.mir.basic_blocks.len() + extra.len() - 1) as u32)
    }

    fn switch(
        &self,
        value: &mir::Operand<'tcx>,
        targets: &mir::SwitchTargets,
    ) -> Option<TerminatorKind> {
        let (value, ty) = self.typed_operand(value)?;
        let case = |(bits, target)| (self.lowering.integer(bits, ty), block_id(target));
        let cases: Vec<_> = targets.iter().map(case).collect();
        let otherwise = block_id(targets.otherwise());
        Some(match value {
            ir::Operand::Const(Const::Int(known), _) => TerminatorKind::Goto(
                cases.iter().find(|case| case.0 == known).map_or(otherwise, |case| case.1),
            ),
            _ => TerminatorKind::Switch { value, cases, otherwise },
        })
    }

    fn call(
        &self,
        function: &mir::Operand<'tcx>,
        arguments: &[Spanned<mir::Operand<'tcx>>],
        destination: mir::Place<'tcx>,
        next: Option<BlockId>,
        span: Span,
        statements: &mut Vec<ir::Statement>,
    ) -> Option<TerminatorKind> {
        let lowering = self.lowering;
        // This allocates the box of a `vec!`.
        if self.idioms.is_array(destination) {
            return next.map(TerminatorKind::Goto);
        }
        let function_ty = self.instantiate(function.ty(self.mir, self.tcx))?;
        let result = self.place(destination)?;
        let mut args = self.operands(arguments.iter().map(|argument| &argument.node))?;
        let Some((def, generics)) = function_item(function_ty) else {
            args.insert(0, self.operand(function)?);
            let callee = lowering.function_id(Callee::Pointer(function_ty), self.env);
            return Some(TerminatorKind::Call { callee, args, result, next });
        };
        if next.is_none() && lowering.is_panic(def) {
            return Some(TerminatorKind::Panic);
        }
        let first = arguments.first().and_then(|argument| argument.node.place());
        // These intrinsics are operations in all but name.
        let operation = match self.tcx.intrinsic(def).map(|intrinsic| intrinsic.name) {
            Some(sym::transmute) => Some(Rvalue::Cast(ir::CastKind::Transmute, args.pop()?)),
            Some(sym::cold_path) => Some(Rvalue::Aggregate { variant: 0, fields: Vec::new() }),
            Some(sym::discriminant_value) => {
                first.and_then(|it| self.discriminant(self.tcx.mk_place_deref(it)))
            }
            _ => None,
        };
        if let Some(value) = operation {
            statements.push(ir::Statement { place: result, value, span: lowering.span_id(span) });
            return Some(next.map_or(TerminatorKind::Unreachable, TerminatorKind::Goto));
        }
        let callee = match first {
            Some(array) if self.idioms.is_array(array) => {
                lowering.function_id(Callee::VecFromArray(self.types[array.local]), self.env)
            }
            _ => lowering.resolve(def, generics, self.env),
        };
        Some(TerminatorKind::Call { callee, args, result, next })
    }

    /// A foreign call, after which the outputs are unknown and any label may be next.
    fn assembly(
        &self,
        operands: &[InlineAsmOperand<'tcx>],
        targets: &[mir::BasicBlock],
        span: Span,
    ) -> Option<TerminatorKind> {
        let (mut args, mut outputs) = (Vec::new(), Vec::new());
        for operand in operands {
            let (input, output) = match operand {
                InlineAsmOperand::In { value, .. } => (Some(value), None),
                InlineAsmOperand::Out { place, .. } => (None, *place),
                InlineAsmOperand::InOut { in_value, out_place, .. } => (Some(in_value), *out_place),
                _ => (None, None),
            };
            args.extend(self.operands(input)?);
            if let Some(output) = output {
                let (place, span) = (self.place(output)?, self.lowering.span_id(span));
                outputs.push(ir::Statement { place, value: Rvalue::Unknown(Vec::new()), span });
            }
        }
        let next = targets.split_first().map(|(&first, labels)| {
            let value = ir::Operand::Const(Const::Unknown, self.type_id(self.tcx.types.usize));
            let cases = (0..).zip(labels.iter().copied().map(block_id)).collect();
            let jump = TerminatorKind::Switch { value, cases, otherwise: block_id(first) };
            self.extra_block(outputs, jump, span)
        });
        let callee = self.lowering.function_id(Callee::Assembly, self.env);
        Some(TerminatorKind::Call { callee, args, result: self.scratch().into(), next })
    }
}

/// A release build drops the checks for overflow, except that of `MIN / -1`, and those for
/// undefined behaviour.
fn is_in_every_build(check: &mir::AssertMessage<'_>) -> bool {
    !matches!(
        check,
        AssertKind::Overflow(BinOp::Add | BinOp::Sub | BinOp::Mul | BinOp::Shl | BinOp::Shr, ..)
            | AssertKind::OverflowNeg(_)
            | AssertKind::MisalignedPointerDereference { .. }
            | AssertKind::NullPointerDereference
            | AssertKind::InvalidEnumConstruction(_)
    )
}
