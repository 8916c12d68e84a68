//! Euclid's algorithm.

/// The greatest common divisor, by subtraction.
///
/// - Set: the pairs of positive numbers that have the same divisors as `a` and `b`.
/// - Order: MAXINT, since the larger of the two falls. INTSUM would do as well.
pub fn gcd(a: u64, b: u64) -> u64 {
    // Without this, the loop can start outside its set and subtract zero for ever.
    if a == 0 || b == 0 {
        return a.max(b);
    }
    let (mut m, mut n) = (a, b);
    while m != n {
        if m > n {
            m -= n;
        } else {
            n -= m;
        }
    }
    m
}

#[cfg(test)]
mod tests {
    use super::gcd;

    #[test]
    fn is_the_greatest_number_that_divides_both() {
        for (a, b) in (0..30).flat_map(|a| (0..30).map(move |b| (a, b))) {
            let greatest = (1..=u64::max(a, b)).rfind(|d| a % d == 0 && b % d == 0);
            assert_eq!(gcd(a, b), greatest.unwrap_or(0), "gcd({a}, {b})");
        }
    }
}
