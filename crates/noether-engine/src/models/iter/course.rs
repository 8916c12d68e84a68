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
use crate::memory::{Overflow, Types};

/// Something that a proof has to assume.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    /// The iterators or streams of this type run out.
    Finite(TyId),
    NoOverflow(Overflow),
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
const FINITE_MODULES: [&str; 13] = [
    "slice",
    "str",
    "string",
    "vec",
    "array",
    "collections",
    "option",
    "result",
    "char",
    "ascii",
    "path",
    "env",
    "token_stream",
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
            (_, Some(std)) if std.path.starts_with("ops::") => self.std_course(ty, std, usage),
            (TypeKind::Adt(_), _) => self.own_course(ty, usage),
            _ => Course::ENDLESS,
        }
    }

    /// What it takes for the `Len` of a value of this type to be a measure.
    pub fn len_needs(&self, ty: TyId) -> Needs {
        let shape = self.types.shape(ty);
        match shape.ty.std() {
            _ if self.types.len_range(ty).upper().is_some() => Some(Vec::new()),
            Some(std) if matches!(&*std.path, "io::Lines" | "io::Bytes" | "io::Split") => {
                self.reader(std.args[0]).ends
            }
            _ => self.course(ty, Usage::ANY).ends,
        }
    }

    /// Whether the iterator can be driven from the back, and what is known of the front does not
    /// carry over to that.
    pub fn differs_backwards(&self, ty: TyId) -> bool {
        let forwards = self.course(ty, Usage::ANY);
        self.types.program.method(ty, "iter::DoubleEndedIterator::next_back").is_some()
            && (forwards.is_own
                || forwards.ends != self.course(ty, Usage { backwards: true, ..Usage::ANY }).ends)
    }

    fn assumed(&self, ty: TyId) -> Course {
        Course { ends: Some(vec![Need::Finite(ty)]), ..Course::ENDLESS }
    }

    fn own_course(&self, ty: TyId, usage: Usage) -> Course {
        let (owner, step, skip, fold, searches) = match usage.backwards {
            false => (
                "Iterator",
                "next",
                "nth",
                "try_fold",
                &["find", "find_map", "position", "any", "all"][..],
            ),
            true => ("DoubleEndedIterator", "next_back", "nth_back", "try_rfold", &["rfind"][..]),
        };
        let path = |method| format!("iter::{owner}::{method}");
        let is_own = |&method: &&'static str| self.types.program.overrides(ty, &path(method));
        let takes_shortcut = (usage.skips && [skip, fold].iter().any(is_own))
            || (usage.searches && searches.iter().chain([&fold]).any(is_own));
        let step = self.types.program.method(ty, &path(step)).filter(|_| !takes_shortcut);
        match step.zip(self.own).and_then(|(step, own)| own.ending(step, usage.resumes)) {
            Some((order, assumptions)) => {
                Course { ends: Some(assumptions), order, is_own: true, ..Course::ENDLESS }
            }
            None => Course { is_own: true, ..Course::ENDLESS },
        }
    }

    fn std_course(&self, ty: TyId, std: &StdType, usage: Usage) -> Course {
        use Relation::*;
        let (module, name) = std.path.split_once("::").unwrap_or_default();
        match (module, name) {
            ("ops", "Range" | "RangeInclusive")
                if self.types.get(std.args[0]).kind != TypeKind::Generic =>
            {
                Course::finite(if usage.backwards { Successor } else { Predecessor })
            }
            ("slice" | "str" | "string" | "array", _) => Course::finite(SupInterval),
            ("path", "Ancestors") => Course::finite(Child),
            ("iter", "Once" | "OnceWith" | "Empty" | "RepeatN") => Course::finite(Successor),
            // Someone's `AsRef` can show more bytes each time.
            ("io", "Cursor") if !self.types.is_plain(ty) => self.assumed(ty),
            ("io", "Cursor" | "Empty") => Course::finite(SupInterval),
            ("fs", "File" | "ReadDir")
            | ("net", "TcpStream")
            | ("os", "UnixStream")
            | ("process", _) => self.assumed(ty),
            ("io", "BufReader" | "BufWriter" | "LineWriter" | "Take") => self.reader(std.args[0]),
            ("io", "Stdout" | "StdoutLock" | "Stderr" | "StderrLock") => self.assumed(ty),
            ("io", "Chain") => {
                let ends = both(&self.reader(std.args[0]).ends, &self.reader(std.args[1]).ends);
                Course { ends, ..Course::ENDLESS }
            }
            // A reader that can fail may do so for ever, and each failure is an item.
            ("io", "Lines" | "Bytes" | "Split") => match self.reader(std.args[0]) {
                reader if reader.ends.as_ref().is_some_and(Vec::is_empty) => reader,
                _ => Course::ENDLESS,
            },
            ("char", "DecodeUtf16") => self.course(std.args[0], Usage { resumes: true, ..usage }),
            ("iter", _) if !std.args.is_empty() => self.adaptor(name, &std.args, usage),
            _ if FINITE_MODULES.contains(&module) => Course::finite(Supset),
            _ => Course::ENDLESS,
        }
    }

    fn reader(&self, ty: TyId) -> Course {
        match self.types.referent(ty).ty.kind {
            TypeKind::Adt(_) => Course::ENDLESS,
            _ => self.course(ty, Usage::ANY),
        }
    }

    fn adaptor(&self, name: &str, args: &[TyId], usage: Usage) -> Course {
        use Relation::*;

        let inner = match name {
            "Map" | "Inspect" | "Enumerate" | "Cloned" | "Copied" | "Fuse" | "Peekable"
            | "TakeWhile" | "Scan" | "MapWhile" | "Take" | "Zip" | "Flatten" | "FlatMap"
            | "Chain" | "Cycle" => usage,
            // It calls `nth` once, and the iterator ends from whichever state that leaves.
            "Skip" if !usage.backwards => usage,
            "Skip" | "StepBy" => Usage { skips: true, ..usage },
            "Filter" | "FilterMap" | "SkipWhile" => Usage { searches: true, ..usage },
            "Rev" => Usage { backwards: !usage.backwards, ..usage },
            _ => return Course::ENDLESS,
        };
        // From the back, these first line up their ends: with `nth_back`, or with a loop of
        // `next_back` that trusts `len` and takes no notice of `None`.
        let inner = Usage {
            resumes: inner.resumes || (usage.backwards && name == "Zip"),
            skips: inner.skips || (usage.backwards && matches!(name, "Take" | "Zip")),
            ..inner
        };
        let first = self.course(args[0], inner);
        let second = match name {
            "Zip" | "Chain" => Some(self.course(args[1], inner)),
            "Flatten" | "FlatMap" => {
                let nested = if name == "FlatMap" {
                    Some(args[1])
                } else {
                    self.types.program.associated_type(args[0], "iter::Iterator::Item")
                };
                let nested = nested.and_then(|ty| {
                    self.types.program.associated_type(ty, "iter::IntoIterator::IntoIter")
                });
                Some(nested.map_or(Course { answers: None, ..Course::ENDLESS }, |ty| {
                    self.course(ty, inner)
                }))
            }
            _ => None,
        };
        let is_own = first.is_own || second.as_ref().is_some_and(|second| second.is_own);
        let (ends, answers, order) = match (name, second) {
            ("Filter" | "FilterMap" | "SkipWhile", _) => {
                (first.ends.clone(), first.ends, first.order)
            }
            ("Skip" | "StepBy", _) => {
                let order = match first.order {
                    Predecessor => IntLesser,
                    Successor => IntGreater,
                    order => order,
                };
                (first.ends, first.answers, order)
            }
            ("Cycle", _) => (None, first.answers, first.order),
            // From the back, its searches trust `len` and never lower the count.
            ("Take", _)
                if !usage.backwards
                    && first.ends.as_ref().is_none_or(|needs| !needs.is_empty()) =>
            {
                (first.answers.clone(), first.answers, Successor)
            }
            ("MapWhile", _) if self.stops_at_error(args) => {
                let reader = self.len_needs(args[0]);
                (reader.clone(), reader, Supset)
            }
            ("Zip", Some(second)) => {
                let answers = both(&first.answers, &second.answers);
                let count = |course: &Course| course.ends.as_ref().map_or(usize::MAX, Vec::len);
                let shorter = if count(&first) <= count(&second) { first } else { second };
                (both(&shorter.ends, &answers), answers, shorter.order)
            }
            ("Chain", Some(second)) => {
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
        let is_reading =
            self.types.get(args[0]).std().is_some_and(|std| std.path.starts_with("io::"));
        let Some(TypeKind::Function(function)) =
            args.get(1).map(|&ty| self.types.get(ty).kind.clone())
        else {
            return false;
        };
        is_reading
            && self
                .types
                .program
                .function(function)
                .std
                .as_ref()
                .is_some_and(|std| std.path == "result::Result::ok")
    }
}
