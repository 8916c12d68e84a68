//! Loops that go from an error to its cause.
//!
//! ```text
//! while let Some(cause) = error.source() { error = cause }
//! ```

use super::path::Path;
use super::term::{Kind, Op, Sharing, Step, Term};
use super::walker::{Frame, Walker};
use crate::flow::Code;
use crate::ir::{Local, Origin, TyId};
use crate::std_items::f;

/// Whether every path replaces one error by its source, and no error of the crate is its own.
pub(super) fn follows_causes(code: &Code, paths: &[&Path]) -> bool {
    let mut errors = Vec::new();
    for (_, value) in paths.first().into_iter().flat_map(|path| &path.memory) {
        value.visit(&mut |term| {
            if let Kind::Op(Op::Source(ty), operands) = term.kind() {
                errors.push((&operands[0], *ty));
            }
        });
    }
    errors.into_iter().any(|(error, ty)| {
        error.sharing() == Sharing::Alone
            && !error.has_unknown()
            && paths.iter().all(|path| is_cause(&path.after(error), error))
            && code.program.made_into(ty).into_iter().all(|ty| leads_inwards(code, ty))
    })
}

fn is_cause(value: &Term, error: &Term) -> bool {
    let Kind::Part(source, Step::Field { variant: 1, .. }) = value.kind() else { return false };
    matches!(source.kind(), Kind::Op(Op::Source(_), of) if of[0] == *error || is_cause(&of[0], error))
}

/// Whether the type's `source` gives neither the error itself nor a constant, which could lead back to it.
fn leads_inwards(code: &Code, ty: TyId) -> bool {
    let source = code.program.method(ty, f::Error::source.path());
    let source = source.filter(|&it| code.program.function(it).origin == Origin::Local);
    let Some(flow) = source.and_then(|it| code.flow(it)) else { return true };
    let frame = Frame { flow, depth: 0 };
    let this = frame.variable(Local(1));
    let is_inward = |path: &Path| {
        let result = path.read(&frame.variable(Local(0)));
        let mut is_from_this = path.unseen.anything;
        result.visit(&mut |term| is_from_this |= *term == this);
        matches!(result.kind(), Kind::Made { variant: 0, .. })
            || (is_from_this && result.part(&Step::SOME) != this)
    };
    Walker::new(code)
        .through(&frame, Path::default())
        .is_none_or(|paths| paths.iter().all(is_inward))
}
