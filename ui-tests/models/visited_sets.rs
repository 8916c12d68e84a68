//! Visited sets fill up if their keys are parts of what the loop leaves alone.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, VecDeque};

pub type Needs = HashMap<String, Vec<String>>;

pub fn needs(from: &str, to: &str) -> Needs {
    Needs::from([(from.into(), vec![to.into()])])
}

pub fn flattened(needs: &Needs, root: &str) {
    let (mut seen, mut queue) = (HashSet::new(), VecDeque::from([root.to_string()]));
    while let Some(name) = queue.pop_front() { // expect: proved
        for need in needs.get(&name).into_iter().flatten() {
            if seen.insert(need.clone()) {
                queue.push_back(need.clone());
            }
        }
    }
}

pub fn tested_first(needs: &BTreeMap<String, BTreeSet<String>>, root: String) {
    let (mut seen, mut stack) = (BTreeSet::new(), vec![root]);
    while let Some(name) = stack.pop() { // expect: proved
        for need in &needs[&name] {
            if !seen.contains(need) {
                seen.insert(need.to_owned());
                stack.push(need.into());
            }
        }
    }
}

pub fn stores_another(needs: &Needs, root: &str) {
    let (mut seen, mut stack) = (HashSet::new(), vec![root]);
    while let Some(name) = stack.pop() { // expect: hangs (witness: &needs("A", "A"), "A")
        for need in &needs[name] {
            if !seen.contains(need) {
                seen.insert(need.to_lowercase());
                stack.push(need);
            }
        }
    }
}

pub fn edits_the_copy(needs: &Needs, root: &str) {
    let (mut seen, mut stack) = (HashSet::new(), vec![root]);
    while let Some(name) = stack.pop() { // expect: hangs (witness: &needs("A", "A"), "A")
        for need in &needs[name] {
            let mut key = need.clone();
            if !seen.contains(&key) {
                key.make_ascii_lowercase();
                seen.insert(key);
                stack.push(need);
            }
        }
    }
}

pub fn marked_when_taken(links: &[(String, String)], root: &str) {
    let (mut seen, mut stack) = (HashSet::new(), vec![(root, 0u64)]);
    while let Some((name, depth)) = stack.pop() { // expect: proved
        if seen.insert(name) {
            for (_, to) in links.iter().filter(|link| link.0 == name) {
                stack.push((to, depth + 1));
            }
        }
    }
}

pub fn marked_with_depth(links: &[(String, String)], root: &str) {
    let (mut seen, mut stack) = (HashSet::new(), vec![(root, 0u64)]);
    while let Some((name, depth)) = stack.pop() { // expect: hangs (witness: &[("a".into(), "a".into())], "a")
        if seen.insert((name, depth)) {
            for (_, to) in links.iter().filter(|link| link.0 == name) {
                stack.push((to, depth + 1));
            }
        }
    }
}

pub fn feeds_back(steps: &[u64], start: u64) {
    let (mut seen, mut stack) = (HashSet::new(), vec![start]);
    while let Some(at) = stack.pop() { // expect: hangs (witness: &[1], 0)
        if seen.insert(at) {
            for step in steps {
                stack.push(at + step);
            }
        }
    }
}

pub fn feeds_back_later(first: &[u64]) {
    let (mut seen, mut stack) = (HashSet::new(), first.to_vec());
    let (mut held, mut next) = (0, 1);
    while let Some(at) = stack.pop() { // expect: hangs (witness: &[7])
        if seen.insert(at) || at < 8 {
            stack.push(held);
            (held, next) = (next, next + 1);
        }
    }
}

pub fn wraps_each_key(first: Vec<u64>) {
    let (mut seen, mut stack) = (HashSet::new(), vec![first]);
    while let Some(mut path) = stack.pop() { // expect: hangs (witness: vec![0]) (rounds: 2000)
        if seen.insert(path.clone()) {
            path.push(0);
            stack.push(path);
        }
    }
}

pub fn counts_the_list(first: Vec<u64>) {
    let (mut seen, mut stack) = (HashSet::new(), first);
    while let Some(at) = stack.pop() { // expect: hangs (witness: vec![0])
        if seen.insert(stack.len()) {
            stack.push(at);
            stack.push(at);
        }
    }
}

pub fn changes_the_graph(edges: &mut Vec<Vec<usize>>) {
    let (mut seen, mut stack) = (HashSet::new(), vec![0]);
    while let Some(at) = stack.pop() { // expect: hangs (witness: &mut vec![vec![1]])
        edges.push(vec![at + 2]);
        for &next in &edges[at] {
            if seen.insert(next) {
                stack.push(next);
            }
        }
    }
}

