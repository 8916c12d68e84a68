//! Paths, by their length: a parent is shorter.

use super::{Call, Modelled};
use crate::logic::Interval;

pub(super) fn method(call: &mut Call, name: &str) -> Modelled {
    let len = call.len(0)?;
    let shorter = |call: &mut Call| call.within(Interval::NATURAL, |shorter| shorter.lt(&len));
    match name {
        "parent" => {
            call.maybe(Call::none)?;
            call.when(len.ge(1), |call| {
                let shorter = shorter(call);
                call.some(|call| call.gives_len(shorter))
            })
        }
        "pop" => {
            call.maybe(|call| call.gives_int(0))?;
            call.when(len.ge(1), |call| {
                let shorter = shorter(call);
                call.resize(shorter).and_then(|()| call.gives_int(1))
            })
        }
        _ => call.gives_len(len),
    }
}
