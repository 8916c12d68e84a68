//! `checked_add`, `wrapping_shl` and their kin, as an operation and a way to treat its overflow.

use super::table::StdFn;
use super::table::f::{int, intrinsics};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overflow {
    Checked,
    Wrapping,
    Saturating,
    Overflowing,
    /// It panics, or is undefined.
    Excluded,
}

/// The operands of `Add` and `Sub` may differ in signedness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Shl,
    Shr,
    Neg,
    Abs,
    Pow,
    DivEuclid,
    RemEuclid,
    NextPowerOfTwo,
}

impl StdFn {
    pub fn arithmetic(self) -> Option<(Overflow, Operation)> {
        use Operation::*;
        use Overflow::*;
        Some(match self {
            int::checked_add | int::checked_add_signed | int::checked_add_unsigned => {
                (Checked, Add)
            }
            int::checked_sub | int::checked_sub_signed | int::checked_sub_unsigned => {
                (Checked, Sub)
            }
            int::checked_mul => (Checked, Mul),
            int::checked_div => (Checked, Div),
            int::checked_rem => (Checked, Rem),
            int::checked_shl => (Checked, Shl),
            int::checked_shr => (Checked, Shr),
            int::checked_neg => (Checked, Neg),
            int::checked_abs => (Checked, Abs),
            int::checked_pow => (Checked, Pow),
            int::checked_div_euclid => (Checked, DivEuclid),
            int::checked_rem_euclid => (Checked, RemEuclid),
            int::checked_next_power_of_two => (Checked, NextPowerOfTwo),
            int::wrapping_add | int::wrapping_add_signed | int::wrapping_add_unsigned => {
                (Wrapping, Add)
            }
            int::wrapping_sub | int::wrapping_sub_signed | int::wrapping_sub_unsigned => {
                (Wrapping, Sub)
            }
            int::wrapping_mul => (Wrapping, Mul),
            int::wrapping_div => (Wrapping, Div),
            int::wrapping_rem => (Wrapping, Rem),
            int::wrapping_shl => (Wrapping, Shl),
            int::wrapping_shr => (Wrapping, Shr),
            int::wrapping_neg => (Wrapping, Neg),
            int::wrapping_abs => (Wrapping, Abs),
            int::wrapping_pow => (Wrapping, Pow),
            int::saturating_add
            | int::saturating_add_signed
            | int::saturating_add_unsigned
            | intrinsics::saturating_add => (Saturating, Add),
            int::saturating_sub
            | int::saturating_sub_signed
            | int::saturating_sub_unsigned
            | intrinsics::saturating_sub => (Saturating, Sub),
            int::saturating_mul => (Saturating, Mul),
            int::saturating_div => (Saturating, Div),
            int::saturating_neg => (Saturating, Neg),
            int::saturating_abs => (Saturating, Abs),
            int::saturating_pow => (Saturating, Pow),
            int::overflowing_add | int::overflowing_add_signed | int::overflowing_add_unsigned => {
                (Overflowing, Add)
            }
            int::overflowing_sub | int::overflowing_sub_signed | int::overflowing_sub_unsigned => {
                (Overflowing, Sub)
            }
            int::overflowing_mul => (Overflowing, Mul),
            int::overflowing_shl => (Overflowing, Shl),
            int::overflowing_shr => (Overflowing, Shr),
            int::overflowing_neg => (Overflowing, Neg),
            int::overflowing_pow => (Overflowing, Pow),
            int::strict_add
            | int::strict_add_signed
            | int::strict_add_unsigned
            | int::unchecked_add => (Excluded, Add),
            int::strict_sub
            | int::strict_sub_signed
            | int::strict_sub_unsigned
            | int::unchecked_sub => (Excluded, Sub),
            int::strict_mul | int::unchecked_mul => (Excluded, Mul),
            _ => return None,
        })
    }
}
