//! Goes through the functions that store links, to see what they test first and what they link.

use super::home::{Field, Home};
use super::hop::Hop;
use super::path::{Path, Test, Write};
use super::term::{Kind, Op, Step, Term};
use super::unknowns::Unknowns;
use super::walker::{Frame, Walker};
use crate::flow::Code;
use crate::ir::{FnId, Local};
use crate::limits::links as limits;
use crate::memory::Types;

/// The paths through a function.
pub(super) struct Storer<'a, 'p> {
    types: &'a Types<'p>,
    paths: Vec<Path>,
    unknowns: Unknowns,
}

/// One value that a path puts in a field.
struct Stored<'a> {
    value: Term,
    write: &'a Write,
    is_new: bool,
}

impl<'a, 'p> Storer<'a, 'p> {
    pub fn new(code: &'a Code<'p>, function: FnId) -> Option<Self> {
        let (mut walker, frame) =
            (Walker::new(code), Frame { flow: code.flow(function)?, depth: 0 });
        walker.steps_left = limits::STORER_STEPS;
        let mut paths = walker.through(&frame, Path::default())?;
        for path in &mut paths {
            let result = path.read(&frame.variable(Local(0)));
            path.write(&walker.unknowns.fresh().target(), result, None);
        }
        Some(Storer { types: &code.types, paths, unknowns: walker.unknowns })
    }

    /// Whether it stores in the field, and only values that are the crate's own or are checked.
    pub fn checks(&self, field: Field, link: Field, is_pointer: bool) -> bool {
        let is_checked = |path: &Path, stored: &Stored| {
            leaves(&stored.value).into_iter().all(|value| {
                self.is_own(value, link, limits::ROUNDS)
                    || (stored.is_new
                        && value.bare().field().is_some_and(|it| it.users(self.types).is_some()))
                    || (stored.is_new
                        && (is_pointer
                            || stored.write.tests.iter().any(|it| is_in_bounds(it, value))))
                    || stored.write.tests.iter().any(|test| is_none(test, value))
                    || inspects(path, stored, value, link)
            })
        };
        let all = Vec::from_iter(
            self.paths
                .iter()
                .flat_map(|path| stored(path, field).into_iter().map(move |it| (path, it))),
        );
        !all.is_empty() && all.iter().all(|(path, stored)| is_checked(path, stored))
    }

    /// Whether a value is a constant or a length, or was read from a private field.
    fn is_own(&self, value: &Term, link: Field, depth: usize) -> bool {
        match value.bare().kind() {
            Kind::Int(_) | Kind::Op(Op::Len, _) => true,
            Kind::Op(Op::Convert(_), operands) => operands.is_empty(),
            Kind::Op(Op::Shift(_) | Op::Arithmetic(_), operands) => {
                operands.iter().all(|it| matches!(it.kind(), Kind::Int(_) | Kind::Op(Op::Len, _)))
            }
            // Where a walk along the link comes to is a node that it has looked at.
            &Kind::Unknown(unknown) if depth > 0 => {
                self.unknowns.values_of(unknown).iter().skip(1).any(|it| {
                    it.bare().field() == Some(link)
                        || (matches!(it.kind(), Kind::Unknown(_))
                            && self.is_own(it, link, depth - 1))
                })
            }
            _ => value.bare().field().is_some_and(|field| {
                // Whoever picks the key picks the index that a table gives.
                let mut keys = value
                    .bare()
                    .steps()
                    .take_while(|it| it.field().is_none())
                    .filter_map(Step::key);
                field.users(self.types).is_some()
                    && (field == link || keys.all(|key| self.is_own(key, link, depth)))
            }),
        }
    }

    /// Whether some path makes a node its own successor.
    pub fn links_to_itself(&self, home: Home) -> bool {
        let is_own_key = |place: &Term, value: &Term| {
            !matches!(value.bare().kind(), Kind::Int(_))
                && Hop::readings(place).any(|it| it.key.is_like(value))
        };
        self.paths.iter().any(|path| match home {
            Home::Field(link) => {
                stored(path, link).iter().any(|it| is_own_key(&it.write.place, &it.value))
            }
            Home::Variable(..) => path.writes.iter().any(|it| is_own_key(&it.place, &it.value)),
        })
    }

    /// Whether some path puts a node after another, and gives it the link that the other had. A list
    /// that has a node linked to itself, and grows in this way, is a ring.
    pub fn splices(&self, link: Field) -> bool {
        self.paths.iter().any(|path| {
            let all = stored(path, link);
            let is_moved_from = |a: &Stored, b: &Stored| {
                a.write.place != b.write.place && b.value.bare().lies_in(&a.write.place)
            };
            all.iter().any(|a| all.iter().any(|b| is_moved_from(a, b)))
        })
    }

    /// Whether some path copies the link of a node that one argument selects to the node of another.
    pub fn copies_between_arguments(&self, link: Field) -> bool {
        let argument = |place: &Term| {
            let key = Hop::readings(place).find(|it| it.collection.is_some())?.key;
            let (root, _) = key.bare().split();
            matches!(root.kind(), Kind::Variable(..)).then(|| root.clone())
        };
        self.paths.iter().flat_map(|path| stored(path, link)).any(|it| {
            let from = argument(it.value.bare()).filter(|_| it.value.bare().field() == Some(link));
            from.zip(argument(&it.write.place)).is_some_and(|(from, to)| from != to)
        })
    }

