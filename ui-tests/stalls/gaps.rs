//! A loop that has no proof and no stall is told which fact is missing, and about which code.

use std::cell::Cell;
use std::collections::HashSet;
use std::sync::Mutex;

unsafe extern "C" {
    safe fn decode(bytes: &u8, len: usize) -> usize;
    safe fn shift(at: &mut usize) -> bool;
    safe fn note(count: &mut usize);
    safe fn lookup(key: u64) -> u64;
    safe fn halt(at: &Cell<usize>) -> bool;
}

fn item(at: &mut usize) -> Result<(), ()> {
    if shift(at) { Ok(()) } else { Err(()) }
}

pub fn only_the_call_that_gets_the_cursor(mut at: usize, end: usize) -> Result<usize, ()> {
    let mut count = 0;
    while at < end { //~ unproved_loop
        item(&mut at)?;
        note(&mut count);
    }
    Ok(count)
}

pub struct Stream(Cell<usize>, usize);

impl Stream {
    fn is_empty(&self) -> bool {
        self.0.get() >= self.1
    }

    fn parse(&self) -> Result<(), ()> {
        if halt(&self.0) { Err(()) } else { Ok(()) }
    }

    pub fn list(&self) -> Result<(), ()> {
        while !self.is_empty() { //~ unproved_loop
            self.parse()?;
        }
        Ok(())
    }

    pub fn list_while_it_moves(&self) -> Result<(), ()> {
        loop { //~ unproved_loop
            let before = self.0.get();
            self.parse()?;
            if self.0.get() == before {
                return Ok(());
            }
        }
    }
}

pub fn step_of_unknown_size(mut rest: &[u8]) {
    while !rest.is_empty() { //~ unproved_loop
        rest = &rest[decode(&rest[0], rest.len())..];
    }
}

pub fn step_of_a_cut_length(mut rest: &[u8]) {
    while !rest.is_empty() { //~ unproved_loop
        let offered = rest.len() as u16;
        rest = &rest[decode(&rest[0], offered.into())..];
    }
}

pub struct Entry {
    pub next: usize,
}

pub async fn links(table: &[Entry], mut at: usize) {
    while at != 0 { //~ unproved_loop
        at = table[at].next;
    }
}

pub fn links_with_a_record(mut key: u64) {
    let mut seen = HashSet::new();
    while seen.insert(key) { //~ unproved_loop
        key = lookup(key);
    }
}

pub fn worklist(mut jobs: Vec<u64>) {
    while let Some(job) = jobs.pop() { //~ unproved_loop
        if job > 0 {
            jobs.push(lookup(job));
        }
    }
}

pub fn step_in_an_inner_loop(end: u64) {
    let mut done = 0;
    while done < end { //~ unproved_loop
        for _ in 0..lookup(done).min(end - done) {
            done += 1;
        }
    }
}

pub fn fetched_anew(jobs: &Mutex<Vec<u64>>, fetch: fn(&Mutex<Vec<u64>>) -> Vec<u64>) {
    let mut batch = fetch(jobs);
    while !batch.is_empty() { //~ unproved_loop
        batch = fetch(jobs);
    }
}

pub struct Keys(u64);

impl Iterator for Keys {
    type Item = u64;
    fn next(&mut self) -> Option<u64> {
        self.0 = lookup(self.0);
        (self.0 != 0).then_some(self.0)
    }
}

pub fn own_iterator(keys: Keys) {
    for (_, _) in keys.enumerate() {} //~ unproved_loop
}
