//! Hints that hold. Each has a twin in `broken.rs`.
//@check-pass

use noether_hints::{invariant, measure, postcondition};

pub fn position(items: &[u8], wanted: u8) -> usize {
    let mut i = 0;
    while i != items.len() && items[i] != wanted {
        invariant!(i <= items.len());
        measure!(items.len() - i; order = "PREDECESSOR");
        postcondition!(i == items.len() || items[i] == wanted);
        i += 1;
    }
    i
}

pub fn statements_before_a_break(items: &[u8]) -> usize {
    let mut i = 0;
    while i < items.len() {
        postcondition!(i == items.len());
        if items[i] == 0 {
            i = items.len();
            break;
        }
        i += 1;
    }
    i = 0;
    i
}

pub fn a_return_is_no_end(items: &[u8]) -> Option<usize> {
    let mut i = 0;
    while i < items.len() {
        postcondition!(i == items.len());
        if items[i] == 0 {
            return None;
        }
        i += 1;
    }
    Some(i)
}

pub fn value_of_a_break(stack: &mut Vec<u8>) -> Option<u8> {
    loop {
        postcondition!(stack.is_empty());
        if stack.len() <= 1 {
            break stack.pop();
        }
        stack.pop();
    }
}

pub fn after_a_for(items: &[u8]) -> u8 {
    let mut best = 1;
    for &item in items {
        postcondition!(best > 0);
        best = best.max(item);
    }
    best
}

pub fn inner(rows: u32, columns: u32) {
    let mut row = 0;
    while row < rows {
        let mut column = 0;
        while column < columns {
            postcondition!(column == columns);
            column += 1;
        }
        row += 1;
    }
}

pub fn countdown(mut minutes: u32, mut seconds: u32) {
    while minutes > 0 {
        measure!(minutes, seconds; order = "LEX");
        (minutes, seconds) = if seconds > 0 { (minutes, seconds - 1) } else { (minutes - 1, 59) };
    }
}

pub fn drain(stack: &mut Vec<u8>) {
    while !stack.is_empty() {
        measure!(stack.len(); order = "SUPSET");
        stack.pop();
    }
}
