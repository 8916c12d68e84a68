//! Collections that grow for ever, and twins whose growth leads out of the loop.

// The twins need no proof here; they must just never be said to diverge.
#![allow(noether::conditional_loop, noether::open_ended_loop, noether::external_loop)]
#![allow(noether::stalled_loop, noether::unproved_loop)]

use std::collections::VecDeque;

pub fn chase(v: &mut Vec<()>) {
    let mut i = 0;
    while i < v.len() { //~ diverging_loop
        v.push(());
        i += 1;
    }
}

pub fn catch_up(v: &mut Vec<()>) {
    let mut i = 0;
    while i < v.len() {
        v.push(());
        i += 2;
    }
}

pub fn fill(v: &mut Vec<u8>, n: usize) {
    while v.len() < n {
        v.push(0);
        v.push(0);
    }
}

pub fn spread(queue: &mut VecDeque<u8>) {
    while let Some(job) = queue.pop_front() { //~ diverging_loop
        queue.push_back(job);
        queue.push_back(job);
    }
}

pub fn spread_up_to(queue: &mut VecDeque<u8>) {
    while let Some(job) = queue.pop_front() {
        if queue.len() > 100_000 {
            break;
        }
        queue.push_back(job);
        queue.push_back(job);
    }
}

pub fn escape(text: &str) -> String {
    let (mut out, mut rest) = (String::new(), text);
    while let Some(at) = rest.find('<') { //~ diverging_loop
        out.push_str("&lt;");
        rest = &rest[at..];
    }
    out
}

pub fn drain_long(n: u16) {
    let mut stack = vec![0u8; usize::from(n) + 900];
    while stack.pop().is_some() {}
}

pub struct Link(pub Option<Box<Link>>);

/// The interpreter must not overflow its own stack on a list this deep.
pub fn deep_list(n: u16) {
    let (mut list, mut left) = (Link(None), !n);
    while left != 0 {
        list = Link(Some(Box::new(list)));
        left = left.wrapping_add(7);
    }
}
