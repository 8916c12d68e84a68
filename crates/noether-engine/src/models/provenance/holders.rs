//! Where the result of a call goes, by the text of the body.

use crate::ir::{Local, Origin, Rvalue, TerminatorKind};
use crate::models::Call;
use crate::std_items::StdFn;

/// Whether it goes nowhere but to other variables, and to the functions of std that `takes` accepts.
/// That says of each whether its result holds the value in turn.
pub(in crate::models) fn stays_with(call: &Call, takes: impl Fn(StdFn) -> Option<bool>) -> bool {
    let (mut holders, mut next) = (Vec::from_iter(call.home), 0);
    while let Some(&holder) = holders.get(next) {
        next += 1;
        let mut places = Vec::new();
        for block in &call.site.body.blocks {
            for statement in &block.statements {
                match &statement.value {
                    value if value.reads().iter().all(|read| read.local != holder) => {}
                    Rvalue::Discriminant(_) => {}
                    Rvalue::Use(_) | Rvalue::Ref(..) => places.push(&statement.place),
                    _ => return false,
                }
            }
            if let TerminatorKind::Call { callee, args, result, .. } = &block.terminator.kind
                && args.iter().any(|arg| arg.place().is_some_and(|it| it.local == holder))
            {
                let callee = call.types().program.function(*callee);
                match callee.std_id().filter(|_| callee.origin == Origin::Std).and_then(&takes) {
                    Some(passes_on) => places.extend(passes_on.then_some(result)),
                    None => return false,
                }
            }
        }
        for place in places {
            if !place.projections.is_empty() {
                return false;
            }
            holders.extend((!holders.contains(&place.local)).then_some(place.local));
        }
    }
    !holders.is_empty() && !holders.contains(&Local(0))
}
