//! Whether the iterators and readers of a type run out.
//!
//! ```text
//! key.iter().cycle().zip(data)       // Zip<Cycle<Iter>, Iter>: ends, because one side does
//! (0..).filter(p).take(3)            // Take<Filter<RangeFrom>>: `next` may never return
//! ```
//!
//! The answer is read off the type, so a `for` over the standard library's iterators costs no
//! interpretation. An iterator written outside it is proved from its `next`.

use crate::catalogue::Relation;
use crate::ir::{FnId, StdType, TyId, TypeKind};
use crate::links::Home;
use crate::memory::{Overflow, Types};
use crate::std_items::f::{DoubleEndedIterator as Back, Iterator as It};
use crate::std_items::{Std, StdFn, f};

/// Something that a proof has to assume.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    /// The iterators or streams of this type run out.
    Finite(TyId),
    NoOverflow(Overflow),
    /// Every implementation of this method keeps its contract.
    Contract(FnId),
    /// The links that are kept here have no cycle.
    Acyclic(Home),
    /// Every error has a first cause.
    Causes,
}

/// `None` if no assumption would do.
type Needs = Option<Vec<Need>>;

/// What the prover knows of the iterators that are written outside the standard library.
pub(crate) trait OwnIterators {
    /// The order in which this `next` descends, and what that assumes. If it `resumes`, it is also
    /// called again after it has given `None`.
    fn ending(&self, next: FnId, resumes: bool) -> Option<(Relation, Vec<Need>)>;

    /// Whether this `next` never gives `None`.
    fn is_endless(&self, next: FnId) -> bool;
}

#[derive(Clone)]
pub(crate) struct Course {
    /// That it gives finitely many items.
    pub ends: Needs,
    /// That each call of `next` returns, though it may discard items.
    pub answers: Needs,
    pub order: Relation,
    /// Whether an iterator from outside the standard library is involved.
    pub is_own: bool,
}

/// How an iterator is driven, which decides what has to be proved about someone's own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Usage {
    /// Whether it is asked again after a `None`.
    resumes: bool,
    backwards: bool,
    /// Whether `nth` may be called again and again instead of `next`, and whether `find` or its kin may.
    skips: bool,
    searches: bool,
}

impl Usage {
    pub const FOR: Usage =
        Usage { resumes: false, backwards: false, skips: false, searches: false };
    /// Any way, from the front.
    pub const ANY: Usage = Usage { resumes: true, backwards: false, skips: true, searches: true };
}

#[derive(Clone, Copy)]
pub(crate) struct Courses<'a> {
    pub types: &'a Types<'a>,
    pub own: Option<&'a dyn OwnIterators>,
}

/// The modules whose iterators all walk something that is in memory.
const FINITE_MODULES: [Std; 13] = [
    Std::slice,
    Std::str,
    Std::string,
    Std::vec,
    Std::array,
    Std::collections,
    Std::option,
    Std::result,
    Std::char,
    Std::ascii,
    Std::paths,
    Std::env,
    Std::token_stream,
];

impl Course {
    const ENDLESS: Course =
        Course { ends: None, answers: Some(Vec::new()), order: Relation::Supset, is_own: false };

    fn finite(order: Relation) -> Course {
        Course { ends: Some(Vec::new()), order, ..Course::ENDLESS }
    }
}

fn both(a: &Needs, b: &Needs) -> Needs {
    let mut all = a.clone()?;
    let more: Vec<_> = b.as_ref()?.iter().filter(|need| !all.contains(need)).copied().collect();
    all.extend(more);
    Some(all)
}

impl<'a> Courses<'a> {
    /// Takes every iterator from outside the standard library to be endless.
    pub fn of_std(types: &'a Types<'a>) -> Self {
        Courses { types, own: None }
    }

    pub fn course(&self, ty: TyId, usage: Usage) -> Course {
        let shape = self.types.referent(ty);
        // A shared reference to someone's type has an `impl` of its own.
        if self.types.is_behind_shared(ty) && shape.ty.adt().is_some() {
            return Course { is_own: true, ..Course::ENDLESS };
        }
        let ty = shape.id;
        let own = self.types.get(ty);
        match (&own.kind, own.std()) {
            (TypeKind::Generic, _) => self.assumed(ty),
            (TypeKind::Slice(_), _) => Course::finite(Relation::SupInterval),
            (TypeKind::Std(std), _) => self.std_course(ty, std, usage),
            (_, Some(std)) if std.module() == Some(Std::ops) => self.std_course(ty, std, usage),
            (TypeKind::Adt(_), _) => self.own_course(ty, usage),
            _ => Course::ENDLESS,
        }
    }

