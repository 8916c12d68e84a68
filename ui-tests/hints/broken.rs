//! Hints that do not hold, on loops that end all the same.

use noether_hints::{invariant, measure, postcondition};

pub fn false_on_entry(mut n: u32) {
    let mut steps = 0u64;
    while n > 0 {
        invariant!(steps > 0); //~ invalid_hint
        n -= 1;
        steps += 1;
    }
}

pub fn not_kept(items: &[u8]) {
    let mut i = 0;
    while i < items.len() {
        invariant!(i <= items.len()); //~ invalid_hint
        if items[i] == 0 {
            i += 2;
        } else {
            i += 1;
        }
    }
}

pub fn statements_before_a_break(items: &[u8]) -> usize {
    let mut i = 0;
    while i < items.len() {
        postcondition!(i == items.len()); //~ invalid_hint
        if items[i] == 0 {
            break;
        }
        i += 1;
    }
    i = items.len();
    i
}

pub fn value_of_a_break(stack: &mut Vec<u8>) -> Option<u8> {
    assert!(!stack.is_empty());
    loop {
        postcondition!(stack.len() == 1); //~ invalid_hint
        if stack.len() == 1 {
            break stack.pop();
        }
        stack.pop();
    }
}

pub fn after_a_for(items: &[u8]) -> u8 {
    let mut best = 1;
    for &item in items {
        postcondition!(best > 0); //~ invalid_hint
        best = item;
    }
    best
}

pub fn inner(rows: u32, columns: u32) {
    let mut row = 0;
    while row < rows {
        row += 1;
        let mut column = 0;
        while column < columns {
            postcondition!(column < columns); //~ invalid_hint
            column += 1;
        }
    }
}

pub fn parts_in_the_wrong_order(mut minutes: u32, mut seconds: u32) {
    while minutes > 0 {
        measure!(seconds, minutes); //~ invalid_hint
        if seconds > 0 {
            seconds -= 1;
        } else {
            minutes -= 1;
            seconds = 59;
        }
    }
}

pub fn longer_steps(mut n: u32) {
    while n > 0 {
        measure!(n; order = "SUCCESSOR"); //~ invalid_hint
        n /= 3;
    }
}

pub fn one_part_is_no_tuple(mut n: u32) {
    while n > 0 {
        measure!(n; order = "LEX"); //~ invalid_hint
        n -= 1;
    }
}

pub fn a_new_member(stack: &mut Vec<u8>) {
    while stack.len() > 1 {
        measure!(stack.len(); order = "SUPSET"); //~ invalid_hint
        stack.pop();
        stack.pop();
        stack.push(0);
    }
}
