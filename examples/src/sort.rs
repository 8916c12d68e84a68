//! Quicksort's two loops, with no recursion.

/// Rearranges `t` and returns a position with nothing above `pivot` before it, and nothing below
/// `pivot` from there on.
///
/// - Set: the intervals `a..b` such that `t[..a]` is at most `pivot` and `t[b..]` at least that.
/// - Order: SUPINTERVAL, since the part still to be examined shrinks.
pub fn partition(t: &mut [i32], pivot: i32) -> usize {
    let (mut a, mut b) = (0, t.len());
    while a < b {
        if t[a] <= pivot {
            a += 1;
        } else if t[b - 1] >= pivot {
            b -= 1;
        } else {
            t.swap(a, b - 1);
            a += 1;
            b -= 1;
        }
    }
    a
}

/// Sorts `t` by Lamport's form of Quicksort, which keeps the unsorted intervals in a collection.
///
/// - Set: the collections of intervals outside which every item is in its final place.
/// - Order: MULTISET over their lengths, since an interval gives way to two shorter ones.
pub fn lampsort(t: &mut [i32]) {
    let mut unsorted = vec![(0, t.len())];
    while let Some((lo, hi)) = unsorted.pop() {
        if hi - lo < 2 {
            continue;
        }
        let last = hi - 1;
        let pivot = t[last];
        let place = lo + partition(&mut t[lo..last], pivot);
        t.swap(place, last);
        // The pivot is in neither part. Were it in one, that part could be as long as the whole.
        unsorted.push((lo, place));
        unsorted.push((place + 1, hi));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every sequence of up to five items from `0..4`.
    fn sequences() -> impl Iterator<Item = Vec<i32>> {
        let digits = |code: i32, len| (0..len).map(|i| code >> (2 * i) & 3).collect();
        (0..=5).flat_map(move |len| (0..1 << (2 * len)).map(move |code| digits(code, len)))
    }

    fn sorted(mut t: Vec<i32>) -> Vec<i32> {
        t.sort_unstable();
        t
    }

    #[test]
    fn partition_separates_the_same_items() {
        for before in sequences() {
            let mut t = before.clone();
            let split = partition(&mut t, 1);
            assert!(t[..split].iter().all(|&x| x <= 1) && t[split..].iter().all(|&x| x >= 1));
            assert_eq!(sorted(t), sorted(before));
        }
    }

    #[test]
    fn lampsort_sorts() {
        for before in sequences() {
            let mut t = before.clone();
            lampsort(&mut t);
            assert_eq!(t, sorted(before));
        }
    }
}
