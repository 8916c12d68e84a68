//! Bodies for the functions that the compiler makes up.

use noether_engine::ir::{
    self, BlockId, FnId, Local, Operand, Place, Projection, Rvalue, TerminatorKind,
};
use rustc_middle::ty::{self, ClosureKind, Ty, TypingEnv};

use super::Lowering;
use super::compiler::function_item;
use super::keys::{Callee, Item};
use super::types::mutability;

const RESULT: Local = Local(0);
const FIRST: Local = Local(1);
const SECOND: Local = Local(2);

impl<'tcx> Lowering<'tcx> {
    pub(super) fn constructor_shim(
        &self,
        item: Item<'tcx>,
        env: TypingEnv<'tcx>,
    ) -> Option<ir::Body> {
        let mut shim = Shim::new(self, item, env)?;
        let result = shim.types[0];
        let variant = result.ty_adt_def()?.variant_index_with_ctor_id(item.def).as_u32();
        let fields = shim.body.args().map(|arg| Operand::Move(arg.into())).collect();
        shim.assign(RESULT, Rvalue::Aggregate { variant, fields });
        self.has_fields(result).then(|| shim.finish())
    }

    /// Spreads the tuple of arguments, and hands a closure its environment the way it wants it.
    pub(super) fn invoke_shim(&self, item: Item<'tcx>, env: TypingEnv<'tcx>) -> Option<ir::Body> {
        let tcx = self.tcx;
        let mut shim = Shim::new(self, item, env)?;
        let callable = item.args.type_at(0);
        let by_value = shim.types[1] == callable;
        let place = if by_value { FIRST.into() } else { project(FIRST.into(), Projection::Deref) };
        let (callee, receiver) = match *callable.kind() {
            ty::Closure(def, args) => {
                let receiver = match args.as_closure().kind() {
                    ClosureKind::Fn => shim.borrow(place, callable, ty::Mutability::Not),
                    ClosureKind::FnMut => shim.borrow(place, callable, ty::Mutability::Mut),
                    ClosureKind::FnOnce => Operand::Move(place),
                };
                (self.function_id(Callee::Item(Item { def, args }), env), Some(receiver))
            }
            _ if let Some((def, args)) = function_item(callable) => {
                (self.resolve(def, args, env), None)
            }
            _ => (self.function_id(Callee::Pointer(callable), env), Some(Operand::Copy(place))),
        };
        let ty::Tuple(parts) = shim.types[2].kind() else { return None };
        let spread = (0..parts.len()).map(|index| Operand::Move(field(SECOND.into(), index)));
        shim.call(RESULT, callee, receiver.into_iter().chain(spread).collect());
        if by_value && callable.needs_drop(tcx, env) {
            shim.end_block(|next| TerminatorKind::Drop { place: FIRST.into(), next });
        }
        Some(shim.finish())
    }

    pub(super) fn clone_shim(&self, item: Item<'tcx>, env: TypingEnv<'tcx>) -> Option<ir::Body> {
        let mut shim = Shim::new(self, item, env)?;
        let original = project(FIRST.into(), Projection::Deref);
        let parts = match item.args.type_at(0).kind() {
            ty::Tuple(parts) => parts,
            ty::Closure(_, args) => args.as_closure().upvar_tys(),
            ty::FnDef(..) | ty::FnPtr(..) => {
                shim.assign(RESULT, Rvalue::Use(Operand::Copy(original)));
                return Some(shim.finish());
            }
            _ => return None,
        };
        let mut fields = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let source = shim.borrow(field(original.clone(), index), part, ty::Mutability::Not);
            let clone = self.resolve(item.def, self.tcx.mk_args(&[part.into()]), env);
            let copy = shim.local(part);
            shim.call(copy, clone, vec![source]);
            fields.push(Operand::Move(copy.into()));
        }
        shim.assign(RESULT, Rvalue::Aggregate { variant: 0, fields });
        Some(shim.finish())
    }
}

fn project(mut place: Place, projection: Projection) -> Place {
    place.projections.push(projection);
    place
}

fn field(place: Place, index: usize) -> Place {
    project(place, Projection::Field { variant: 0, index: index as u32 })
}

/// A straight line of code under construction.
struct Shim<'l, 'tcx> {
    lowering: &'l Lowering<'tcx>,
    env: TypingEnv<'tcx>,
    types: Vec<Ty<'tcx>>,
    body: ir::Body,
    statements: Vec<ir::Statement>,
}

impl<'l, 'tcx> Shim<'l, 'tcx> {
    /// Starts a body with the signature of `item`.
    fn new(lowering: &'l Lowering<'tcx>, item: Item<'tcx>, env: TypingEnv<'tcx>) -> Option<Self> {
        let signature = lowering.signature(item, env)?;
        let arg_count = signature.inputs().len();
        let body = ir::Body { arg_count, locals: vec![], blocks: vec![], loops: vec![] };
        let mut shim = Shim { lowering, env, types: Vec::new(), body, statements: Vec::new() };
        for &ty in [signature.output()].iter().chain(signature.inputs()) {
            shim.local(ty);
        }
        Some(shim)
    }

    fn local(&mut self, ty: Ty<'tcx>) -> Local {
        self.types.push(ty);
        self.body
            .locals
            .push(ir::LocalDecl { ty: self.lowering.type_id(ty, self.env), name: None });
        Local(self.types.len() as u32 - 1)
    }

    fn assign(&mut self, local: Local, value: Rvalue) {
        self.statements.push(ir::Statement { place: local.into(), value, span: ir::Span(0) });
    }

    fn borrow(&mut self, place: Place, ty: Ty<'tcx>, access: ty::Mutability) -> Operand {
        let tcx = self.lowering.tcx;
        let reference = self.local(Ty::new_ref(tcx, tcx.lifetimes.re_erased, ty, access));
        self.assign(reference, Rvalue::Ref(mutability(access), place));
        Operand::Move(reference.into())
    }

    fn call(&mut self, result: Local, callee: FnId, args: Vec<Operand>) {
        let result = result.into();
        self.end_block(|next| TerminatorKind::Call { callee, args, result, next: Some(next) });
    }

    fn end_block(&mut self, kind: impl FnOnce(BlockId) -> TerminatorKind) {
        let kind = kind(BlockId(self.body.blocks.len() as u32 + 1));
        self.body.blocks.push(ir::Block {
            statements: std::mem::take(&mut self.statements),
            terminator: ir::Terminator { kind, span: ir::Span(0) },
        });
    }

    fn finish(mut self) -> ir::Body {
        self.end_block(|_| TerminatorKind::Return);
        self.body
    }
}
