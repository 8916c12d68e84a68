//! Values, by how they were come by.
//!
//! A place and the value that it had at the start are one term: `nodes[at].next` is both.

use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::home::Field;
use crate::ir::{BinaryOp, Local, TyId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Term(Rc<Node>);

/// The digest comes first, so that terms which differ are told apart at once.
#[derive(Debug, PartialEq, Eq)]
struct Node {
    digest: u64,
    size: usize,
    kind: Kind,
}

impl Hash for Term {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.0.digest)
    }
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    /// A variable of the function at this depth of calls.
    Variable(usize, Local),
    Part(Term, Step),
    /// A pointer of any kind to this place.
    Address(Term),
    Int(i128),
    /// A struct, tuple or enum with its discriminant. `first` is its first field, unless it is a wrapper.
    Made {
        variant: u32,
        tag: i128,
        first: Option<Field>,
        fields: Vec<Term>,
    },
    /// A value with some parts replaced.
    Edited(Term, Vec<(Step, Term)>),
    /// An `Option` or a `Result` with the first term as its discriminant, and the second as its content.
    Maybe(Term, Term),
    Op(Op, Vec<Term>),
    /// Numbered in the order of their making.
    Unknown(usize),
    Moved,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// What a pointer points to.
    Target,
    Field {
        variant: u32,
        index: u32,
        field: Option<Field>,
    },
    /// The item of a sequence or map under this key.
    Item(Term),
    /// What a cell, a lock or an iterator's adaptor holds.
    Inner(Sharing),
}

/// Who else can write to a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Sharing {
    /// Nobody, or only unsafe code.
    Alone,
    Cell,
    Threads,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Op {
    /// The discriminant of an enum, and whether that can only be 0 or 1.
    Tag(bool),
    Len,
    Equal,
    Less,
    Not,
    /// Whether a map has the key, or a weak pointer a target.
    Exists,
    /// The same index or pointer in another form, by the function with this definition. Without an
    /// operand it is a constant, such as `Ix::max()`.
    Convert(u32),
    /// An index less a constant, as an accessor works it out.
    Shift(i128),
    Arithmetic(BinaryOp),
    /// What `Error::source` gives for an error of this type.
    Source(TyId),
}

impl Term {
    pub fn new(kind: Kind) -> Term {
        let mut size = 1usize;
        kind.each_operand(&mut |operand| size = size.saturating_add(operand.size()));
        Term(Rc::new(Node { digest: FxBuildHasher.hash_one(&kind), size, kind }))
    }

    /// An unknown that is never compared, and so needs no number of its own.
    pub fn forgotten() -> Term {
        Term::new(Kind::Unknown(usize::MAX))
    }

    pub fn int(value: i128) -> Term {
        Term::new(Kind::Int(value))
    }

    /// A value of one of the standard library's enums, or a tuple.
    pub fn wrapped(variant: u32, fields: Vec<Term>) -> Term {
        Term::new(Kind::Made { variant, tag: variant.into(), first: None, fields })
    }

