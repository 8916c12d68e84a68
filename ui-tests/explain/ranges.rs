//! Facts about a scanned range, each with twins of which it is false.
//!
//! `tests/explain.rs` holds each loop's table to the comments above it: `shows` needs a line that
//! contains the text, and `hides` needs none.
//@check-pass

pub fn search(t: &[i32], x: i32) -> usize {
    let mut i = 0;
    // shows order: SUBINTERVAL
    // shows set: x is not in t[..i]
    // shows postcondition: i == t.len(), x is not in t
    // shows postcondition: t[i] == x, x is not in t[..i]
    while i != t.len() && t[i] != x {
        i += 1;
    }
    i
}

pub fn search_by_twos(t: &[i32], x: i32) -> usize {
    let mut i = 0;
    // hides set: not in
    // hides order: SUBINTERVAL
    while i < t.len() && t[i] != x {
        i += 2;
    }
    i
}

pub fn search_with_a_path_that_does_not_look(t: &[i32], x: i32) -> usize {
    let mut i = 0;
    // hides set: not in
    while i < t.len() && (i == 3 || t[i] != x) {
        i += 1;
    }
    i
}

pub fn search_for_a_moving_target(t: &[i32], mut x: i32) -> usize {
    let mut i = 0;
    // hides set: not in
    while i < t.len() && t[i] != x {
        x = t[i];
        i += 1;
    }
    i
}

pub fn search_and_overwrite(t: &mut [i32], x: i32) -> usize {
    let mut i = 0;
    // hides set: not in
    while i < t.len() && t[i] != x {
        t[0] = x;
        i += 1;
    }
    i
}

pub fn search_from_the_middle(t: &[i32], x: i32, start: usize) -> usize {
    let mut i = start;
    // shows set: x is not in t[start..i]
    while i < t.len() && t[i] != x {
        i += 1;
    }
    i
}

pub fn search_backwards(t: &[i32], x: i32) -> usize {
    let mut i = t.len();
    // shows set: x is not in t[i..]
    while i > 0 && t[i - 1] != x {
        i -= 1;
    }
    i
}

pub fn search_then_overwrite(t: &mut [i32], x: i32) -> usize {
    let mut i = 0;
    // shows set: x is not in t[..i]
    // hides postcondition: not in
    loop {
        if t[i] == x {
            t[0] = x;
            break;
        }
        i += 1;
    }
    i
}

pub fn generic_search<T: PartialEq>(t: &[T], x: &T) -> usize {
    let mut i = 0;
    // shows set: item != x returned true for every item of t[..i]
    // hides set: not in
    while i < t.len() && t[i] != *x {
        i += 1;
    }
    i
}

pub fn generic_count<T: PartialEq>(t: &[T], x: &T) -> usize {
    let (mut i, mut count) = (0, 0);
    // hides set: returned
    while i < t.len() {
        if t[i] == *x {
            count += 1;
        }
        i += 1;
    }
    count
}

pub fn partition(t: &mut [i32], pivot: i32) -> usize {
    let (mut a, mut b) = (0, t.len());
    // shows order: SUPINTERVAL
    // shows postcondition: item <= pivot for every item of t[..a]
    // shows postcondition: item >= pivot for every item of t[b..]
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

pub fn partition_without_the_swap(t: &mut [i32], pivot: i32) -> usize {
    let (mut a, mut b) = (0, t.len());
    // hides set: for every
    while a < b {
        if t[a] <= pivot {
            a += 1;
        } else if t[b - 1] >= pivot {
            b -= 1;
        } else {
            a += 1;
            b -= 1;
        }
    }
    a
}

pub fn partition_swapping_into_the_range(t: &mut [i32], pivot: i32) -> usize {
    let (mut a, mut b) = (0, t.len());
    // hides set: t[..a]
    while a < b {
        if t[a] <= pivot {
            a += 1;
        } else {
            t.swap(0, b - 1);
            b -= 1;
        }
    }
    a
}