pub struct Edge {
    pub to: usize,
    pub cost: u64,
}

pub fn mapped(edges: &HashMap<usize, Vec<Edge>>, start: usize) {
    let (mut seen, mut stack) = (HashSet::new(), vec![start]);
    while let Some(at) = stack.pop() { // expect: proved
        for next in edges[&at].iter().map(|edge| edge.to) {
            if seen.insert(next) {
                stack.push(next);
            }
        }
    }
}

pub fn mapped_with_offset(edges: &[usize]) {
    let (mut seen, mut stack) = (HashSet::new(), vec![0]);
    while let Some(at) = stack.pop() { // expect: hangs (witness: &[1])
        for next in edges.iter().map(|step| at + step) {
            if seen.insert(next) {
                stack.push(next);
            }
        }
    }
}

pub fn mapped_through_cell(edges: &[usize], id: &Cell<usize>) {
    let (mut seen, mut stack) = (HashSet::new(), vec![0]);
    while let Some(at) = stack.pop() { // expect: hangs (witness: &[1], &Cell::new(0))
        for next in edges.iter().map(|_| id.replace(at + 1)).chain(edges.iter().map(|_| id.get())) {
            if seen.insert(next) {
                stack.push(next);
            }
        }
    }
}

pub fn takes_from_counter(mut ids: std::ops::RangeFrom<u64>) {
    let (mut seen, mut stack) = (HashSet::new(), vec![0]);
    while stack.pop().is_some() { // expect: hangs (witness: 0..)
        for id in ids.by_ref().take(1) {
            if seen.insert(id) {
                stack.push(id);
            }
        }
    }
}

pub struct Ticket(u64, Cell<u64>);

impl Clone for Ticket {
    fn clone(&self) -> Self {
        Ticket(self.1.replace(self.1.get() + 1), Cell::new(0))
    }
}

pub fn clones_afresh(count: usize) {
    let tickets: Vec<_> = (0..count).map(|_| Ticket(0, Cell::new(0))).collect();
    let (mut seen, mut stack) = (HashSet::new(), vec![0]);
    while stack.pop().is_some() { // expect: hangs (witness: 1)
        for ticket in tickets.iter().cloned() {
            if seen.insert(ticket.0) {
                stack.push(0);
            }
        }
    }
}

pub fn cheapest_first(edges: &HashMap<usize, Vec<Edge>>, start: usize) {
    let (mut done, mut heap) = (HashSet::new(), BinaryHeap::from([Reverse((0, start))]));
    while let Some(Reverse((cost, at))) = heap.pop() { // expect: proved
        if done.insert(at) {
            for edge in &edges[&at] {
                heap.push(Reverse((cost + edge.cost, edge.to)));
            }
        }
    }
}

pub fn until_nothing_is_added(rules: &[(String, String)], known: &mut HashSet<String>) {
    loop { // expect: proved
        let mut changed = false;
        for (premise, conclusion) in rules {
            if known.contains(premise) {
                changed |= known.insert(conclusion.clone());
            }
        }
        if !changed {
            break;
        }
    }
}

pub fn adds_and_removes(rules: &[(u64, u64)], known: &mut HashSet<u64>) {
    let mut changed = true;
    while changed { // expect: hangs (witness: &[(0, 1), (1, 0)], &mut [0].into())
        changed = false;
        for (premise, conclusion) in rules {
            if known.remove(premise) {
                changed |= known.insert(*conclusion);
            }
        }
    }
}

pub fn bounded_afterwards(file: &[u8], mut read: impl FnMut(&[u8]) -> Option<i64>) {
    let (mut seen, mut link) = (HashSet::new(), read(file));
    while let Some(offset) = link { // expect: proved
        if !seen.insert(offset) || offset < 0 || offset as usize > file.len() {
            break;
        }
        link = read(&file[offset as usize..]);
    }
}

pub fn bounded_on_one_side(file: &[u8]) {
    let (mut seen, mut offset) = (HashSet::new(), 0i64);
    while seen.insert(offset) && offset <= file.len() as i64 { // expect: hangs (witness: &[])
        offset -= 1;
    }
}

pub fn within_open_cells(open: &HashSet<(i64, i64)>) {
    let (mut seen, mut stack) = (HashSet::new(), vec![(0, 0)]);
    while let Some((x, y)) = stack.pop() { // expect: proved
        for next in [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)] {
            if open.contains(&next) && seen.insert(next) {
                stack.push(next);
            }
        }
    }
}

