//! The iterators that cut a string or slice into pieces.
//!
//! ```text
//! let mut parts = host.splitn(2, '.');
//! parts.next();
//! host = parts.next().unwrap_or("");      // it starts after a dot, so it is shorter
//! ```

use super::recipe::{Recipe, Then, made_from};
use super::step::{End, Iter};
use crate::ir::TyId;
use crate::logic::{Formula, Interval, Linear};
use crate::memory::Value;
use crate::models::{Call, Modelled};
use crate::std_items::Std;
use crate::symbols::{Key, Quantity};

/// What one piece is. The *width* is the size asked for, or the least length of a match.
#[derive(Clone, Copy, PartialEq)]
enum Cut {
    /// All up to the next match, or to the end.
    Field,
    /// Some run at the start that is not empty.
    Prefix,
    Line,
    /// Some run anywhere, of at least the width.
    Match,
    Chunk,
    WholeChunk,
    Window,
}

/// How a type cuts, and from which end.
fn cut_of(maker: Std) -> Option<(Cut, End)> {
    use {End::*, Std::*};
    Some(match maker {
        StrSplit | StrSplitN | SliceSplit | SliceSplitN => (Cut::Field, Front),
        StrRSplit | StrRSplitN | SliceRSplit | SliceRSplitN => (Cut::Field, Back),
        StrSplitInclusive | SliceSplitInclusive | ChunkBy => (Cut::Prefix, Front),
        StrLines => (Cut::Line, Front),
        SplitWhitespace | SplitAsciiWhitespace | Matches | MatchIndices => (Cut::Match, Front),
        RMatches | RMatchIndices => (Cut::Match, Back),
        Chunks => (Cut::Chunk, Front),
        RChunks => (Cut::Chunk, Back),
        ChunksExact => (Cut::WholeChunk, Front),
        RChunksExact => (Cut::WholeChunk, Back),
        Windows => (Cut::Window, Front),
        _ => return None,
    })
}

#[derive(Clone)]
pub(super) struct Pieces {
    cut: Cut,
    end: End,
    /// What is left to cut, and its type.
    whole: (Value, TyId),
    len: Linear,
    width: Linear,
    /// The most pieces that are still to come.
    limit: Option<Linear>,
    /// Whether a piece comes with its index in the original whole.
    is_indexed: bool,
}

/// Takes the parts that the iterator then remembers, and the piece if there is one.
type Next<'a> = &'a mut dyn FnMut(&mut Call, Vec<(Key, Value)>, Option<Value>) -> Modelled;

/// The iterator over the pieces of the first argument that the call makes.
pub(in crate::models) fn split(call: &mut Call, width: Linear, limit: Option<Linear>) -> Modelled {
    let ((whole, _), len, result) = (call.arg(0)?, call.len(0)?, call.result);
    let parts = remembered(whole.with(Key::LEN, Value::Int(len)), width, limit);
    let value = Value::of(Some(call.memory.fresh_var(result)), parts);
    let iter = Iter::of(call, value.clone(), result)?;
    let pieces = Pieces::of(call, &iter, &iter.recipe(call)?)?;
    if !matches!(pieces.cut, Cut::Chunk | Cut::WholeChunk | Cut::Window) {
        return call.gives(value);
    }
    call.given(pieces.width.ge(1));
    let count = pieces.count(call);
    call.gives(value.with(Key::LEN, Value::Int(count)))
}

/// `whole / part`, rounded up, for a positive `part`.
pub(super) fn rounded_up(call: &mut Call, whole: &Linear, part: &Linear) -> Linear {
    match part.as_constant().and_then(|it| i64::try_from(it).ok()) {
        Some(part @ 1..) => call.math().floor(&(whole + i128::from(part - 1)), part),
        _ => call.within(Interval::NATURAL, |count| {
            count.le(whole)
                & (count.ge(1) | whole.le(0))
                & (part.le(1) | (count + count).le(whole + 1))
        }),
    }
}

fn remembered(whole: Value, width: Linear, limit: Option<Linear>) -> Vec<(Key, Value)> {
    let numbers = [Some(width), limit].into_iter().flatten().map(Value::Int);
    made_from(whole, Value::record(numbers)).into()
}

impl Pieces {
    pub fn of(call: &mut Call, iter: &Iter, recipe: &Recipe) -> Option<Pieces> {
        let (cut, end) = cut_of(recipe.maker)?;
        let number = |index| match recipe.argument.get(&Key::field(0, index))? {
            Value::Int(number) => Some(number.clone()),
            _ => None,
        };
        let item = iter.item_type(call)?;
        let indexed = call.types().field(item, 0, 1);
        let ty = call.types().referent(indexed.unwrap_or(item)).id;
        Some(Pieces {
            cut,
            end,
            len: call.memory.quantity(&recipe.source, ty, Quantity::Len),
            whole: (recipe.source.clone(), ty),
            width: number(0)?,
            limit: number(1),
            is_indexed: indexed.is_some(),
        })
    }

    pub fn limit(&self) -> Option<i128> {
        self.limit.as_ref()?.as_constant()
    }

