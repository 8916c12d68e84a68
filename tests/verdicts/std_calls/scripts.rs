//! Random rows of changes to one value, with the same look at it before and after each.
//!
//! A model has to forget what a change makes untrue, such as that a vector holds some item. A
//! single call cannot show that, since nothing is known before it.

use fastrand::Rng;

use super::Call;

const CHANGES: usize = 3;

struct Subject {
    /// Expressions for the value `v`.
    starts: &'static [&'static str],
    /// Statements that seldom panic.
    changes: &'static [&'static str],
    /// Each gives a number.
    looks: &'static [&'static str],
}

const SUBJECTS: &[Subject] = &[
    Subject {
        starts: &["t.to_vec()", "vec![m, n, 1]", "vec![m; i]"],
        changes: &[
            "v.push(m)",
            "v.pop()",
            "v.insert(0, 1)",
            "v.truncate(i)",
            "v.resize(j, 1)",
            "v.reverse()",
            "v.dedup()",
            "v.retain(|it| *it != 1)",
            "v.extend_from_slice(u)",
            "v.drain(..i.min(v.len()))",
            "v.split_off(j.min(v.len()))",
            "if i < v.len() { v[i] = n }",
            "if i < v.len() { v.swap(0, i) }",
            "if let Some(it) = v.first_mut() { *it ^= 1 }",
            "if let Some(it) = v.iter_mut().next_back() { *it = 1 }",
            "if let Some((_, [it, ..])) = v.split_first_mut() { *it = 0 }",
            "if let Some(it) = v.get_mut(i..) { it.fill(1) }",
            "mem::swap(&mut v, &mut u.to_vec())",
        ],
        looks: &[
            "v.len()",
            "v.contains(&1)",
            "v.contains(&m)",
            "v.first().map_or(7, |it| *it)",
            "v.last().map_or(7, |it| *it)",
            "v.get(i).map_or(7, |it| *it)",
            "v.get(1..).is_some_and(|it| it.contains(&1))",
            "v.iter().position(|it| *it == 1).unwrap_or(7)",
        ],
    },
    Subject {
        starts: &["deque(t)", "VecDeque::from([m, n, 1])"],
        changes: &[
            "v.push_front(1)",
            "v.push_back(m)",
            "v.pop_front()",
            "v.remove(i)",
            "v.swap_remove_front(j)",
            "v.drain(i.min(v.len())..)",
            "v.make_contiguous().reverse()",
            "v.extend(u)",
            "if let Some(it) = v.back_mut() { *it ^= 1 }",
            "if i < v.len() { v[i] = n }",
        ],
        looks: &[
            "v.len()",
            "v.contains(&1)",
            "v.front().map_or(7, |it| *it)",
            "v.back().map_or(7, |it| *it)",
        ],
    },
    Subject {
        starts: &["s.to_owned()", "String::from(\"aé\")"],
        changes: &[
            "v.push(c)",
            "v.pop()",
            "v.insert_str(0, p)",
            "v.retain(|it| it != 'a')",
            "v.make_ascii_uppercase()",
            "v.truncate(v.floor_char_boundary(i))",
            "v.drain(..v.floor_char_boundary(j))",
            "v = v.replace(\"a\", p)",
            "v = v.trim_start_matches(c).to_owned()",
        ],
        looks: &[
            "v.len()",
            "v.contains(\"a\")",
            "v.starts_with('a')",
            "v.find(c).unwrap_or(99)",
            "v.chars().next().unwrap_or('7')",
            "v.as_bytes().contains(&b'a')",
        ],
    },
    Subject {
        starts: &["BTreeMap::from([(i, m)])", "BTreeMap::<usize, u8>::new()"],
        changes: &[
            "v.insert(i, n)",
            "v.insert(1, m)",
            "v.remove(&j)",
            "v.pop_first()",
            "v.retain(|it, _| *it != 1)",
            "v.entry(j).or_default()",
            "if let Some(it) = v.get_mut(&i) { *it ^= 1 }",
            "if let Some(it) = v.values_mut().next() { *it ^= 1 }",
        ],
        looks: &[
            "v.len()",
            "v.contains_key(&1)",
            "v.get(&i).map_or(7, |it| *it)",
            "v.first_key_value().map_or(7, |it| *it.0)",
        ],
    },
    Subject {
        starts: &["Cursor::new(t)", "Cursor::new(t.to_vec())"],
        changes: &[
            "v.read(&mut [0; 2])",
            "v.read_exact(&mut [0; 2])",
            "v.read_until(1, &mut Vec::new())",
            "v.consume(i)",
            "v.set_position(j as u64)",
            "v.seek(SeekFrom::Current(a as i64))",
            "v.seek_relative(-1)",
            "v.rewind()",
            "*v.get_mut() = u.into()",
        ],
        looks: &[
            "v.position()",
            "v.get_ref().len()",
            "v.fill_buf().map_or(7, |it| it.len())",
            "v.read(&mut [0]).unwrap_or(7)",
        ],
    },
    Subject {
        starts: &[
            "t.iter().copied()",
            "t.to_vec().into_iter().rev()",
            "s.bytes().peekable()",
            "(m % 8..n % 8)",
            "(m % 8..=n % 8)",
            "(m..=n).rev().take(i)",
            "(m..n).skip(i).step_by(j + 1)",
            "t.iter().zip(u).map(|it| it.0 ^ it.1)",
        ],
        changes: STEPS,
        looks: &[
            "v.len()",
            "v.next().unwrap_or(7)",
            "v.next_back().unwrap_or(7)",
            "v.clone().count()",
        ],
    },
    Subject {
        starts: &[
            "t.iter().enumerate()",
            "t.iter().rev().enumerate().peekable()",
            "t.iter().skip(j).enumerate().rev()",
            "(m..n).enumerate().take(i)",
            "(m..=n).step_by(j + 1).enumerate()",
            "s.char_indices()",
        ],
        changes: STEPS,
        looks: &[
            "v.next().map_or(7, |it| it.0)",
            "v.next_back().map_or(7, |it| it.0)",
            "v.clone().count()",
        ],
    },
];

/// For any iterator that has two ends.
const STEPS: &[&str] = &[
    "v.next()",
    "v.next_back()",
    "v.nth(i)",
    "v.nth_back(j)",
    "v.find(|_| a > b)",
    "v.rfind(|_| a > b)",
    "v.by_ref().take(i).count()",
    "v.by_ref().take_while(|_| a > b).last()",
    "v.by_ref().rev().step_by(2).next()",
];

pub fn random(rng: &mut Rng) -> Call {
    let subject = &SUBJECTS[rng.usize(..SUBJECTS.len())];
    let mut pick = |options: &[&'static str]| options[rng.usize(..options.len())];
    let (start, look) = (pick(subject.starts), pick(subject.looks));
    let mut results = vec![look];
    for _ in 0..CHANGES {
        results.push(format!("{{ {}; {look} }}", pick(subject.changes)).leak());
    }
    Call { statements: format!("let mut v = {start};").leak(), results: results.leak() }
}
