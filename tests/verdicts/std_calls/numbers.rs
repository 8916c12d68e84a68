//! Integers, floats and characters.

pub const CALLS: &[super::Call] = calls! {
    {} => a.wrapping_add(b), a.wrapping_sub(b), a.wrapping_mul(b), a.wrapping_neg();
    {} => m.wrapping_add(n), m.wrapping_sub(n), m.wrapping_mul(n), m.wrapping_neg();
    {} => y.wrapping_add(y), y.wrapping_sub(m as u64), x.wrapping_mul(x), x.wrapping_sub(a as i64);
    {} => m.wrapping_add_signed(a), m.wrapping_sub_signed(a), a.wrapping_add_unsigned(m);
    {} => a.wrapping_shl(m as u32), a.wrapping_shr(m as u32), y.wrapping_shr(n as u32);
    {} => m.wrapping_div(n), m.wrapping_rem(n), a / b, a % b;
    {} => a.checked_add(b).unwrap_or(7), a.checked_sub(b).unwrap_or(7), a.checked_mul(b).is_some();
    {} => m.checked_add_signed(a).unwrap_or(7), m.checked_sub_signed(a).unwrap_or(7);
    {} => m.checked_div(n).unwrap_or(7), m.checked_rem(n).unwrap_or(7), a.checked_div(b).is_some();
    {} => m.checked_shl(n as u32).unwrap_or(7), a.checked_shr(n as u32).unwrap_or(7);
    {} => a.saturating_add(b), a.saturating_sub_unsigned(m), a.saturating_mul(b);
    {} => m.saturating_add(n), m.saturating_sub(n), m.saturating_sub_signed(a);
    { let (r, o) = a.overflowing_add(b); let (q, w) = m.overflowing_sub_signed(a); } => r, o, q, w;
    { let (r, o) = m.overflowing_mul(n); let (q, w) = y.overflowing_sub(3); } => r, o, q, w;
    {} => a.strict_add(b), m.strict_sub(n);
    {} => a.wrapping_abs(), a.unsigned_abs(), a.abs_diff(b), m.abs_diff(n), x.unsigned_abs();
    {} => m.midpoint(n), a.midpoint(b), y.midpoint(y);
    {} => a.div_euclid(b), a.rem_euclid(b), x.div_euclid(3), x.rem_euclid(3);
    {} => m.div_ceil(n), y.div_ceil(4), m.is_multiple_of(n);
    {} => m.is_multiple_of(n), m.is_power_of_two(), m.isqrt(), m.next_power_of_two();
    {} => a.trailing_zeros(), a.leading_zeros(), a.count_ones(), a.count_zeros(), m.leading_ones();
    {} => m.ilog2(), y.ilog10(), m.wrapping_pow(n as u32), m.rotate_left(3), y.swap_bytes();
    {} => a.min(b), a.max(b), std::cmp::min(m, n), a.clamp(-2, b), a.cmp(&b) as i8;
    {} => a & b, a | b, a ^ b, !a, !m, m & m.wrapping_neg(), y & y.wrapping_sub(1);
    {} => x as u8, x as u64, y as i64, y as i8, a as u64, a as u128 as u16, m as char, c as u8;
    {} => NonZero::new(a).map_or(0, |it| it.get());
    {} => c.len_utf8(), c.len_utf16(), c.is_alphabetic(), c.is_control(), c.is_whitespace();
    {} => c.is_ascii_digit(), c.is_digit(10), c.is_ascii(), u32::from(c);

    {} => m.checked_add(n).unwrap_or(7), m.checked_sub(n).unwrap_or(7), a.checked_rem(b).unwrap_or(7);
    {} => a.checked_add_unsigned(m).unwrap_or(7), a.checked_sub_unsigned(m).unwrap_or(7);
    {} => a.wrapping_sub_unsigned(m), a.saturating_add_unsigned(m), m.saturating_add_signed(a);
    { let (r, q) = (m.overflowing_add_signed(a), m.overflowing_sub(n)); } => r.0, r.1, q.0, q.1;
    { let (r, q) = (a.overflowing_add_unsigned(m), a.overflowing_sub_unsigned(m)); } => r.0, r.1, q.0, q.1;
    { let (r, q) = (a.overflowing_neg(), a.overflowing_pow(i as u32)); } => r.0, r.1, q.0, q.1;
    { let (r, q) = (a.overflowing_shl(m as u32), m.overflowing_shr(n as u32)); } => r.0, r.1, q.0, q.1;
    {} => a.wrapping_div(b), a.wrapping_rem(b), a.saturating_div(b);
    {} => a.strict_mul(b);
    {} => m.strict_add_signed(a), a.strict_add_unsigned(n);
    {} => m.strict_sub_signed(a), a.strict_sub_unsigned(n);
    { let (k, l) = (m as u32 + 9, i as u32); } => unsafe { k.unchecked_add(l) }, unsafe { k.unchecked_sub(l) }, unsafe { k.unchecked_mul(l) };
    {} => opt(a.checked_neg()), opt(m.checked_neg()), opt(a.checked_abs()), opt(a.checked_pow(i as u32));
    {} => opt(a.checked_div_euclid(b)), opt(a.checked_rem_euclid(b)), opt(m.checked_next_power_of_two());
    {} => a.saturating_neg(), a.saturating_abs(), a.saturating_pow(i as u32), m.saturating_pow(j as u32);
    {} => a.abs();
    {} => a.pow(i as u32);
    {} => y.next_power_of_two();
    {} => a.isqrt(), y.isqrt();
    {} => y.ilog(3), a.ilog2();
    {} => a.trailing_ones(), m.reverse_bits(), x.rotate_right(m as u32), a.rotate_left(n as u32);
    {} => a.is_negative(), a.is_positive(), x.signum(), i8::min_value(), u16::max_value();
    {} => bytes(&x.to_le_bytes()), bytes(&y.to_be_bytes()), i16::from_le_bytes([m, n]), u16::from_be_bytes([m, n]);
    { let (k, l) = ((x as u128) << 64 | y as u128, y as u128); } =>
        k.wrapping_mul(k), k.saturating_add(k), k.leading_zeros(), k.abs_diff(l), k > l, k.checked_sub(l).is_some();
    { let k = (x as i128) << 64; } => k.saturating_mul(b as i128), k.wrapping_neg(), k.checked_div(b as i128).is_some();
    {} => std::cmp::max(a, b), m.clamp(1, n), a.partial_cmp(&b).unwrap() as i8;
    {} => unsafe { NonZero::new_unchecked(m | 1) }.get(), u8::from(NonZero::new(m | 2).unwrap());
    {} => opt(u8::try_from(x).ok()), opt(TryInto::<i8>::try_into(y).ok()), u128::try_from(x).is_ok();
    {} => Into::<i64>::into(a), u8::from(a > b), char::from(m), real(f64::from(a));

    // Functions with no model of their own, whose MIR comes down to an intrinsic.
    {} => opt(m.checked_ilog2()), opt(y.checked_ilog2());
    {} => opt(m.checked_next_multiple_of(n));
    { let k = Saturating(a); } => (k + Saturating(b)).0, (k - Saturating(b)).0, k.count_ones(), k.leading_zeros(), k.trailing_zeros();
    { let k = Saturating(x); } => k.rotate_left(m as u32).0, k.rotate_right(n as u32).0;
    { let k = Saturating(x); } => k.swap_bytes().0, k.reverse_bits().0;

    // The operator traits, which only references and generic code call.
    {} => &a + b;
    {} => a - &b;
    {} => &a * &b;
    {} => &a / b, &a % b;
    {} => &a & b, &a | b, &a ^ b, !&a, !&(a > b);
    {} => -&a, real(-&g);
    {} => &y << m;
    {} => &x >> n;
    { let mut v = a; v += &b; v -= &1; } => v;
    { let mut v = m; v *= &n; v /= &3; v %= &n; } => v;
    { let mut v = a; v &= &b; v |= &4; v ^= &b; v <<= &i; v >>= &j; } => v;
    {} => &a == &b, &a != &b, &g < &h, &g <= &h, &g > &h, &g >= &h, &g != &h;

    // Floats.
    {} => g.is_nan(), g.is_finite(), g.is_infinite(), real(g.abs()), real(g.signum()), real(g.recip());
    {} => g.is_sign_negative(), g.is_sign_positive(), real(f64::from_bits(y)), f32::from_bits(y as u32) as i64;
    {} => real(g.floor()), real(g.ceil()), real(g.round()), real(g.trunc()), real(g.fract()), real(g.sqrt());
    { let k = g as f32; } => real(k.recip() as f64), real(k.sqrt() as f64), real((k / h as f32) as f64), k as u8;
    {} => real(g.min(h)), real(g.max(h));
    {} => real(g.ln()), real(g.log2()), real(g.log10());
    {} => real(g.log(h));
    {} => real(g.exp()), real(g.sin()), real(g.cos()), real(g.powi(a as i32));
    {} => real(g.powf(h));

    // Characters.
    {} => c.is_alphanumeric(), c.is_numeric(), c.is_lowercase(), c.is_uppercase();
    {} => opt(char::from_u32(y as u32).map(u32::from)), c.to_ascii_lowercase(), c.to_ascii_uppercase();
    {} => opt(c.to_digit(m as u32)), c.is_digit(m as u32);
    {} => c.is_ascii_alphabetic(), c.is_ascii_alphanumeric(), c.is_ascii_hexdigit(), c.is_ascii_whitespace();
    {} => c.is_ascii_control(), c.is_ascii_graphic(), c.is_ascii_punctuation(), c.is_ascii_lowercase(), c.is_ascii_uppercase();
    { let k = c as u8; } => k.to_ascii_lowercase(), k.to_ascii_uppercase(), k.is_ascii(), k.is_ascii_digit();
    { let k = c as u8; } => k.is_ascii_alphabetic(), k.is_ascii_alphanumeric(), k.is_ascii_hexdigit(), k.is_ascii_whitespace();
    { let k = c as u8; } => k.is_ascii_control(), k.is_ascii_graphic(), k.is_ascii_punctuation(), k.is_ascii_lowercase(), k.is_ascii_uppercase();
    {} => c.eq_ignore_ascii_case(&'A'), 'f'.eq_ignore_ascii_case(&c);
};
