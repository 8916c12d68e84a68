//! What the engine says about a loop. All text uses the source's names and syntax.

use crate::catalogue::Relation;
use crate::ir::Span;

/// The result for one entry of [`Body::loops`](crate::ir::Body::loops).
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Finding {
    pub verdict: Verdict,
    /// The paper's table, as far as it was proved.
    pub table: Table,
    /// For a loop without a proof, the orders that were tried.
    pub attempts: Vec<Attempt>,
    pub invalid_hints: Vec<InvalidHint>,
    /// Calls in this crate that break an assumption of the loop.
    pub broken_calls: Vec<BrokenCall>,
    /// For [`Verdict::Unproved`], where to look and what to try.
    pub lead: Lead,
    /// What stands in the way of a proof, if that lies outside the loop and can hold up others too.
    pub cause: Option<Cause>,
}

/// The code on which a proof founders. Unlike a [`Stall`], it claims nothing about any run.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Lead {
    pub path: Vec<Label>,
    pub notes: Vec<String>,
    pub help: Option<Help>,
}

/// The one thing whose repair would settle a loop.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Cause {
    /// Equal for the loops that share it. It holds names, and no positions.
    pub key: String,
    /// As a noun phrase: "the progress of `Parser::item`".
    pub text: String,
    /// The keys of the functions through which this one makes its progress. If another loop has one
    /// of them as its cause, that lies deeper.
    pub rests_on: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Verdict {
    /// `proved` if the proof has no assumptions, else `conditional`.
    Ends(Proof),
    /// Every path without progress waits, or the loop is endless on purpose. The text says on what.
    External(String),
    /// `unproved`, with a path on which nothing moves.
    Stalls(Stall),
    /// `unproved` at a limit of the analysis, with a sentence that says which.
    Unproved(Limit, String),
    Diverges(Witness, Option<Stall>),
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Proof {
    pub order: Relation,
    pub measure: String,
    /// INDUCED, PROJECTION, RESTRICT and so on, and the components of a LEX.
    pub constructions: Vec<Relation>,
    pub assumptions: Vec<Assumption>,
    /// Those of the [`Finite`](AssumptionKind::Finite) assumptions that are about more than a
    /// source that runs out, by their text.
    pub premises: Vec<(String, Premise)>,
    /// Whether an operation that is assumed not to overflow can take steps so large that it does
    /// within a few iterations.
    pub may_overflow_soon: bool,
    /// The most iterations that the loop can make, in terms of the values on entry.
    pub bound: Option<String>,
    /// The obligations as SMT-LIB, if [`Options::certificates`](crate::Options) asks for them.
    pub certificate: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Assumption {
    pub kind: AssumptionKind,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum AssumptionKind {
    Finite,
    Precondition,
    NoOverflow { bits: u8 },
}

/// Why something is taken to be finite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Premise {
    /// Every implementation of a method keeps the contract that those in sight keep.
    Contract,
    /// The links that the loop follows have no cycle.
    Acyclic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Limit {
    OpaqueCall,
    Float,
    NoOrder,
    Budget,
    Unsupported,
    InternalError,
}

/// The ingredients of a loop besides its order. Each list is empty where nothing is known.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Table {
    /// Facts that all hold at the head of the loop.
    pub set: Vec<String>,
    pub initialization: Vec<String>,
    /// One entry for each path round the loop.
    pub body: Vec<String>,
    /// One entry for each way out.
    pub exit: Vec<String>,
    /// For each way out, what holds there.
    pub postcondition: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Attempt {
    pub order: Relation,
    pub measure: String,
    /// The path that defeats it.
    pub defeat: String,
}

/// A remark on a stretch of source, which may lie in another function.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Label {
    pub span: Span,
    pub text: String,
}

/// A path on which the best candidate order does not descend.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Stall {
    /// What the loop needs: "`lo..hi` has to shrink on every iteration (SUPINTERVAL)".
    pub goal: Option<String>,
    /// When the path is taken: "`hi == lo + 1`".
    pub condition: Option<String>,
    /// The path, in the order in which it runs.
    pub path: Vec<Label>,
    pub help: Option<Help>,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Help {
    pub text: String,
    /// A replacement for a span, where the edit is clear.
    pub edit: Option<Label>,
}

/// An input that was run on the IR and never left the loop.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Witness {
    /// A short form for messages: `find(&[0], 1)`.
    pub call: String,
    /// Why it never ends: "reaches `lo = 0, hi = 1` twice".
    pub evidence: String,
    /// Whether a debug build would panic on an overflow or a `debug_assert!` instead.
    pub release_only: bool,
    /// Statements that make the call, with paths that start at `crate::`.
    pub code: String,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct InvalidHint {
    pub hint: Span,
    pub message: String,
    /// The path that breaks it.
    pub path: Vec<Label>,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct BrokenCall {
    pub caller: crate::ir::FnId,
    pub call: Span,
    pub assumption: Assumption,
}

impl Cause {
    pub(crate) fn new(key: String, text: String) -> Self {
        Cause { key, text, rests_on: Vec::new() }
    }
}

impl Finding {
    pub fn new(verdict: Verdict) -> Self {
        Finding {
            verdict,
            table: Table::default(),
            attempts: Vec::new(),
            invalid_hints: Vec::new(),
            broken_calls: Vec::new(),
            lead: Lead::default(),
            cause: None,
        }
    }

    /// The finding for a loop that control never reaches, or that never comes back to its head.
    pub fn without_iterations() -> Self {
        Finding::new(Verdict::Ends(Proof::without_iterations()))
    }
}

impl Proof {
    pub(crate) fn without_iterations() -> Self {
        Proof {
            order: Relation::Acyclic,
            measure: "no path repeats the loop".into(),
            constructions: Vec::new(),
            assumptions: Vec::new(),
            premises: Vec::new(),
            may_overflow_soon: false,
            bound: None,
            certificate: None,
        }
    }
}