    /// What it takes for the `Len` of a value of this type to be a measure.
    pub fn len_needs(&self, ty: TyId) -> Needs {
        let shape = self.types.shape(ty);
        match shape.ty.std() {
            _ if self.types.len_range(ty).upper().is_some() => Some(Vec::new()),
            Some(std) if matches!(std.id(), Some(Std::IoLines | Std::IoBytes | Std::IoSplit)) => {
                self.reader(std.args[0]).ends
            }
            _ => self.course(ty, Usage::ANY).ends,
        }
    }

    /// Whether the iterator can be driven from the back, and what is known of the front does not
    /// carry over to that.
    pub fn differs_backwards(&self, ty: TyId) -> bool {
        let forwards = self.course(ty, Usage::ANY);
        self.types.program.method(ty, Back::next_back.path()).is_some()
            && (forwards.is_own
                || forwards.ends != self.course(ty, Usage { backwards: true, ..Usage::ANY }).ends)
    }

    fn assumed(&self, ty: TyId) -> Course {
        Course { ends: Some(vec![Need::Finite(ty)]), ..Course::ENDLESS }
    }

    fn own_course(&self, ty: TyId, usage: Usage) -> Course {
        let (step, skip, fold, searches): (_, _, _, &[StdFn]) = match usage.backwards {
            false => (
                It::next,
                It::nth,
                It::try_fold,
                &[It::find, It::find_map, It::position, It::any, It::all],
            ),
            true => (Back::next_back, Back::nth_back, Back::try_rfold, &[Back::rfind]),
        };
        let is_own = |method: &StdFn| self.types.program.overrides(ty, method.path());
        let takes_shortcut = (usage.skips && [skip, fold].iter().any(is_own))
            || (usage.searches && searches.iter().chain([&fold]).any(is_own));
        let step = self.types.program.method(ty, step.path()).filter(|_| !takes_shortcut);
        match step.zip(self.own).and_then(|(step, own)| own.ending(step, usage.resumes)) {
            Some((order, assumptions)) => {
                Course { ends: Some(assumptions), order, is_own: true, ..Course::ENDLESS }
            }
            None => Course { is_own: true, ..Course::ENDLESS },
        }
    }

    fn std_course(&self, ty: TyId, std: &StdType, usage: Usage) -> Course {
        use Relation::*;
        let is_in = |modules: &[Std]| std.module().is_some_and(|it| modules.contains(&it));
        match std.id() {
            Some(Std::Range | Std::RangeInclusive)
                if self.types.get(std.args[0]).kind != TypeKind::Generic =>
            {
                Course::finite(if usage.backwards { Successor } else { Predecessor })
            }
            _ if is_in(&[Std::slice, Std::str, Std::string, Std::array]) => {
                Course::finite(SupInterval)
            }
            Some(Std::Ancestors) => Course::finite(Child),
            Some(Std::Once | Std::OnceWith | Std::Empty | Std::RepeatN) => {
                Course::finite(Successor)
            }
            // Someone's `AsRef` can show more bytes each time.
            Some(Std::Cursor) if !self.types.is_plain(ty) => self.assumed(ty),
            Some(Std::Cursor | Std::IoEmpty) => Course::finite(SupInterval),
            Some(Std::File | Std::ReadDir | Std::TcpStream | Std::UnixStream) => self.assumed(ty),
            _ if is_in(&[Std::process]) => self.assumed(ty),
            Some(Std::BufReader | Std::BufWriter | Std::LineWriter | Std::IoTake) => {
                self.reader(std.args[0])
            }
            Some(Std::Stdout | Std::StdoutLock | Std::Stderr | Std::StderrLock) => self.assumed(ty),
            Some(Std::IoChain) => {
                let ends = both(&self.reader(std.args[0]).ends, &self.reader(std.args[1]).ends);
                Course { ends, ..Course::ENDLESS }
            }
            // A reader that can fail may do so for ever, and each failure is an item.
            Some(Std::IoLines | Std::IoBytes | Std::IoSplit) => match self.reader(std.args[0]) {
                reader if reader.ends.as_ref().is_some_and(Vec::is_empty) => reader,
                _ => Course::ENDLESS,
            },
            Some(Std::DecodeUtf16) => self.course(std.args[0], Usage { resumes: true, ..usage }),
            Some(id) if is_in(&[Std::iter]) && !std.args.is_empty() => {
                self.adaptor(id, &std.args, usage)
            }
            _ if is_in(&FINITE_MODULES) => Course::finite(Supset),
            _ => Course::ENDLESS,
        }
    }