pub fn outside_the_walls(walls: &HashSet<(i64, i64)>) {
    let (mut seen, mut stack) = (HashSet::new(), vec![(0, 0)]);
    while let Some((x, y)) = stack.pop() { // expect: hangs (witness: &HashSet::new())
        for next in [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)] {
            if !walls.contains(&next) && seen.insert(next) {
                stack.push(next);
            }
        }
    }
}

pub struct Search {
    seen: HashSet<usize>,
    stack: Vec<usize>,
}

impl Search {
    fn visit(&mut self, node: usize) {
        if self.seen.insert(node) {
            self.stack.push(node);
        }
    }

    pub fn run(&mut self, edges: &[Vec<usize>]) {
        while let Some(at) = self.stack.pop() { // expect: proved
            for &next in &edges[at] {
                self.visit(next);
            }
        }
    }

    pub fn count_up(&mut self) {
        while let Some(at) = self.stack.pop() { // expect: hangs (call: Search { seen: HashSet::new(), stack: vec![0] }.count_up())
            self.visit(at + 1);
        }
    }
}

pub fn fills_vacancies(edges: &[Vec<usize>], start: usize) {
    let (mut parent, mut stack) = (HashMap::new(), vec![start]);
    while let Some(at) = stack.pop() { // expect: proved
        for &next in &edges[at] {
            if let Entry::Vacant(slot) = parent.entry(next) {
                slot.insert(at);
                stack.push(next);
            }
        }
    }
}

pub fn fills_by_closure(edges: &[Vec<usize>], start: usize) {
    let (mut parent, mut stack) = (BTreeMap::new(), vec![start]);
    while let Some(at) = stack.pop() { // expect: proved
        for &next in &edges[at] {
            parent.entry(next).or_insert_with(|| {
                stack.push(next);
                at
            });
        }
    }
}

pub fn leaves_vacant(edges: &[Vec<usize>], start: usize) {
    let (mut parent, mut stack) = (HashMap::<usize, usize>::new(), vec![start]);
    while let Some(at) = stack.pop() { // expect: hangs (witness: &[vec![0]], 0)
        for &next in &edges[at] {
            if let Entry::Vacant(_) = parent.entry(next) {
                stack.push(next);
            }
        }
    }
}

pub fn vacates_again(edges: &[Vec<usize>], start: usize) {
    let (mut parent, mut stack) = (HashMap::new(), vec![start]);
    while let Some(at) = stack.pop() { // expect: hangs (witness: &[vec![0, 0]], 0)
        for &next in &edges[at] {
            match parent.entry(next) {
                Entry::Vacant(slot) => stack.push(*slot.insert(next)),
                Entry::Occupied(slot) => drop(slot.remove()),
            }
        }
    }
}

pub fn expires(timers: &mut BTreeMap<u64, String>, now: u64) {
    while let Some((&due, _)) = timers.range(..=now).next() { // expect: proved
        timers.remove(&due);
    }
}

pub fn removes_any(names: &mut HashSet<String>) {
    while let Some(name) = names.iter().filter(|name| name.len() > 3).min().cloned() { // expect: proved
        names.remove(&name);
    }
}

pub fn removes_the_value(links: &mut BTreeMap<u64, u64>) {
    while let Some((_, &to)) = links.iter().next() { // expect: hangs (witness: &mut [(0, 1)].into())
        links.remove(&to);
    }
}

pub fn removes_from_values(links: &mut HashMap<u64, u64>) {
    while let Some(&to) = links.values().next() { // expect: hangs (witness: &mut [(0, 1)].into())
        links.remove(&to);
    }
}

pub fn walks_down(ids: &BTreeSet<i64>, mut at: i64) {
    while let Some(&id) = ids.range(..at).next_back() { // expect: proved
        at = id;
    }
}

pub fn walks_up(ids: &BTreeSet<u64>, mut at: u64) {
    use std::ops::Bound::{Excluded, Unbounded};
    while let Some(&id) = ids.range((Excluded(at), Unbounded)).next() { // expect: proved
        at = id;
    }
}

pub fn stays_put(ids: &BTreeSet<u64>, mut at: u64) {
    while let Some(&id) = ids.range(at..).next() { // expect: hangs (witness: &[1].into(), 0)
        at = id;
    }
}

