//! Which lint each finding raises, and every sentence that the driver adds to the engine's.

use cargo_noether::report::Lint;
use noether_engine::verdict::{
    Assumption, AssumptionKind, Finding, Help, InvalidHint, Label, Lead, Limit, Proof, Stall,
    Verdict, Witness,
};
use rustc_span::Span;

use crate::lower::Flaw;

pub const NOT_LOWERED: &str = "its function uses a construct that the analysis cannot read";

pub const VARIES_WITH_PROFILE: &str =
    "a `#[cfg]` gives its function different code in debug and release builds";

/// A counter this wide does not wrap in any program's lifetime.
const AMPLE_BITS: u8 = 64;

#[derive(Default)]
pub struct Message {
    pub headline: String,
    /// Goes under the primary span.
    pub label: Option<String>,
    pub path: Vec<Label>,
    /// A note that shows another place.
    pub related: Option<(Span, String)>,
    pub notes: Vec<String>,
    pub help: Option<Help>,
}

impl Message {
    fn new(headline: &str) -> Self {
        Message { headline: headline.into(), ..Message::default() }
    }

    fn label(self, label: impl Into<String>) -> Self {
        Message { label: Some(label.into()), ..self }
    }

    fn help(self, text: &str) -> Self {
        Message { help: Some(Help { text: text.into(), edit: None }), ..self }
    }
}

pub fn internal_error(panic: &str) -> String {
    match panic {
        "" => "the analysis of its function failed".into(),
        _ => format!("the analysis of its function {panic}"),
    }
}

/// `None` for a loop that is proved outright.
pub fn verdict(finding: &Finding) -> Option<(Lint, Message)> {
    Some(match &finding.verdict {
        Verdict::Ends(proof) if proof.assumptions.is_empty() => return None,
        Verdict::Ends(proof) => conditional(proof),
        Verdict::External(wait) => (
            Lint::ExternalLoop,
            Message::new("this loop does not end of its own accord").label(wait),
        ),
        Verdict::Stalls(stall) => {
            (Lint::StalledLoop, stalled("this loop has a path that makes no progress", stall))
        }
        Verdict::Unproved(limit, why) => (Lint::UnprovedLoop, unproved(*limit, why, &finding.lead)),
        Verdict::Diverges(witness, stall) => {
            (Lint::DivergingLoop, diverging(witness, stall.as_ref()))
        }
    })
}

fn conditional(proof: &Proof) -> (Lint, Message) {
    let is_mild = |assumption: &Assumption| match assumption.kind {
        AssumptionKind::Finite => true,
        AssumptionKind::Precondition => false,
        AssumptionKind::NoOverflow { bits } => bits >= AMPLE_BITS && !proof.may_overflow_soon,
    };
    let conditions: Vec<_> = proof.assumptions.iter().map(condition).collect();
    let message = Message::new("this loop ends only under an assumption")
        .label(format!("it ends if {}", conditions.join(" and ")));
    if proof.assumptions.iter().all(is_mild) {
        (Lint::OpenEndedLoop, message)
    } else if proof.assumptions.iter().any(|it| it.kind == AssumptionKind::Precondition) {
        (Lint::ConditionalLoop, message.help("`assert!` this before the loop"))
    } else {
        (Lint::ConditionalLoop, message.help("use a checked operation, or a wider type"))
    }
}

/// The assumption as a clause. The engine gives either one, or just the code that it is about.
fn condition(assumption: &Assumption) -> String {
    let text = &assumption.text;
    match assumption.kind {
        _ if text.contains('`') => text.clone(),
        AssumptionKind::Precondition => format!("`{text}`"),
        AssumptionKind::Finite => format!("`{text}` runs out"),
        AssumptionKind::NoOverflow { .. } => format!("`{text}` does not overflow"),
    }
}

fn stalled(headline: &str, stall: &Stall) -> Message {
    let is_said =
        |condition: &&String| stall.path.iter().any(|step| step.text.contains(*condition));
    let condition = stall.condition.iter().filter(|it| !is_said(it));
    Message {
        label: stall.goal.clone(),
        path: stall.path.clone(),
        notes: condition.map(|condition| format!("the path is taken when {condition}")).collect(),
        help: stall.help.clone(),
        ..Message::new(headline)
    }
}

fn unproved(limit: Limit, why: &str, lead: &Lead) -> Message {
    let plain = Message::new("cannot prove that this loop ends").label(why).help(match limit {
        Limit::NoOrder => "if some quantity shrinks, name it with `noether_hints::measure!`",
        Limit::OpaqueCall | Limit::Float => "limit the number of iterations with a counter",
        Limit::Budget => "raise `budget` under `[package.metadata.noether]`, or split the function",
        Limit::Unsupported => "if the loop is known to end, allow the lint with a reason",
        Limit::InternalError => "this is a bug in `cargo noether`; please report it",
    });
    let Lead { path, notes, help, .. } = lead.clone();
    Message { path, notes, help: help.or(plain.help), ..plain }
}

fn diverging(witness: &Witness, stall: Option<&Stall>) -> Message {
    let headline = "this loop can run forever";
    let mut message =
        stall.map_or_else(|| Message::new(headline), |stall| stalled(headline, stall));
    message.notes.push(format!("`{}` {}", witness.call, witness.evidence));
    if witness.release_only {
        message.notes.push(
            "this takes a release build, where overflow wraps and debug checks are off".into(),
        );
    }
    message
}

pub fn broken_call(assumption: &Assumption, header: Span) -> Message {
    Message {
        related: Some((header, format!("the loop ends if {}", condition(assumption)))),
        ..Message::new("this call breaks an assumption of a loop")
    }
}

pub fn invalid_hint(hint: &InvalidHint) -> Message {
    Message {
        path: hint.path.clone(),
        ..Message::new("cannot prove this hint").label(&hint.message)
    }
}

pub fn flawed_hint(flaw: &Flaw) -> Message {
    match flaw {
        Flaw::OutsideLoop => Message::new("this hint is not inside a loop")
            .help("move it to the top of the body of the loop that it describes"),
        Flaw::UnknownOrder(name) => Message::new(&format!("there is no order named `{name}`"))
            .help("`cargo noether orders` lists them"),
        Flaw::NotAnInteger(ty) => Message::new(&format!("a measure cannot have type `{ty}`"))
            .help("use integers, such as a length or an index"),
        Flaw::InnerVariable(name) => {
            Message::new(&format!("this hint uses `{name}`, which is declared inside the loop"))
                .help("use the variables that exist before an iteration starts")
        }
        Flaw::Leaves => {
            Message::new("a hint cannot use `return`, `?`, `break`, `continue` or `.await`")
        }
    }
}