    fn reader(&self, ty: TyId) -> Course {
        match self.types.referent(ty).ty.kind {
            TypeKind::Adt(_) => Course::ENDLESS,
            _ => self.course(ty, Usage::ANY),
        }
    }

    fn adaptor(&self, id: Std, args: &[TyId], usage: Usage) -> Course {
        use Relation::*;

        let inner = match id {
            Std::Map
            | Std::Inspect
            | Std::Enumerate
            | Std::Cloned
            | Std::Copied
            | Std::Fuse
            | Std::Peekable
            | Std::TakeWhile
            | Std::Scan
            | Std::MapWhile
            | Std::Take
            | Std::Zip
            | Std::Flatten
            | Std::FlatMap
            | Std::Chain
            | Std::Cycle => usage,
            // It calls `nth` once, and the iterator ends from whichever state that leaves.
            Std::Skip if !usage.backwards => usage,
            Std::Skip | Std::StepBy => Usage { skips: true, ..usage },
            Std::Filter | Std::FilterMap | Std::SkipWhile => Usage { searches: true, ..usage },
            Std::Rev => Usage { backwards: !usage.backwards, ..usage },
            _ => return Course::ENDLESS,
        };
        // From the back, these first line up their ends: with `nth_back`, or with a loop of
        // `next_back` that trusts `len` and takes no notice of `None`.
        let inner = Usage {
            resumes: inner.resumes || (usage.backwards && id == Std::Zip),
            skips: inner.skips || (usage.backwards && matches!(id, Std::Take | Std::Zip)),
            ..inner
        };
        let first = self.course(args[0], inner);
        let second = match id {
            Std::Zip | Std::Chain => Some(self.course(args[1], inner)),
            Std::Flatten | Std::FlatMap => {
                let nested = if id == Std::FlatMap {
                    Some(args[1])
                } else {
                    self.types.program.associated_type(args[0], It::Item.path())
                };
                let nested = nested.and_then(|ty| {
                    self.types.program.associated_type(ty, f::IntoIterator::IntoIter.path())
                });
                Some(nested.map_or(Course { answers: None, ..Course::ENDLESS }, |ty| {
                    self.course(ty, inner)
                }))
            }
            _ => None,
        };
        let is_own = first.is_own || second.as_ref().is_some_and(|second| second.is_own);
        let (ends, answers, order) = match (id, second) {
            (Std::Filter | Std::FilterMap | Std::SkipWhile, _) => {
                (first.ends.clone(), first.ends, first.order)
            }
            (Std::Skip | Std::StepBy, _) => {
                let order = match first.order {
                    Predecessor => IntLesser,
                    Successor => IntGreater,
                    order => order,
                };
                (first.ends, first.answers, order)
            }
            (Std::Cycle, _) => (None, first.answers, first.order),
            // From the back, its searches trust `len` and never lower the count.
            (Std::Take, _)
                if !usage.backwards
                    && first.ends.as_ref().is_none_or(|needs| !needs.is_empty()) =>
            {
                (first.answers.clone(), first.answers, Successor)
            }
            (Std::MapWhile, _) if self.stops_at_error(args) => {
                let reader = self.len_needs(args[0]);
                (reader.clone(), reader, Supset)
            }
            (Std::Zip, Some(second)) => {
                let answers = both(&first.answers, &second.answers);
                let count = |course: &Course| course.ends.as_ref().map_or(usize::MAX, Vec::len);
                let shorter = if count(&first) <= count(&second) { first } else { second };
                (both(&shorter.ends, &answers), answers, shorter.order)
            }
            (Std::Chain, Some(second)) => {
                let order = if first.order == second.order { first.order } else { IntSum };
                (both(&first.ends, &second.ends), both(&first.answers, &second.answers), order)
            }
            (_, Some(nested)) => {
                (both(&first.ends, &nested.ends), both(&first.ends, &nested.answers), Lex)
            }
            (_, None) => (first.ends, first.answers, first.order),
        };
        Course { ends, answers, order, is_own }
    }

    /// Whether this is `reader.lines().map_while(Result::ok)`, or the like.
    fn stops_at_error(&self, args: &[TyId]) -> bool {
        let is_reading = self.types.get(args[0]).std_module() == Some(Std::io);
        let Some(TypeKind::Function(function)) =
            args.get(1).map(|&ty| self.types.get(ty).kind.clone())
        else {
            return false;
        };
        is_reading && self.types.program.function(function).std_id() == Some(f::Result::ok)
    }
}
