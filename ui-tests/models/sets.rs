//! Sets and maps. Only the standard library's own `Hash` and `Ord` are taken to be consistent.

use std::collections::{BTreeSet, HashMap, HashSet};

/// Equal to nothing, not even itself.
#[derive(Clone, Copy, Hash)]
pub struct Unequal(pub u8);

impl PartialEq for Unequal {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

impl Eq for Unequal {}

pub fn pops(set: &mut BTreeSet<String>) {
    while set.pop_first().is_some() {} // expect: proved
}

pub fn removes_the_first(set: &mut BTreeSet<u32>) {
    while let Some(&first) = set.first() { set.remove(&first); } // expect: proved
}

pub fn removes_another(set: &mut BTreeSet<u32>, key: u32) {
    while !set.is_empty() { set.remove(&key); } // expect: hangs (witness: &mut [0].into(), 1)
}

pub fn removes_an_unequal_key(set: &mut HashSet<Unequal>) {
    while let Some(&first) = set.iter().next() { set.remove(&first); } // expect: hangs (witness: &mut [Unequal(0)].into())
}

pub fn follows_and_removes(links: &mut HashMap<u32, u32>, mut at: u32) {
    while let Some(next) = links.remove(&at) { at = next } // expect: proved
}

pub fn only_follows(links: &HashMap<u32, u32>, mut at: u32) {
    while let Some(&next) = links.get(&at) { at = next } // expect: hangs (witness: &[(0, 0)].into(), 0)
}

pub fn visits_each_node_once(edges: &[Vec<usize>]) {
    let (mut seen, mut todo) = (HashSet::new(), vec![0]);
    while let Some(node) = todo.pop() { // expect: proved
        if node < edges.len() && seen.insert(node) {
            todo.extend(&edges[node]);
        }
    }
}

pub fn forgets_what_it_saw(edges: &[Vec<usize>]) {
    let (mut seen, mut todo) = (HashSet::new(), vec![0]);
    while let Some(node) = todo.pop() { // expect: hangs (witness: &[vec![0]])
        if node < edges.len() && seen.insert(node) {
            todo.extend(&edges[node]);
            seen.remove(&node);
        }
    }
}

pub fn unequal_keys_are_always_new(key: Unequal) {
    let mut seen = HashSet::new();
    while seen.insert(key) {} // expect: hangs (witness: Unequal(0)) (rounds: 1000)
}

pub fn marks_each_node_once(next: &[usize], seen: &mut [bool], mut at: usize) {
    while !seen[at] { // expect: proved
        seen[at] = true;
        at = next[at];
    }
}

pub fn unmarks_a_node(next: &[usize], seen: &mut [bool], mut at: usize) {
    while !seen[at] { // expect: hangs (witness: &[0], &mut [false], 0)
        seen[at] = true;
        at = next[at];
        seen[0] = false;
    }
}

pub fn marks_in_a_growing_vector(seen: &mut Vec<bool>) {
    let mut at = 0;
    while !seen[at] { // expect: hangs (witness: &mut vec![false])
        seen[at] = true;
        seen.push(false);
        at += 1;
    }
}

pub fn bounded_by_what_grows(edges: &mut Vec<u8>) {
    let mut seen = HashSet::new();
    let mut i = 0;
    while i < edges.len() && seen.insert(i) { edges.push(0); i += 1 } // expect: hangs (witness: &mut vec![0])
}

pub fn removes_its_first_key(map: &mut std::collections::BTreeMap<u64, u8>) {
    while let Some((&key, _)) = map.first_key_value() { // expect: proved
        map.remove(&key);
    }
}

pub fn removes_its_first_value(map: &mut std::collections::BTreeMap<u8, u8>) {
    while let Some((_, &value)) = map.first_key_value() { // expect: hangs (witness: &mut [(0, 1)].into())
        map.remove(&value);
    }
}
