//! One loop: what the tool says about it, what the runs showed, and whether the two agree.

use super::assumptions;
use crate::Loop;

/// One loop of one program.
#[derive(Default)]
pub struct Case {
    /// Within the program, counting from 0.
    pub line: usize,
    pub reported: Option<Loop>,
    pub truth: Truth,
}

/// What the runs showed about one loop. The texts are the values drawn for the arguments.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Truth {
    /// An input on which a state repeats.
    pub repeats: Option<String>,
    /// An input on which the loop was still going when its fuel ran out.
    pub runs_on: Option<String>,
    /// Whether the tool's witness left the loop, or never got there.
    pub witness_refuted: bool,
}

#[derive(Debug, PartialEq)]
pub enum Judgement {
    Fault(String),
    Suspect(String),
    Consistent,
}

impl Case {
    /// The inputs for which a `conditional` loop is said to end, if a run can tell them.
    pub fn condition(&self) -> Option<String> {
        let conditional = self.reported.as_ref().filter(|each| each.verdict == "conditional")?;
        assumptions::condition(&conditional.assumptions).filter(|code| !code.is_empty())
    }

    pub fn judge(&self) -> Judgement {
        use Judgement::*;
        let Some(reported) = &self.reported else { return Fault("not in the report".into()) };
        match (&*reported.verdict, &self.truth, &reported.witness) {
            ("proved", Truth { repeats: Some(input), .. }, _) => {
                Fault(format!("`proved`, but a state repeats on the input {input}"))
            }
            ("proved", Truth { runs_on: Some(input), .. }, _) => {
                Suspect(format!("`proved`, but out of fuel on the input {input}"))
            }
            ("conditional", Truth { repeats: Some(input), .. }, _)
                if self.condition().is_some() =>
            {
                let assumed: Vec<_> = reported.assumptions.iter().map(|each| &each.text).collect();
                Fault(format!("a state repeats on the input {input}, which meets {assumed:?}"))
            }
            ("diverges", Truth { witness_refuted: true, .. }, Some(witness)) => {
                Fault(format!("`diverges`, but not on its witness:\n{}", witness.code))
            }
            ("diverges", _, None) => Fault("`diverges` without a witness".into()),
            ("external", ..) => Fault("`external`, but nothing here waits".into()),
            _ if reported.reason.as_deref() == Some("internal-error") => {
                Fault("the analysis panicked".into())
            }
            _ => Consistent,
        }
    }
}