pub fn sieves(edges: &[Vec<usize>], mut stack: Vec<usize>) {
    let mut seen = HashSet::new();
    while let Some(at) = stack.pop() { // expect: proved
        stack.extend(edges[at].iter().filter(|&&next| seen.insert(next)));
    }
}

pub fn sieves_names(needs: &Needs, mut stack: Vec<String>) {
    let mut seen = HashSet::new();
    while let Some(name) = stack.pop() { // expect: proved
        stack.extend(needs[&name].iter().filter(|&need| seen.insert(need)).cloned());
    }
}

pub fn sieves_the_wrong_way(edges: &[Vec<usize>], mut stack: Vec<usize>) {
    let mut seen = HashSet::new();
    while let Some(at) = stack.pop() { // expect: hangs (witness: &[vec![0, 0]], vec![0])
        stack.extend(edges[at].iter().filter(|&&next| !seen.insert(next)));
    }
}

pub fn sieves_and_forgets(edges: &[Vec<usize>], mut stack: Vec<usize>) {
    let mut seen = HashSet::new();
    while let Some(at) = stack.pop() { // expect: hangs (witness: &[vec![0, 0]], vec![0])
        stack.extend(edges[at].iter().filter(|&&next| seen.insert(next) || !seen.remove(&next)));
    }
}

pub fn sieves_and_doubles(edges: &[Vec<usize>], mut stack: Vec<usize>) {
    let mut seen = HashSet::new();
    while let Some(at) = stack.pop() { // expect: hangs (witness: &[vec![0]], vec![0])
        stack.extend(edges[at].iter().filter(|&&next| seen.insert(next)).chain([&at]));
    }
}

pub fn maps_with_state(edges: &[usize]) {
    let (mut seen, mut stack) = (HashSet::new(), vec![0u64]);
    while let Some(mut held) = stack.pop() { // expect: hangs (witness: &[0, 0])
        let mut given = 0;
        let ids = edges.iter().map(move |_| {
            held += 1;
            std::mem::replace(&mut given, held)
        });
        for id in ids {
            if seen.insert(id) {
                stack.push(id);
            }
        }
    }
}

pub fn lists_the_seen(needs: &Needs, mut stack: Vec<String>) {
    let mut seen = Vec::new();
    while let Some(name) = stack.pop() { // expect: proved
        if !seen.contains(&name) {
            seen.push(name.clone());
            stack.extend(needs.get(&name).cloned().unwrap_or_default());
        }
    }
}

pub fn lists_another(edges: &[Vec<usize>], mut stack: Vec<usize>) {
    let mut seen = Vec::new();
    while let Some(at) = stack.pop() { // expect: hangs (witness: &[vec![1], vec![2], vec![1]], vec![0]) (rounds: 5000)
        for &next in &edges[at] {
            if !seen.contains(&next) {
                seen.push(0);
                stack.push(next);
            }
        }
    }
}

pub fn looks_in_listed_pairs(mut at: (u8, u8)) {
    let mut seen = HashSet::new();
    while seen.insert(0) || [(1, 1), (2, 2)].contains(&at) { // expect: hangs (witness: (1, 1))
        at.1 = at.0;
    }
}

pub fn folds_case(needs: &Needs, mut stack: Vec<String>) {
    let mut seen = HashSet::new();
    while let Some(name) = stack.pop() { // expect: proved
        for need in &needs[&name] {
            if !seen.contains(&need.to_lowercase()) {
                seen.insert(need.to_lowercase());
                stack.push(need.clone());
            }
        }
    }
}

pub fn folds_two_ways(needs: &Needs, mut stack: Vec<String>) {
    let mut seen = HashSet::new();
    while let Some(name) = stack.pop() { // expect: hangs (witness: &needs("a", "a"), vec!["a".into()])
        for need in &needs[&name] {
            if !seen.contains(&need.to_uppercase()) {
                seen.insert(need.to_lowercase());
                stack.push(need.clone());
            }
        }
    }
}

pub fn changes_a_field_of_the_key(mut key: Option<u64>) {
    let mut seen = HashSet::new();
    while !seen.contains(&key) { // expect: hangs (witness: Some(1))
        let mut other = key;
        if let Some(number) = &mut other {
            *number = 0;
        }
        seen.insert(other);
    }
}

pub fn by_levels(edges: &[Vec<usize>], mut level: Vec<usize>) {
    let mut seen = HashSet::new();
    while !level.is_empty() { // expect: proved
        for at in std::mem::take(&mut level) {
            for &next in &edges[at] {
                if seen.insert(next) {
                    level.push(next);
                }
            }
        }
    }
}