    pub fn count(&self, call: &mut Call) -> Linear {
        let Pieces { len, width, .. } = self;
        let natural = Interval::NATURAL;
        match self.cut {
            Cut::Field => call.within(natural, |count| {
                let fits = width.le(0) | count.le(len + 1);
                match &self.limit {
                    Some(limit) => fits & count.le(limit) & (count.ge(1) | limit.le(0)),
                    None => fits & count.ge(1),
                }
            }),
            Cut::Prefix | Cut::Line => call
                .within(natural, |count| (width.le(0) | count.le(len)) & (count.ge(1) | len.le(0))),
            Cut::Match => call.within(natural, |count| width.le(0) | count.le(len)),
            Cut::Chunk => rounded_up(call, len, width),
            Cut::WholeChunk => call.math().quotient(len, width),
            Cut::Window => call.math().max(&(len - width + 1), &0.into()),
        }
    }

    /// The run of `len` items that lies `distance` from the end at which it cuts.
    fn run(&self, call: &mut Call, distance: &Linear, len: &Linear) -> (Linear, Value) {
        let start =
            if self.end == End::Front { distance.clone() } else { &self.len - distance - len };
        let run = call.memory.slice(&self.whole.0, self.whole.1, &start, len);
        (start, run)
    }

    /// What the iterator remembers once it has used so much, with this limit.
    fn after(&self, call: &mut Call, used: &Linear, limit: Option<Linear>) -> Vec<(Key, Value)> {
        let (_, rest) = self.run(call, used, &(&self.len - used));
        remembered(rest, self.width.clone(), limit)
    }

    /// `next`, where nothing has been taken out of turn.
    pub fn step(&self, call: &mut Call, next: Next) -> Modelled {
        let Pieces { len, width, .. } = self;
        let zero = Linear::default();
        let (is_over, has_piece) = match (self.cut, &self.limit) {
            (Cut::Field, Some(limit)) => (limit.le(0), limit.ge(1)),
            (Cut::Field, None) => (Formula::FALSE, Formula::TRUE),
            (Cut::Match, _) => (Formula::TRUE, len.ge(width)),
            // An empty pattern matches the empty string.
            (Cut::Prefix, _) => (len.le(0), len.ge(1) | width.le(0)),
            (Cut::Line | Cut::Chunk, _) => (len.le(0), len.ge(1)),
            (Cut::WholeChunk | Cut::Window, _) => (len.lt(width), len.ge(width)),
        };
        call.when(is_over, |call| next(call, Vec::new(), None))?;
        call.when(has_piece, |call| {
            let (size, used) = match self.cut {
                Cut::Field => return self.field(call, next),
                Cut::Match => {
                    let distance = call.such_that(|_| Formula::TRUE);
                    let size = call.such_that(|it| it.between(width, len - &distance));
                    let (start, mut piece) = self.run(call, &distance, &size);
                    if self.is_indexed {
                        piece = Value::record([Value::Int(start), piece]);
                    }
                    return next(call, Vec::new(), Some(piece));
                }
                Cut::Prefix => {
                    let size = call.such_that(|it| it.le(len) & (it.ge(1) | width.le(0)));
                    (size.clone(), size)
                }
                Cut::Line => {
                    let size = call.such_that(|it| it.le(len));
                    (size.clone(), call.such_that(|it| it.between(size, len) & it.ge(1)))
                }
                Cut::Chunk => {
                    let size = call.math().min(width, len);
                    (size.clone(), size)
                }
                Cut::WholeChunk => (width.clone(), width.clone()),
                Cut::Window => (width.clone(), 1.into()),
            };
            let (rest, (_, piece)) = (self.after(call, &used, None), self.run(call, &zero, &size));
            next(call, rest, Some(piece))
        })
    }

    /// The last piece, or one that a match follows.
    fn field(&self, call: &mut Call, next: Next) -> Modelled {
        let (len, zero) = (&self.len, Linear::default());
        call.maybe(|call| {
            let rest = self.after(call, len, Some(0.into()));
            let (_, piece) = self.run(call, &zero, len);
            next(call, rest, Some(piece))
        })?;
        let may_cut = self.limit.as_ref().map_or(Formula::TRUE, |limit| limit.ge(2));
        call.when(may_cut & len.ge(&self.width), |call| {
            let size = call.such_that(|_| Formula::TRUE);
            let used = call.such_that(|used| used.between(&size + &self.width, len));
            let rest = self.after(call, &used, self.limit.as_ref().map(|limit| limit - 1));
            let (_, piece) = self.run(call, &zero, &size);
            next(call, rest, Some(piece))
        })
    }

    /// Goes on with any one of the pieces.
    pub fn some_piece(&self, call: &mut Call, then: Then) -> Modelled {
        let width = &self.width;
        call.maybe(|call| {
            let size = match self.cut {
                Cut::WholeChunk | Cut::Window => width.clone(),
                cut => call.such_that(|size| match cut {
                    Cut::Chunk => size.between(1, width),
                    Cut::Match => size.ge(width),
                    Cut::Prefix => size.ge(1) | width.le(0),
                    _ => Formula::TRUE,
                }),
            };
            let distance = call.such_that(|distance| (distance + &size).le(&self.len));
            let (start, piece) = self.run(call, &distance, &size);
            then(
                call,
                if self.is_indexed { Value::record([Value::Int(start), piece]) } else { piece },
            )
        })
    }
}
