//! Tells `cargo noether` why a loop ends. It proves each hint, and reports those that it cannot.
//!
//! A hint is a statement at the top of a loop's body. The compiler checks its types, and nothing
//! ever runs it.
//!
//! ```
//! use noether_hints::{invariant, measure, postcondition};
//!
//! fn position(items: &[u8], wanted: u8) -> usize {
//!     let mut i = 0;
//!     while i != items.len() && items[i] != wanted {
//!         invariant!(i <= items.len());
//!         measure!(items.len() - i);
//!         postcondition!(i <= items.len());
//!         i += 1;
//!     }
//!     i
//! }
//! assert_eq!(position(b"abc", b'c'), 2);
//! ```

#![no_std]

/// Names what gets smaller on every iteration: an integer, or several that are compared like the
/// words of a dictionary. The name of an order from `cargo noether orders` may follow.
///
/// ```
/// # let (mut rows, mut columns) = (3_u32, 0_u32);
/// while rows > 0 {
///     noether_hints::measure!(rows, columns; order = "LEX");
///     if columns > 0 {
///         columns -= 1;
///     } else {
///         rows -= 1;
///         columns = 80;
///     }
/// }
/// ```
#[macro_export]
macro_rules! measure {
    ($($part:expr),+ $(,)?) => {
        $crate::measure!($($part),+; order = "")
    };
    ($($part:expr),+; order = $order:literal $(,)?) => {
        if false {
            $crate::markers::measure(::core::stringify!($($part),+), ($($part,)+), $order);
        }
    };
}

/// States what is true whenever an iteration is about to start, before a `while` tests its
/// condition.
#[macro_export]
macro_rules! invariant {
    ($condition:expr $(,)?) => {
        if false {
            $crate::markers::invariant(::core::stringify!($condition), $condition);
        }
    };
}

/// States what is true when the loop has ended.
#[macro_export]
macro_rules! postcondition {
    ($condition:expr $(,)?) => {
        if false {
            $crate::markers::postcondition(::core::stringify!($condition), $condition);
        }
    };
}

/// What the analysis looks for in the macros' expansions.
#[doc(hidden)]
pub mod markers {
    pub const fn measure<T: Copy>(_text: &str, _parts: T, _order: &str) {}

    pub const fn invariant(_text: &str, _holds: bool) {}

    pub const fn postcondition(_text: &str, _holds: bool) {}
}
