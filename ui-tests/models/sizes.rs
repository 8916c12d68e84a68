//! How many items an adaptor gives, and which.

use std::cell::Cell;

pub fn root(mut level: Vec<u64>) {
    while level.len() > 1 { level = level.chunks(2).map(|pair| pair[0]).collect() } // expect: proved
}

pub fn no_root(mut level: Vec<u64>) {
    while !level.is_empty() { level = level.chunks(2).map(|pair| pair[0]).collect() } // expect: hangs (witness: vec![1])
}

pub fn differences(mut row: Vec<i64>) {
    while !row.is_empty() { row = row.iter().zip(&row[1..]).map(|(a, b)| b - a).collect() } // expect: proved
}

pub fn chained(mut row: Vec<i64>) {
    while !row.is_empty() { row = row.iter().skip(1).chain(&[0]).copied().collect() } // expect: hangs (witness: vec![1])
}

pub fn sieve(mut numbers: Vec<u32>) {
    while let Some(prime) = numbers.pop() { numbers = numbers.into_iter().filter(|it| it % prime != 0).collect() } // expect: proved
}

pub fn doubled(mut numbers: Vec<u32>) {
    while numbers.pop().is_some() { numbers = numbers.into_iter().flat_map(|it| [it, it]).collect() } // expect: hangs (witness: vec![1, 2])
}

pub fn every_other(mut items: Vec<String>) {
    while items.len() > 1 { items = items.into_iter().step_by(2).collect() } // expect: proved
}

pub fn any_stride(mut items: Vec<u8>, stride: usize) {
    while items.len() > 1 { items = items.into_iter().step_by(stride).collect() } // expect: hangs (witness: vec![1, 2], 1)
}

pub struct Twice(Vec<u8>);

impl FromIterator<u8> for Twice {
    fn from_iter<I: IntoIterator<Item = u8>>(items: I) -> Twice {
        Twice(items.into_iter().flat_map(|it| [it, it]).collect())
    }
}

pub fn own_collection(mut items: Vec<u8>) {
    while !items.is_empty() { items = items.into_iter().skip(1).collect::<Twice>().0 } // expect: hangs (witness: vec![1, 2])
}

pub fn without_a_letter(mut text: String) {
    while !text.is_empty() { text = text.chars().skip(1).collect() } // expect: proved
}

pub fn widened(mut text: String) {
    while text.len() > 1 { text = text.chars().take(1).map(|_| 'é').collect() } // expect: hangs (witness: "ab".into())
}

pub fn names(mut text: &str) {
    while text.starts_with(char::is_alphabetic) { // expect: proved
        text = &text[text.chars().take_while(|c| c.is_alphabetic()).map(char::len_utf8).sum()..];
    }
}

pub fn other_names(mut text: &str) {
    while text.starts_with(char::is_alphanumeric) { // expect: hangs (witness: "1")
        text = &text[text.chars().take_while(|c| c.is_alphabetic()).map(char::len_utf8).sum()..];
    }
}

pub fn batches(text: &str) {
    let mut lines = text.lines();
    while !lines.by_ref().take(8).collect::<Vec<_>>().is_empty() {} // expect: proved
}

pub fn endless_batches(text: &str) {
    let mut lines = text.lines().cycle();
    while !lines.by_ref().take(8).collect::<Vec<_>>().is_empty() {} // expect: hangs (witness: "a")
}

pub fn by_index(text: &str) {
    let mut index = 0;
    while text.chars().nth(index).is_some() { index += 1 } // expect: proved
}

pub fn next_zero(data: &[u8]) {
    let mut from = 0;
    while let Some((at, _)) = data.iter().enumerate().skip(from).find(|it| *it.1 == 0) { from = at + 1 } // expect: proved
}

pub fn counted_after_the_skip(data: &[u8]) {
    let mut from = 0;
    while let Some((at, _)) = data.iter().skip(from).enumerate().find(|it| *it.1 == 0) { from = at + 1 } // expect: hangs (witness: &[0, 0])
}

pub fn leaps(data: &[u8]) {
    let mut items = data.iter();
    while items.len() > 0 { items.nth(3); } // expect: proved
}

pub fn next_larger(items: &[u16]) {
    let mut least = 0;
    while let Some(&next) = items.iter().filter(|&&it| it > least).min() { least = next } // expect: proved
}

pub fn next_as_large(items: &[u16]) {
    let mut least = 0;
    while let Some(&next) = items.iter().filter(|&&it| it >= least).min() { least = next } // expect: hangs (witness: &[1])
}

pub fn rows(mut text: &str, width: usize) {
    while let Some(first) = text.chars().next() { // expect: proved
        let ends = text.char_indices().map(|(at, c)| at + c.len_utf8());
        text = &text[ends.take_while(|&end| end <= width).last().unwrap_or(first.len_utf8())..];
    }
}

pub fn rows_by_starts(mut text: &str, width: usize) {
    while let Some(first) = text.chars().next() { // expect: hangs (witness: "a", 1)
        let starts = text.char_indices().map(|(at, _)| at);
        text = &text[starts.take_while(|&start| start <= width).last().unwrap_or(first.len_utf8())..];
    }
}

pub fn a_closure_that_changes(mut left: u8) {
    while left > 0 { // expect: hangs (witness: 1)
        let mut step = 1;
        left -= (0..2).map(move |_| std::mem::take(&mut step)).last().unwrap();
    }
}

pub fn a_reference_that_changes(mut left: u8) {
    while left > 0 { // expect: hangs (witness: 1)
        let mut step = &1;
        left -= (0..2).map(move |_| *std::mem::replace(&mut step, &0)).last().unwrap();
    }
}

pub fn a_cell_that_changes(mut left: u8) {
    while left > 0 { // expect: hangs (witness: 1)
        let step = Cell::new(1);
        left -= (0..2).map(|_| step.replace(0)).last().unwrap();
    }
}

pub fn a_test_that_never_runs(data: &[u8]) {
    while !data.is_empty() && data.iter().take_while(|_| panic!()).take(0).count() == 0 {} // expect: hangs (witness: &[1])
}