    /// Whether some path sets both links, one of them in a node that was there. So does a list
    /// with `next` and `prev`, or a tree with `child` and `parent`.
    pub fn sets_both(&self, a: Field, b: Field) -> bool {
        self.paths.iter().any(|path| {
            let [a, b] = [a, b].map(|link| {
                let is_node = |value: &&Term| !matches!(value.bare().kind(), Kind::Int(_));
                let all = stored(path, link)
                    .into_iter()
                    .filter(|it| leaves(&it.value).iter().any(is_node));
                all.map(|it| it.is_new).reduce(|a, b| a && b)
            });
            a.zip(b).is_some_and(|(a, b)| !(a && b))
        })
    }
}

fn stored(path: &Path, field: Field) -> Vec<Stored<'_>> {
    let mut all = Vec::new();
    for write in &path.writes {
        let (root, steps) = write.place.split();
        let is_allocated = write.ty.is_none() && steps.is_empty() && root.has_unknown();
        let is_new = is_allocated || steps.last().is_some_and(|step| step.is_new_item());
        let mut add = |value: &Term| all.push(Stored { value: value.clone(), write, is_new });
        if write.place.field() == Some(field) {
            add(&write.value);
        } else {
            each_in(&write.value, field, &mut add);
        }
    }
    all
}

/// Visits what a value that was put together holds in the field.
fn each_in(value: &Term, field: Field, visit: &mut impl FnMut(&Term)) {
    match value.kind() {
        Kind::Made { first, fields, .. } => {
            for (value, index) in fields.iter().zip(0..) {
                let is_it = first.is_some_and(|first| Field { index, ..first } == field);
                if is_it { visit(value) } else { each_in(value, field, visit) }
            }
        }
        Kind::Edited(base, edits) => {
            each_in(base, field, visit);
            for (step, value) in edits {
                if step.field() == Some(field) {
                    visit(value)
                } else {
                    each_in(value, field, visit)
                }
            }
        }
        _ => {}
    }
}

/// The parts from which a value was put together.
fn leaves(value: &Term) -> Vec<&Term> {
    match value.kind() {
        Kind::Made { fields, .. } => fields.iter().flat_map(leaves).collect(),
        Kind::Edited(array, items) if *array == Term::forgotten() => {
            items.iter().flat_map(|it| leaves(&it.1)).collect()
        }
        Kind::Maybe(_, content) => leaves(content),
        _ => vec![value],
    }
}

/// Whether the test shows that an index is that of a node which was there at the start. A link from
/// a new node to such a one closes no cycle.
fn is_in_bounds(test: &Test, value: &Term) -> bool {
    let is_old_len = |bound: &Term| matches!(bound.kind(), Kind::Op(Op::Len, of) if !matches!(of[0].kind(), Kind::Edited(..)));
    !test.is_equal
        && matches!(test.subject.kind(), Kind::Op(Op::Less, sides) if sides[0].is_like(value) && is_old_len(&sides[1]))
}

/// Whether the value is an `Option` that the path has found empty.
fn is_none(test: &Test, value: &Term) -> bool {
    test.is_equal
        && test.value == 0
        && matches!(test.subject.kind(), Kind::Op(Op::Tag(true), of) if of[0] == *value)
}

/// Whether the path has looked at the node that the value selects. Its link has to end a chain, or
/// it has to lack a mark that the path then sets, as a queue's "is queued" is.
fn inspects(path: &Path, stored: &Stored, value: &Term, link: Field) -> bool {
    let tests = &stored.write.tests;
    let is_at_value = |place: &Term| Hop::readings(place.bare()).any(|it| it.key.is_like(value));
    let is_link = |place: &Term| place.bare().field() == Some(link) && is_at_value(place);
    let is_mark = |place: &Term| {
        is_at_value(place)
            && path.writes.iter().any(|it| it.place == *place.bare() && !it.value.has_unknown())
    };
    // The end of a chain may be linked to from any node but itself.
    let is_another = tests.iter().any(|test| match test.subject.kind() {
        Kind::Op(Op::Equal, sides) if test.is_equal => {
            let is_here =
                |side: &Term| Hop::readings(&stored.write.place).any(|it| it.key.is_like(side));
            sides.iter().any(|it| it.is_like(value)) && sides.iter().any(is_here)
        }
        _ => false,
    });
    tests.iter().any(|test| match test.subject.kind() {
        Kind::Op(Op::Equal, sides) => {
            !test.is_equal && sides.iter().any(is_link) && sides.iter().any(|it| it.is_like(value))
        }
        Kind::Op(Op::Tag(_), of) if is_link(&of[0]) => is_another && is_none(test, &of[0]),
        Kind::Op(Op::Tag(_), of) => is_mark(&of[0]),
        _ if is_link(&test.subject) => is_another && test.is_equal,
        _ => is_mark(&test.subject),
    })
}
