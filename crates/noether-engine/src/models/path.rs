//! Paths, by their length: a parent is shorter.

use super::{Call, Modelled};
use crate::logic::Interval;
use crate::std_items::{StdFn, f};

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    let len = call.len(0)?;
    let shorter = |call: &mut Call| call.within(Interval::NATURAL, |shorter| shorter.lt(&len));
    match id {
        f::Path::parent => {
            call.maybe(Call::none)?;
            call.when(len.ge(1), |call| {
                let shorter = shorter(call);
                call.some(|call| call.gives_len(shorter))
            })
        }
        f::PathBuf::pop => {
            call.maybe(|call| call.gives_int(0))?;
            call.when(len.ge(1), |call| {
                let shorter = shorter(call);
                call.resize(shorter).and_then(|()| call.gives_int(1))
            })
        }
        f::Path::to_path_buf | f::PathBuf::as_path => call.gives_len(len),
        _ => None,
    }
}
