//! A `Duration` is its number of nanoseconds, which the operators work on.

use crate::ir::TyId;
use crate::logic::{Interval, Linear};
use crate::memory::Value;
use crate::models::{Call, Modelled, Site};
use crate::std_items::f::{self, Duration};
use crate::std_items::{Std, StdFn};
use crate::symbols::Key;
use crate::symbols::Quantity::Nanos;

const RANGE: Interval = Interval::new(0, std::time::Duration::MAX.as_nanos() as i128);
const MICRO: i64 = 1000;
const MILLI: i64 = 1000 * MICRO;
const SECOND: i64 = 1000 * MILLI;

/// The readings of a clock are left to the models of waiting.
fn without_clock(call: &mut Call) -> Option<()> {
    let is_reading =
        |index| call.arg(index).is_some_and(|it| Site::reading(call.memory, &it.0).is_some());
    (!(0..2).any(is_reading)).then_some(())
}

pub(in crate::models) fn method(call: &mut Call, id: StdFn) -> Modelled {
    without_clock(call)?;
    let unit = match id {
        Duration::from_secs | Duration::new | Duration::as_secs => SECOND,
        Duration::from_millis | Duration::as_millis => MILLI,
        Duration::from_micros | Duration::as_micros => MICRO,
        _ => 1,
    };
    if call.std_type(0) != Some(Std::Duration) {
        let count = call.int(0)?;
        let nanos = call.math().product(&count, &i128::from(unit).into());
        let extra = if id == Duration::new { call.int(1)? } else { 0.into() };
        return give(call, nanos + extra);
    }
    let nanos = call.quantity(0, Nanos)?;
    match id {
        Duration::is_zero => call.gives_bool(nanos.le(0)),
        Duration::as_secs | Duration::as_millis | Duration::as_micros | Duration::as_nanos => {
            let count = call.math().floor(&nanos, unit);
            call.gives_int(count)
        }
        Duration::checked_add | Duration::checked_sub | Duration::checked_mul => {
            let exact = exactly(call, id)?;
            call.some_if(exact.inside(RANGE), |call| give(call, exact))
        }
        Duration::saturating_add | Duration::saturating_mul => {
            let exact = exactly(call, id)?;
            let clamped = call.math().min(&exact, &RANGE.hi.into());
            give(call, clamped)
        }
        Duration::saturating_sub => {
            let exact = exactly(call, id)?;
            let clamped = call.math().max(&exact, &0.into());
            give(call, clamped)
        }
        _ => None,
    }
}

/// The operators and comparisons, if the first argument is a `Duration`. An overflow panics in
/// every profile.
pub(in crate::models) fn operator(call: &mut Call, id: StdFn) -> Modelled {
    without_clock(call).filter(|()| call.std_type(0) == Some(Std::Duration))?;
    let (a, b) = (call.quantity(0, Nanos)?, other(call));
    let result = match (id, b) {
        (f::PartialEq::eq, Some(b)) => return call.gives_bool(a.equals(b)),
        (f::PartialEq::ne, Some(b)) => return call.gives_bool(a.differs(b)),
        (f::PartialOrd::lt, Some(b)) => return call.gives_bool(a.lt(b)),
        (f::PartialOrd::le, Some(b)) => return call.gives_bool(a.le(b)),
        (f::PartialOrd::gt, Some(b)) => return call.gives_bool(a.gt(b)),
        (f::PartialOrd::ge, Some(b)) => return call.gives_bool(a.ge(b)),
        // Of `&mut`s these would give one of the two.
        _ if call.types().holds_borrow(call.result) => return None,
        (f::Ord::min | f::cmp::min, Some(b)) => call.math().min(&a, &b),
        (f::Ord::max | f::cmp::max, Some(b)) => call.math().max(&a, &b),
        _ => exactly(call, id)?,
    };
    if !matches!(id.owner, Std::AddAssign | Std::SubAssign | Std::MulAssign | Std::DivAssign) {
        return give(call, result);
    }
    let duration = checked(call, call.args[0].1, result);
    call.update(duration).and_then(|()| call.gives(Value::unit()))
}

/// The second argument, if that is a `Duration`.
fn other(call: &mut Call) -> Option<Linear> {
    (call.std_type(1) == Some(Std::Duration)).then(|| call.quantity(1, Nanos))?
}

/// The result of an operation, before it is checked.
fn exactly(call: &mut Call, id: StdFn) -> Option<Linear> {
    let (a, b) = (call.quantity(0, Nanos)?, other(call).or_else(|| call.int(1))?);
    Some(match id {
        f::Add::add | f::AddAssign::add_assign => a + b,
        Duration::checked_add | Duration::saturating_add => a + b,
        f::Sub::sub | f::SubAssign::sub_assign => a - b,
        Duration::checked_sub | Duration::saturating_sub => a - b,
        f::Mul::mul | f::MulAssign::mul_assign => call.math().product(&a, &b),
        Duration::checked_mul | Duration::saturating_mul => call.math().product(&a, &b),
        f::Div::div | f::DivAssign::div_assign => {
            call.given(b.ge(1));
            call.math().quotient(&a, &b)
        }
        _ => return None,
    })
}

fn checked(call: &mut Call, ty: TyId, nanos: Linear) -> Value {
    call.given(nanos.inside(RANGE));
    let duration = call.memory.fresh(call.types().referent(ty).id);
    duration.with(Key::Of(Nanos), Value::Int(nanos))
}

fn give(call: &mut Call, nanos: Linear) -> Modelled {
    let duration = checked(call, call.result, nanos);
    call.gives(duration)
}
