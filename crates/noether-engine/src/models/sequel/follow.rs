//! What is added to which call.

use super::{lists, sieves, tables, texts};
use crate::ir::{FnId, Local, Origin, TyId};
use crate::logic::Var;
use crate::memory::{Memory, State, Value};
use crate::models::provenance::{self, Sequel};
use crate::models::{Call, Outcomes, Site};
use crate::models::{fresh_names, members};
use crate::std_items::{Std, StdFn, f};

/// `before` is the state in which the call was made, and the time.
pub(crate) fn follow_up(
    memory: &mut Memory,
    site: &Site,
    (before, since): &(State, Var),
    (callee, result): (FnId, (TyId, Option<Local>)),
    args: &[(Value, TyId)],
    outcomes: &mut Outcomes,
) -> Option<()> {
    let function = memory.types.program.function(callee);
    let std = function.std.as_ref().filter(|_| function.origin == Origin::Std)?;
    let id = std.id()?;
    let call = Call::new(memory, site, before, (callee, std), args, result);
    let sequel = &mut Sequel { call, since: *since, outcomes };
    match id {
        f::Clone::clone | f::ToOwned::to_owned | f::ToString::to_string | f::From::from
            if texts::copy(sequel).is_some() => {}
        f::str::to_lowercase | f::str::to_uppercase => texts::fold_case(sequel)?,
        f::str::to_ascii_lowercase | f::str::to_ascii_uppercase => texts::fold_case(sequel)?,
        f::vec::from_elem => tables::fill(sequel)?,
        f::slice::swap | f::VecDeque::swap => tables::swap(sequel)?,
        _ if id.owner == Std::PartialOrd => texts::compare(sequel, id)?,
        f::PartialEq::eq | f::PartialEq::ne => texts::equate(sequel, id)?,
        _ if sequel.call.memory.focus.since.is_some() => {
            provenance::pass_on(sequel, id);
            members::follow(sequel, id);
            fresh_names::follow(sequel, id);
            lists::follow(sequel, id);
            sieves::follow(sequel, id);
        }
        _ => {}
    }
    Some(())
}

/// Whether a summary that calls this function says more with weights.
pub(in crate::models) fn matters(id: StdFn) -> bool {
    id.owner.is_keyed()
        || matches!(id, f::slice::swap | f::VecDeque::swap | f::PartialEq::eq | f::PartialEq::ne)
        || matches!(id.owner, Std::Clone | Std::ToOwned | Std::ToString | Std::From)
}
