//! `no-overflow` names the operations that the proof needs, and no others.

pub fn one_of_two(last: u64, is_marked: fn(u64) -> bool, offset: u64) {
    let mut i = 0;
    while i <= last { //~ open_ended_loop
        if is_marked(i) && i + offset == 7 {
            break;
        }
        i += 1;
    }
}

pub fn both(last: u64, is_long: fn(u64) -> bool) {
    let mut i = 0;
    while i <= last { //~ open_ended_loop
        if is_long(i) {
            i += 2;
        } else {
            i += 1;
        }
    }
}