pub mod own_keys {
    use std::collections::{BTreeSet, HashMap, HashSet};

    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    pub struct Id(pub usize);

    #[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
    pub struct Package {
        pub name: String,
        pub major: u64,
    }

    /// It equals nothing, not even itself.
    #[derive(Clone, Copy, Hash)]
    pub struct Unique(pub usize);

    impl PartialEq for Unique {
        fn eq(&self, _: &Self) -> bool {
            false
        }
    }

    impl Eq for Unique {}

    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    pub struct Wrapped(pub Unique);

    pub fn by_id(edges: &[Vec<Id>], mut stack: Vec<Id>) {
        let mut seen = HashSet::new();
        while let Some(at) = stack.pop() { // expect: proved
            if seen.insert(at) {
                stack.extend(&edges[at.0]);
            }
        }
    }

    pub fn by_package(needs: &HashMap<Package, Vec<Package>>, mut stack: Vec<Package>) {
        let mut seen = BTreeSet::new();
        while let Some(package) = stack.pop() { // expect: proved
            for need in &needs[&package] {
                if !seen.contains(need) {
                    seen.insert(need.clone());
                    stack.push(need.clone());
                }
            }
        }
    }

    pub fn by_unique(edges: &[Vec<Wrapped>], mut stack: Vec<Wrapped>) {
        let mut seen = HashSet::new();
        while let Some(at) = stack.pop() { // expect: hangs (witness: &[vec![Wrapped(Unique(0))]], vec![Wrapped(Unique(0))]) (rounds: 2000)
            if seen.insert(at) {
                stack.extend(&edges[at.0.0]);
            }
        }
    }
}

pub mod hashers {
    use std::collections::HashSet;
    use std::hash::{BuildHasher, BuildHasherDefault, Hasher};
    use std::sync::atomic::{AtomicU64, Ordering};

    #[derive(Default)]
    pub struct Fnv(u64);

    impl Hasher for Fnv {
        fn write(&mut self, bytes: &[u8]) {
            for &byte in bytes {
                self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
            }
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }

    pub struct Seeded(pub u64);

    impl BuildHasher for Seeded {
        type Hasher = Fnv;

        fn build_hasher(&self) -> Fnv {
            Fnv(self.0)
        }
    }

    static CALLS: AtomicU64 = AtomicU64::new(0);

    fn noise() -> u64 {
        CALLS.fetch_add(1, Ordering::Relaxed).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }

    #[derive(Default)]
    pub struct Noisy(u64);

    impl Hasher for Noisy {
        fn write(&mut self, _: &[u8]) {}

        fn write_usize(&mut self, number: usize) {
            self.0 = [number].iter().fold(0, |_, _| noise());
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }

    pub struct Reseeded;

    impl BuildHasher for Reseeded {
        type Hasher = Fnv;

        fn build_hasher(&self) -> Fnv {
            Fnv(noise())
        }
    }

    macro_rules! search {
        ($seen:ident, $edges:ident, $stack:ident, $at:ident) => {
            if $seen.insert($at) {
                $stack.extend(&$edges[$at]);
            }
        };
    }

    pub fn by_default(edges: &[Vec<usize>], mut stack: Vec<usize>) {
        let mut seen = HashSet::<_, BuildHasherDefault<Fnv>>::default();
        while let Some(at) = stack.pop() { // expect: proved
            search!(seen, edges, stack, at)
        }
    }

    pub fn seeded(edges: &[Vec<usize>], mut stack: Vec<usize>, seed: u64) {
        let mut seen = HashSet::with_hasher(Seeded(seed));
        while let Some(at) = stack.pop() { // expect: proved
            search!(seen, edges, stack, at)
        }
    }

    pub fn noisy(edges: &[Vec<usize>], mut stack: Vec<usize>) {
        let mut seen = HashSet::<_, BuildHasherDefault<Noisy>>::default();
        while let Some(at) = stack.pop() { // expect: hangs (witness: &[vec![0; 8]], vec![0])
            search!(seen, edges, stack, at)
        }
    }

    pub fn reseeded(edges: &[Vec<usize>], mut stack: Vec<usize>) {
        let mut seen = HashSet::with_hasher(Reseeded);
        while let Some(at) = stack.pop() { // expect: hangs (witness: &[vec![0; 8]], vec![0])
            search!(seen, edges, stack, at)
        }
    }
}
