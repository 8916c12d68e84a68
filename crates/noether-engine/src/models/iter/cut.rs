//! An exact iterator without its first items, or with only those: `nth`, `skip` and `take`.
//!
//! ```text
//! tokens.iter().skip(pos).nth(n)      // the first item of `tokens[pos + n..]`, if there is one
//! ```

use super::kind::{Kind, Wrapper};
use super::step::{End, Iter};
use crate::ir::BinaryOp;
use crate::logic::Linear;
use crate::memory::Value;
use crate::models::Call;
use crate::symbols::{Key, Quantity};

/// Which side of the cut is left.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keep {
    Those,
    Others,
}

impl Iter {
    /// Cuts after `count` items from one end, or after all if there are fewer.
    pub fn cut(&self, call: &mut Call, end: End, count: &Linear, keep: Keep) -> Option<Iter> {
        let keeps_front = (end == End::Front) == (keep == Keep::Those);
        let value = match self.kind {
            Kind::Wrapper(Wrapper::Skipping, _) => return None,
            Kind::Wrapper(wrapper, inner) => {
                let before = self.inner(call, inner)?;
                let end = if wrapper == Wrapper::Rev { end.opposite() } else { end };
                let after = before.cut(call, end, count, keep)?;
                let mut rest = self.with(call, [(Key::Inner, after.value.clone())]);
                if wrapper == Wrapper::Enumerate {
                    let gone = match (keeps_front, keep) {
                        (true, _) => 0.into(),
                        // Once nothing is left, no one sees the index.
                        (false, Keep::Others) if self.counts_bytes(call.types()) => count.clone(),
                        (false, _) => before.size(call)?.items - after.size(call)?.items,
                    };
                    let (index, usize) = (self.number(call, Quantity::Count), call.types().usize);
                    let state = &mut call.state;
                    let index =
                        call.memory.integer(state, BinaryOp::Add, &index, &gone, usize, None)?;
                    rest = rest.with(Key::Of(Quantity::Count), Value::Int(index));
                }
                rest
            }
            Kind::Items | Kind::Chars | Kind::Range | Kind::RangeInclusive => {
                let len = self.most_items(call)?;
                let those = match self.kind {
                    Kind::Chars => call.such_that(|bytes| {
                        let most = count + count + count + count;
                        bytes.le(&len) & bytes.le(most) & (bytes.ge(count) | bytes.ge(&len))
                    }),
                    _ => call.math().min(count, &len),
                };
                let kept = if keep == Keep::Those { those } else { &len - those };
                let gone = &len - &kept;
                if matches!(self.kind, Kind::Items | Kind::Chars) {
                    self.with_run(call, &if keeps_front { 0.into() } else { gone }, kept)
                } else {
                    let (start, stop) = self.range(call)?;
                    let (start, stop) = match (end, keep) {
                        (End::Front, Keep::Those) => (start.clone(), start + kept),
                        (End::Front, Keep::Others) => (start + gone, stop),
                        (End::Back, Keep::Those) => (&stop - kept, stop),
                        (End::Back, Keep::Others) => (start, stop - gone),
                    };
                    self.with_range(call, start, stop)
                }
            }
            Kind::RangeFrom | Kind::Reading | Kind::Opaque => return None,
        };
        Some(self.moved_to(value))
    }
}
