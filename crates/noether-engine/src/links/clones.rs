//! Whether the copy that `Rc::make_mut` takes of a node can be a higher tree than the node.

use super::path::add_missing;
use crate::flow::Code;
use crate::ir::*;
use crate::limits::links as limits;
use crate::std_items::{Std, f};

/// Whether each `clone` that can copy such a node only clones parts and puts them together, as a derived one does.
pub(super) fn keeps_height(code: &Code, node: TyId) -> bool {
    let types = &code.types;
    let (mut seen, mut at) = (vec![node], 0);
    while let Some(&ty) = seen.get(at) {
        let own = types.get(ty);
        let parts = match &own.kind {
            _ if own.std_id().is_some_and(Std::is_counted) || !types.mentions(ty, &[node]) => {
                Some(Vec::new())
            }
            &(TypeKind::Box(part) | TypeKind::Array(part, _) | TypeKind::Slice(part)) => {
                Some(vec![part])
            }
            TypeKind::Adt(adt) if adt.std.is_none() && adt.kind != AdtKind::Tuple => {
                cloned_parts(code, ty)
            }
            TypeKind::Adt(_) => Some(types.fields(ty).into_iter().map(|field| field.2).collect()),
            TypeKind::Std(std) => Some(std.args.clone()),
            _ => None,
        };
        let Some(parts) = parts.filter(|_| at < limits::CLONED_TYPES) else { return false };
        add_missing(&mut seen, &parts);
        at += 1;
    }
    true
}

/// The types that the type's `clone` clones, if all else that it does is to build one of its own.
fn cloned_parts(code: &Code, ty: TyId) -> Option<Vec<TyId>> {
    let clone = |ty| code.program.method(ty, f::Clone::clone.path());
    let (body, mut parts) = (code.reads.body(clone(ty)?)?, Vec::new());
    let are_variables = |operands: &[Operand]| operands.iter().all(|it| it.place().is_some());
    for block in &body.blocks {
        for Statement { place, value, .. } in &block.statements {
            let written = body.local(place.local).ty;
            let is_plain = match value {
                Rvalue::Ref(Mutability::Shared, _) | Rvalue::Discriminant(_) => true,
                Rvalue::Use(operand) => operand.place().is_some() || code.types.is_scalar(written),
                Rvalue::Aggregate { fields, .. } => written == ty && are_variables(fields),
                _ => false,
            };
            (is_plain && place.projections.is_empty()).then_some(())?;
        }
        if let TerminatorKind::Call { callee, args, result, .. } = &block.terminator.kind {
            let part = body.local(result.local).ty;
            (result.projections.is_empty() && are_variables(args) && clone(part) == Some(*callee))
                .then_some(())?;
            parts.push(part);
        }
    }
    Some(parts)
}
