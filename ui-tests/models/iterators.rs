//! Iterators that a loop steps by hand.

use std::iter::Peekable;
use std::ops::Range;
use std::str::Chars;

pub fn every_path_steps(chars: &mut Peekable<Chars>) {
    while let Some(&c) = chars.peek() { // expect: proved
        if c == ' ' { chars.next(); } else { chars.nth(1); break }
    }
}

pub fn one_path_only_peeks(chars: &mut Peekable<Chars>) {
    while let Some(&c) = chars.peek() { // expect: hangs (witness: &mut "a".chars().peekable())
        if c == ' ' { chars.next(); }
    }
}

pub fn while_it_takes(chars: &mut Peekable<Chars>) {
    while chars.next_if(|c| *c == ' ').is_some() {} // expect: proved
}

pub fn although_it_may_not_take(chars: &mut Peekable<Chars>) {
    while chars.peek().is_some() { // expect: hangs (witness: &mut "a".chars().peekable())
        chars.next_if(|c| *c == ' ');
    }
}

pub fn steps_a_copy(chars: Chars) {
    while chars.clone().next().is_some() {} // expect: hangs (witness: "a".chars())
}

pub fn lends_to_an_adaptor(mut chars: Chars) {
    while chars.next().is_some() { // expect: proved
        chars.by_ref().take_while(|c| *c != ' ').count();
    }
}

pub fn relies_on_an_adaptor(mut chars: Chars, n: usize) {
    while !chars.as_str().is_empty() { // expect: hangs (witness: "a".chars(), 0)
        chars.by_ref().take(n).count();
    }
}

pub fn starts_again(text: &str) {
    let mut chars = text.chars();
    while chars.next().is_some() { chars = text.chars() } // expect: hangs (witness: "a")
}

pub fn from_both_ends(t: &[u8]) {
    let mut items = t.iter().enumerate();
    while items.next().is_some() && items.next_back().is_some() {} // expect: proved
}

pub fn goes_on_after_none(mut items: impl Iterator<Item = u8>) {
    while items.next() != Some(0) {} // expect: hangs (witness: std::iter::empty())
}

pub fn stops_at_none(mut items: impl Iterator<Item = u8>) {
    while items.next().is_some_and(|item| item != 0) {} // expect: finite
}

pub fn position_is_inside(mut t: &[u8]) {
    while let Some(at) = t.iter().position(|&b| b == 0) { t = &t[at + 1..] } // expect: proved
}

pub fn position_may_be_zero(mut t: &[u8]) {
    while let Some(at) = t.iter().position(|&b| b == 0) { t = &t[at..] } // expect: hangs (witness: &[0])
}

pub fn skipping_moves_an_empty_range_back(mut range: Range<u32>) {
    let start = range.start;
    range.nth(0);
    while range.start < start {} // expect: hangs (witness: Range { start: 9, end: 5 })
}

pub fn fold_may_give_an_adaptor() {
    let mut items = (0..0).fold((0..1).rev(), |all, _| all);
    if items.next().is_some() {
        loop {} // expect: hangs (witness: )
    }
}

pub fn peeked_is_changed(t: &[u32]) {
    let mut it = t.iter().copied().peekable();
    if it.peek() != Some(&0) { return }
    *it.peek_mut().unwrap() = 1;
    let first = it.next();
    while first != Some(0) {} // expect: hangs (witness: &[0])
}

pub fn peekable_over_resuming(t: &[u8]) {
    let mut it = t.iter().map_while(|b| b.checked_sub(1)).peekable();
    if it.peek().is_none() && it.next().is_none() && it.next().is_some() { loop {} } // expect: hangs (witness: &[0, 1])
}

pub fn peek_then_back(t: &[u8]) {
    let mut it = t.iter().filter(|_| true).peekable();
    if it.peek().is_some() && it.next_back().is_some() && it.next().is_none() { loop {} } // expect: hangs (witness: &[0])
}

pub fn numbered_from_the_back(t: &[u8]) {
    let mut it = t.iter().enumerate();
    while it.next_back().is_none() {} // expect: hangs (witness: &[])
}
