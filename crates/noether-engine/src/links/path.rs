//! One way through some code: what it has tested, what it has written, and what memory then holds.

use std::rc::Rc;

use super::term::{Kind, Op, Step, Term};
use crate::ir::{BlockId, TyId};

#[derive(Clone, Default)]
pub(super) struct Path {
    /// The variables and targets that no longer hold what they did at the start.
    pub memory: Vec<(Term, Term)>,
    pub tests: Rc<Vec<Test>>,
    /// All but those to a variable as a whole.
    pub writes: Vec<Rc<Write>>,
    pub unseen: Unseen,
    /// Whether it keeps only the tests of variables' variants, and forgets what it writes elsewhere.
    pub is_wary: bool,
    /// The blocks of the outermost function that it has to pass, and those that it may.
    pub passes: Vec<BlockId>,
    pub may_pass: Vec<BlockId>,
}

/// What the code that was not followed can write to, beyond what it was lent.
#[derive(Clone, Copy, Default)]
pub(super) struct Unseen {
    pub cells: bool,
    pub pointers: bool,
    /// Whether it was given anything but numbers, or states were joined.
    pub anything: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Test {
    pub subject: Term,
    pub value: i128,
    pub is_equal: bool,
}

#[derive(PartialEq, Eq)]
pub(super) struct Write {
    pub place: Term,
    pub value: Term,
    pub ty: Option<TyId>,
    /// Those that came before it.
    pub tests: Rc<Vec<Test>>,
}

impl Test {
    /// A truth is always compared with 0, so that there is one way to say each thing.
    pub fn new(subject: &Term, value: i128, is_equal: bool) -> Test {
        let is_true = (value != 0) == is_equal;
        let test = |value, is_equal| Test { subject: subject.clone(), value, is_equal };
        let Kind::Op(op, operands) = subject.kind() else { return test(value, is_equal) };
        match (op, &operands[..]) {
            (Op::Not, [truth]) => Test::new(truth, 0, is_true),
            (Op::Equal, [a, b]) => match (a.kind(), b.kind()) {
                (_, &Kind::Int(value)) => Test::new(a, value, is_true),
                (&Kind::Int(value), _) => Test::new(b, value, is_true),
                _ => test(0, !is_true),
            },
            (Op::Tag(true) | Op::Less | Op::Exists, _) if value == 0 || value == 1 => {
                test(0, !is_true)
            }
            _ => test(value, is_equal),
        }
    }

    /// Whether it asks which variant a variable, or a field of one, was at the start.
    fn is_of_variable(&self) -> bool {
        matches!(self.subject.kind(), Kind::Op(Op::Tag(_), of)
            if of[0].is_private() && matches!(of[0].split().0.kind(), Kind::Variable(0, _)))
    }

    /// Whether it holds, if the tests that were passed decide that.
    pub fn outcome(&self, passed: &[Test]) -> Option<bool> {
        if let Kind::Int(value) = *self.subject.kind() {
            return Some((value == self.value) == self.is_equal);
        }
        let mut known = passed.iter().filter(|it| it.subject == self.subject);
        let decisive = known.find(|it| it.is_equal || it.value == self.value)?;
        Some((decisive.is_equal && decisive.value == self.value) == self.is_equal)
    }
}

impl Path {
    pub fn read(&self, place: &Term) -> Term {
        let (root, steps) = place.split();
        let slot = self.memory.iter().find(|slot| slot.0 == *root);
        let Some((_, whole)) = slot else { return place.clone() };
        steps.into_iter().fold(whole.clone(), |value, step| value.part(step))
    }

    pub fn write(&mut self, place: &Term, value: Term, ty: Option<TyId>) {
        if !matches!(place.kind(), Kind::Variable(..)) {
            let (place, value, tests) = (place.clone(), value.clone(), self.tests.clone());
            self.writes.push(Rc::new(Write { place, value, ty, tests }));
        }
        let is_forgotten = self.is_wary && !place.is_private();
        self.set(place, if is_forgotten { Term::forgotten() } else { value });
    }

    /// Changes the memory, and does not count as a write.
    pub fn set(&mut self, place: &Term, value: Term) {
        let (root, steps) = place.split();
        match self.memory.iter_mut().find(|slot| slot.0 == *root) {
            Some(slot) => slot.1 = slot.1.with(&steps, value),
            None => self.memory.push((root.clone(), root.with(&steps, value))),
        }
    }