    pub fn op(op: Op, operands: impl Into<Vec<Term>>) -> Term {
        let operands = operands.into();
        let kinds: Vec<_> = operands.iter().map(Term::kind).collect();
        match (op, &kinds[..]) {
            (Op::Tag(_), [Kind::Made { tag, .. }]) => Term::int(*tag),
            (Op::Tag(_), [Kind::Maybe(is_some, _)]) => is_some.clone(),
            (Op::Tag(_), [Kind::Edited(base, _)]) => Term::op(op, [base.clone()]),
            (Op::Len, [Kind::Edited(base, edits)])
                if !edits.iter().any(|it| it.0.is_new_item()) =>
            {
                Term::op(op, [base.clone()])
            }
            (Op::Equal, [Kind::Int(a), Kind::Int(b)]) => Term::int((a == b).into()),
            (Op::Less, [Kind::Int(a), Kind::Int(b)]) => Term::int((a < b).into()),
            (Op::Not, [Kind::Int(a)]) => Term::int((*a == 0).into()),
            _ => Term::new(Kind::Op(op, operands)),
        }
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub fn size(&self) -> usize {
        self.0.size
    }

    pub fn address(&self) -> Term {
        match self.kind() {
            Kind::Part(pointer, Step::Target) => pointer.clone(),
            _ => Term::new(Kind::Address(self.clone())),
        }
    }

    /// The place that a pointer points to.
    pub fn target(&self) -> Term {
        match self.kind() {
            Kind::Address(place) => place.clone(),
            _ => self.then(Step::Target),
        }
    }

    /// A place within this one.
    pub fn then(&self, step: Step) -> Term {
        Term::new(Kind::Part(self.clone(), step))
    }

    /// A part of this value. Items whose keys are different terms are taken to be different.
    pub fn part(&self, step: &Step) -> Term {
        match (self.kind(), step) {
            (Kind::Made { variant, fields, .. }, Step::Field { variant: wanted, index, .. }) => {
                let field = fields.get(*index as usize).filter(|_| variant == wanted);
                field.cloned().unwrap_or_else(|| Term::new(Kind::Moved))
            }
            (Kind::Maybe(_, content), Step::Field { .. }) => content.clone(),
            (Kind::Edited(base, edits), _) => edits
                .iter()
                .find(|it| it.0 == *step)
                .map_or_else(|| base.part(step), |it| it.1.clone()),
            _ => self.then(step.clone()),
        }
    }

    /// This value, with another at the end of the steps.
    pub fn with(&self, steps: &[&Step], value: Term) -> Term {
        let Some((&step, rest)) = steps.split_first() else { return value };
        let (base, mut edits) = self.edits();
        edits.retain(|it| it.0 != *step);
        edits.push((step.clone(), self.part(step).with(rest, value)));
        Term::new(Kind::Edited(base.clone(), edits))
    }

    pub fn edits(&self) -> (&Term, Vec<(Step, Term)>) {
        match self.kind() {
            Kind::Edited(base, edits) => (base, edits.clone()),
            _ => (self, Vec::new()),
        }
    }

    /// The variable or pointer's target in which a place lies, and the steps from there.
    pub fn split(&self) -> (&Term, Vec<&Step>) {
        match self.kind() {
            Kind::Part(whole, step) if *step != Step::Target => {
                let (root, mut steps) = whole.split();
                steps.push(step);
                (root, steps)
            }
            _ => (self, Vec::new()),
        }
    }

    /// This term, and those that it is a part of or was reached from, innermost first.
    pub fn wholes(&self) -> impl Iterator<Item = &Term> {
        std::iter::successors(Some(self), |term| match term.kind() {
            Kind::Part(whole, _) => Some(whole),
            _ => None,
        })
    }

    /// The steps that lead to this term, last first.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.wholes().filter_map(|term| match term.kind() {
            Kind::Part(_, step) => Some(step),
            _ => None,
        })
    }

    pub fn lies_in(&self, whole: &Term) -> bool {
        self.wholes().any(|it| it == whole)
    }

    /// Whether a place is a variable or a field of one, which nothing else can name.
    pub fn is_private(&self) -> bool {
        self.steps().all(|step| matches!(step, Step::Field { .. }))
    }

    /// The innermost field in which a place lies.
    pub fn field(&self) -> Option<Field> {
        self.steps().find_map(Step::field)
    }

    pub fn sharing(&self) -> Sharing {
        let sharing = |step: &Step| if let Step::Inner(it) = step { *it } else { Sharing::Alone };
        self.steps().map(sharing).max().unwrap_or(Sharing::Alone)
    }

    /// The index or pointer that this is another form of.
    pub fn bare(&self) -> &Term {
        match self.kind() {
            Kind::Op(Op::Convert(_), operands) | Kind::Made { fields: operands, .. } => {
                let is_data = |it: &&Term| !matches!(it.kind(), Kind::Made { fields, first: None, .. } if fields.is_empty());
                match operands.iter().filter(is_data).collect::<Vec<_>>()[..] {
                    [operand] => operand.bare(),
                    _ => self,
                }
            }
            _ => self,
        }
    }

    /// The index that an accessor was given, if it made this key of it.
    pub fn unshifted(&self) -> &Term {
        match self.bare().kind() {
            Kind::Op(Op::Shift(_), of) if !matches!(of[0].kind(), Kind::Op(Op::Len, _)) => &of[0],
            _ => self,
        }
    }

    /// Whether the two are one index or pointer, but for wrappers.
    pub fn is_like(&self, other: &Term) -> bool {
        self.unwrapped() == other.unwrapped()
    }

    fn unwrapped(&self) -> &Term {
        match self.bare().kind() {
            Kind::Part(whole, Step::Field { field: None, variant: 0, index: 0 }) => {
                whole.unwrapped()
            }
            Kind::Part(whole, Step::Field { field: None, variant: 1, .. }) => whole.unwrapped(),
            _ => self.bare(),
        }
    }

    pub fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        self.kind().each_operand(&mut |operand| operand.visit(visit));
    }

    pub fn has_unknown(&self) -> bool {
        let mut found = false;
        self.visit(&mut |term| found |= matches!(term.kind(), Kind::Unknown(_) | Kind::Moved));
        found
    }
}

impl Kind {
    fn each_operand<'a>(&'a self, visit: &mut dyn FnMut(&'a Term)) {
        match self {
            Kind::Part(a, Step::Item(b)) | Kind::Maybe(a, b) => [a, b].into_iter().for_each(visit),
            Kind::Part(a, _) | Kind::Address(a) => visit(a),
            Kind::Made { fields: all, .. } | Kind::Op(_, all) => all.iter().for_each(visit),
            Kind::Edited(base, edits) => {
                visit(base);
                for (step, value) in edits {
                    step.key().into_iter().chain([value]).for_each(&mut *visit);
                }
            }
            Kind::Variable(..) | Kind::Int(_) | Kind::Unknown(_) | Kind::Moved => {}
        }
    }
}

impl Step {
    pub const SOME: Step = Step::Field { variant: 1, index: 0, field: None };

    pub fn field(&self) -> Option<Field> {
        if let Step::Field { field, .. } = self { *field } else { None }
    }

    pub fn key(&self) -> Option<&Term> {
        if let Step::Item(key) = self { Some(key) } else { None }
    }

    /// Whether it leads to an item that was pushed.
    pub fn is_new_item(&self) -> bool {
        self.key().is_some_and(|key| matches!(key.kind(), Kind::Op(Op::Len, _)))
    }
}
