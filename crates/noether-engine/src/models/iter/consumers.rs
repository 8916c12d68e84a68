//! What becomes of an adaptor, which does nothing until something asks it for an item.
//!
//! ```text
//! let word: String = chars.by_ref().take_while(|c| *c != ' ').collect();     // takes an item
//! let lazy = chars.by_ref().take_while(|c| *c != ' ');                       // takes none
//! ```

use crate::ir::{Local, Operand, Place, TerminatorKind};
use crate::models::Call;
use crate::std_items::f::Iterator as It;
use crate::std_items::{Std, StdFn};

/// The method of the standard library's `Iterator` to which the result in this variable goes at
/// once, with no other call or branch before it, and where that puts its own result.
fn consumer(call: &Call, adaptor: Local) -> Option<(StdFn, Place)> {
    let (body, place) = (call.site.body, Place::from(adaptor));
    let mut makers = body.blocks.iter().filter_map(|block| match &block.terminator.kind {
        TerminatorKind::Call { result, next, .. } if *result == place => Some(*next),
        _ => None,
    });
    let block = body.block(makers.next().filter(|_| makers.next().is_none())??);
    let TerminatorKind::Call { callee, args, result, .. } = &block.terminator.kind else {
        return None;
    };
    let function = call.memory.types.program.function(*callee);
    let id = function.std_id().filter(|id| id.owner == Std::Iterator)?;
    let is_untouched = block.statements.iter().all(|statement| {
        statement.place.projections.is_empty()
            && statement.place.local != adaptor
            && statement.value.reads().iter().all(|read| read.local != adaptor)
    });
    (is_untouched && args.first() == Some(&Operand::Move(place))).then(|| (id, result.clone()))
}

/// Whether the adaptor in this variable is asked for an item at once.
pub(super) fn is_drained(call: &Call, adaptor: Local) -> bool {
    let Some((id, result)) = consumer(call, adaptor).filter(|it| it.1.projections.is_empty())
    else {
        return false;
    };
    match id {
        It::count | It::for_each | It::last | It::fold => true,
        It::map | It::filter | It::filter_map | It::copied | It::cloned => {
            is_drained(call, result.local)
        }
        // Anyone else's `FromIterator` may ignore its argument.
        It::collect => {
            let ty = call.types().get(call.site.body.local(result.local).ty);
            let item = call
                .types()
                .program
                .associated_type(call.site.body.local(adaptor).ty, It::Item.path());
            let is_own_item = ty.std().is_some_and(|std| std.args.first().copied() == item);
            let is_collection = ty.is(Std::Vec) || ty.is(Std::String);
            is_collection && (is_own_item || item.is_some_and(|item| call.types().is_plain(item)))
        }
        _ => false,
    }
}