    /// Whether the path can pass the test.
    pub fn assume(&mut self, test: Test) -> bool {
        test.outcome(&self.tests).unwrap_or_else(|| {
            let is_kept = !self.is_wary || test.is_of_variable();
            Rc::make_mut(&mut self.tests).extend(is_kept.then_some(test));
            true
        })
    }

    /// What a term about the start would be if the start were the end of this path.
    pub fn after(&self, term: &Term) -> Term {
        match term.kind() {
            Kind::Variable(..) | Kind::Part(..) if self.is_place(term) => {
                self.read(&self.place_after(term))
            }
            Kind::Part(whole, step) => self.after(whole).part(&self.step_after(step)),
            Kind::Address(place) => self.place_after(place).address(),
            Kind::Op(op, operands) => {
                Term::op(*op, Vec::from_iter(operands.iter().map(|it| self.after(it))))
            }
            &Kind::Made { variant, tag, first, ref fields } => {
                let fields = fields.iter().map(|it| self.after(it)).collect();
                Term::new(Kind::Made { variant, tag, first, fields })
            }
            Kind::Int(_) => term.clone(),
            _ => Term::new(Kind::Moved),
        }
    }

    fn is_place(&self, term: &Term) -> bool {
        matches!(term.split().0.kind(), Kind::Variable(..) | Kind::Part(..))
    }

    fn place_after(&self, place: &Term) -> Term {
        match place.kind() {
            Kind::Part(pointer, Step::Target) => self.after(pointer).target(),
            Kind::Part(whole, step) => self.place_after(whole).then(self.step_after(step)),
            _ => place.clone(),
        }
    }

    fn step_after(&self, step: &Step) -> Step {
        step.key().map_or_else(|| step.clone(), |key| Step::Item(self.after(key)))
    }

    pub fn keeps(&self, term: &Term) -> bool {
        !term.has_unknown() && self.after(term) == *term
    }

    /// The tests of another path, if it comes after this one. `None` if it cannot.
    pub fn followed_by(&self, next: &Path) -> Option<Vec<Test>> {
        let known = next.tests.iter().filter(|test| !test.subject.has_unknown());
        let tests = known.map(|it| Test::new(&self.after(&it.subject), it.value, it.is_equal));
        let tests: Vec<_> = tests.filter(|test| !test.subject.has_unknown()).collect();
        tests.iter().all(|test| test.outcome(&self.tests) != Some(false)).then_some(tests)
    }

    /// Drops the variables that are dead, unless a pointer still leads to them.
    pub fn sweep(&mut self, is_dead: impl Fn(&Term) -> bool) {
        let (mut dead, mut kept): (Vec<_>, Vec<_>) =
            self.memory.drain(..).partition(|slot| is_dead(&slot.0));
        let mut next = 0;
        while let Some((_, value)) = kept.get(next).cloned().filter(|_| !dead.is_empty()) {
            value.visit(&mut |term| {
                if let Kind::Address(place) = term.kind() {
                    kept.extend(dead.extract_if(.., |slot| slot.0 == *place.split().0));
                }
            });
            next += 1;
        }
        self.memory = kept;
    }

    /// In how many variables and targets two paths differ.
    pub fn distance(&self, other: &Path) -> usize {
        let shared = self.memory.iter().filter(|slot| other.memory.contains(slot)).count();
        self.memory.len() + other.memory.len() - 2 * shared
    }

    /// Makes all but the memory stand for another path too.
    pub fn absorb(&mut self, other: &Path) {
        Rc::make_mut(&mut self.tests).retain(|test| other.tests.contains(test));
        self.passes.retain(|block| other.passes.contains(block));
        add_missing(&mut self.writes, &other.writes);
        add_missing(&mut self.may_pass, &other.may_pass);
        self.unseen.cells |= other.unseen.cells;
        self.unseen.pointers |= other.unseen.pointers;
        self.unseen.anything |= other.unseen.anything;
    }
}

pub(super) fn add_missing<T: Clone + PartialEq>(all: &mut Vec<T>, more: &[T]) {
    for item in more {
        if !all.contains(item) {
            all.push(item.clone());
        }
    }
}
