//! Each definition as code, on a small set of states.

use super::finite::Finite;
use crate::catalogue::Relation::{self, *};

pub type Pair = (usize, usize);

/// The parent of each node of a forest with two roots.
const PARENTS: [Option<usize>; 7] = [None, Some(0), Some(0), Some(1), Some(3), None, Some(5)];

pub fn pairs(size: usize) -> Vec<Pair> {
    (0..size).flat_map(|m| (0..size).map(move |n| (m, n))).collect()
}

/// The half-open intervals inside `0..end`, the empty ones too.
pub fn intervals(end: usize) -> Vec<Pair> {
    pairs(end + 1).into_iter().filter(|(a, b)| a <= b).collect()
}

/// Sets are bit masks.
pub fn is_supset(s: usize, t: usize) -> bool {
    s != t && s & t == t
}

/// The lengths of the members of a set of `intervals(2)`.
pub fn lengths(set: usize) -> Vec<usize> {
    let members = intervals(2).into_iter().enumerate().filter(|(bit, _)| set >> bit & 1 == 1);
    members.map(|(_, (a, b))| b - a).collect()
}

pub fn longest(set: usize) -> usize {
    lengths(set).into_iter().max().unwrap_or(0)
}

pub fn greater(size: usize) -> Finite {
    Finite::new(size, |n, next| next < n)
}

pub fn forest() -> Finite {
    Finite::new(PARENTS.len(), |x, next| PARENTS[next] == Some(x))
}

pub fn induced<T: Copy>(states: &[T], r: &Finite, f: impl Fn(T) -> usize) -> Finite {
    Finite::on(states, |x, next| r.leads(f(x), f(next)))
}

pub fn multiset_leads(r: &Finite, items: &[usize], next: &[usize]) -> bool {
    let count = |items: &[usize], x| items.iter().filter(|&&item| item == x).count();
    let went: Vec<_> = (0..r.size()).filter(|&x| count(items, x) > count(next, x)).collect();
    let mut new = (0..r.size()).filter(|&x| count(items, x) < count(next, x));
    !went.is_empty() && new.all(|y| went.iter().any(|&x| r.leads(x, y)))
}

/// An instance of a relation that is not made from others.
pub fn basic(relation: Relation) -> Option<Finite> {
    let on_pairs = |f: fn(Pair) -> usize| Finite::on(&pairs(4), |x, next| f(next) < f(x));
    let on_intervals = |leads: fn(Pair, Pair) -> bool| Finite::on(&intervals(4), leads);
    let is_above =
        |x, node: usize| std::iter::successors(PARENTS[node], |&up| PARENTS[up]).any(|up| up == x);
    let diamond = [(0, 1), (0, 2), (1, 3), (2, 3)];
    Some(match relation {
        Successor => Finite::new(6, |n, next| next + 1 == n),
        IntGreater => greater(6),
        Predecessor => Finite::new(6, |i, next| next == i + 1),
        IntLesser => Finite::new(6, |i, next| next > i),
        IntDiff => on_pairs(|(m, n)| m.abs_diff(n)),
        IntSum => on_pairs(|(m, n)| m + n),
        MaxInt => on_pairs(|(m, n)| m.max(n)),
        MinInt => on_pairs(|(m, n)| m.min(n)),
        SupInterval => on_intervals(|(a, b), (c, d)| a <= c && d <= b && (a, b) != (c, d)),
        Interval => on_intervals(|(a, b), (c, d)| d - c < b - a),
        SubInterval => on_intervals(|(a, b), (c, d)| c <= a && b <= d && (a, b) != (c, d)),
        IntervalReversed => on_intervals(|(a, b), (c, d)| d - c > b - a),
        // Six members, which are also the six `intervals(2)`.
        Supset | IntervalSupset => Finite::new(64, is_supset),
        Subset | IntervalSubset => Finite::new(64, |s, next| is_supset(next, s)),
        IntervalMax => Finite::new(64, |s, next| longest(next) < longest(s)),
        Parent => forest(),
        Ancestor => Finite::new(PARENTS.len(), is_above),
        Child => Finite::new(PARENTS.len(), |x, next| PARENTS[x] == Some(next)),
        Descendant => Finite::new(PARENTS.len(), |x, next| is_above(next, x)),
        Acyclic => Finite::of_steps(4, &diamond),
        AcyclicReversed => Finite::new(4, |x, next| diamond.contains(&(next, x))),
        _ => return None,
    })
}

/// Instances of a construction, made from the given Noetherian relations on `0..3`.
pub fn constructed(construction: Relation, parts: &[Finite]) -> Vec<Finite> {
    let from = |r: &Finite| -> Vec<Finite> {
        match construction {
            Induced => (0..81)
                .map(|digits| induced(&[1, 3, 9, 27], r, |weight| digits / weight % 3))
                .collect(),
            Projection => vec![induced(&pairs(3), r, |x| x.0), induced(&pairs(3), r, |x| x.1)],
            Restrict => (0..8)
                .map(|set| Finite::new(3, |x, next| set >> x & 1 == 1 && r.leads(x, next)))
                .collect(),
            Subrel => Finite::all_noetherian(3).into_iter().filter(|s| s.is_inside(r)).collect(),
            Inverse => vec![r.inverse()],
            Closure => vec![r.closure()],
            Compose => {
                let compatible = parts.iter().filter(|s| r.union(s).is_noetherian());
                compatible.map(|s| r.then(s)).collect()
            }
            Lex => (parts.iter())
                .map(|s| {
                    Finite::on(&pairs(3), |(m, n), (p, q)| r.leads(m, p) || m == p && s.leads(n, q))
                })
                .collect(),
            Multiset => {
                let bag = |n: usize| [vec![0; n % 3], vec![1; n / 3 % 3], vec![2; n / 9]].concat();
                vec![Finite::new(27, |x, next| multiset_leads(r, &bag(x), &bag(next)))]
            }
            _ => panic!("{construction} has no instance"),
        }
    };
    let mut instances: Vec<_> = parts.iter().flat_map(from).collect();
    if construction == Compose {
        // Two composed steps in a row take five states.
        let [r, s] = [[(0, 1), (2, 3)], [(1, 2), (3, 4)]].map(|steps| Finite::of_steps(5, &steps));
        instances.push(r.then(&s));
    }
    instances
}
