//! Durations, single bits, powers and logarithms.

pub const CALLS: &[super::Call] = calls! {
    { let v = Duration::new(y / 2, x as u32); } => v.as_secs(), v.as_millis(), v.as_micros(), v.as_nanos(), v.is_zero();
    { let v = Duration::from_secs(m.into()) + Duration::from_millis(n.into()); } => (v * 3).as_nanos(), (v / 7).as_nanos();
    { let (mut v, w) = (Duration::from_micros(y), Duration::from_nanos(m.into())); v += w; v -= w; v *= 2; v /= n.into(); } => v.as_nanos();
    { let (v, w) = (Duration::from_nanos(m.into()), Duration::from_nanos(n.into())); } =>
        v < w, v <= w, v > w, v >= w, v == w, v != w, (v.max(w) - v.min(w)).as_nanos(), v.saturating_sub(w).clone().as_nanos();
    { let (v, w) = (Duration::from_secs(y), Duration::MAX); } =>
        v.checked_add(v).is_some(), v.checked_sub(w).is_some(), v.checked_mul(m.into()).is_some(), v.saturating_add(w).as_nanos();
    { const TICK: Duration = Duration::new(2, 5); } => TICK.as_nanos(), Duration::from_secs(y).saturating_mul(3).as_secs();

    { const STEP: NonZeroI8 = NonZeroI8::new(-3).unwrap(); } => STEP.get(), i8::from(STEP);
    { let v = NonZeroU8::new(n | 4).unwrap(); } => m / v, m % v, v.trailing_zeros(), v.leading_zeros(), v.ilog2();
    { const RANGE: std::ops::RangeInclusive<i8> = -3..=5; } => RANGE.contains(&a), RANGE.count(), ('a'..='é').contains(&c), (c..='z').is_empty();

    {} => m.ilog2(), m ^ (1 << m.ilog2()), m & !(1 << (7 - m.leading_zeros())), a.leading_zeros(), y.leading_zeros();
    {} => opt(a.checked_ilog2()), opt(char::from_u32(0xD7F0 + u32::from(m)).map(u32::from)), char::from_u32(y as u32).is_some();
    {} => m.ilog10(), n.ilog(3), y.count_ones(), a.count_ones(), m.isqrt(), y.isqrt();
    {} => m.trailing_ones(), a.trailing_ones(), m.is_power_of_two(), (m / 2).next_power_of_two();
    {} => m.wrapping_pow(2), a.wrapping_pow(2), 2_u8.wrapping_pow(u32::from(m % 16)), opt(m.checked_pow(i as u32)), opt(a.checked_pow(j as u32));
    {} => m & (!m).wrapping_add(1), a & a.wrapping_neg(), y & 1 << 63, (m << 2).trailing_zeros(), ((m & n) << 1).trailing_zeros();
    {} => c.is_whitespace(), c.is_control(), '@'.is_alphabetic(), '/'.is_alphanumeric(), '0'.is_digit(2), 'A'.is_uppercase();
};
