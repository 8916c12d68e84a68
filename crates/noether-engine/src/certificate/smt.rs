//! Certificates as SMT-LIB, so that any solver can give a second opinion.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::Certificate;
use crate::logic::Formula;

/// The version of the file's layout.
const FORMAT: u32 = 1;

impl Certificate {
    /// A script with one `check-sat` for each obligation. All of them answer `unsat`.
    pub fn to_smt_lib(&self) -> String {
        let mut out = format!("; noether certificate, format {FORMAT}\n(set-logic QF_LIA)\n");
        for (claim, obligation) in &self.obligations {
            let mut vars = BTreeSet::new();
            for formula in obligation.hypotheses.iter().chain([&obligation.denial]) {
                formula.each_var(|var| _ = vars.insert(var.0));
            }
            _ = writeln!(out, "\n; {}\n(push 1)", claim.replace(['\n', '\r'], " "));
            for var in vars {
                _ = writeln!(out, "(declare-const x{var} Int)");
            }
            for hypothesis in &obligation.hypotheses {
                _ = writeln!(out, "(assert {})", expression(hypothesis));
            }
            let goal = expression(&!&obligation.denial);
            _ = writeln!(out, "(assert (not {goal})) ; the goal\n(check-sat)\n(pop 1)");
        }
        out
    }
}

fn expression(formula: &Formula) -> String {
    let list = |parts: &[Formula]| parts.iter().map(expression).collect::<Vec<_>>().join(" ");
    match formula {
        Formula::Constant(truth) => truth.to_string(),
        Formula::All(parts) => format!("(and {})", list(parts)),
        Formula::Any(parts) => format!("(or {})", list(parts)),
        Formula::Atom(term) => {
            let mut sum = String::new();
            for &(var, k) in &term.terms {
                _ = write!(sum, "(* {} x{}) ", number(k.into()), var.0);
            }
            format!("(>= (+ {sum}{}) 0)", number(term.constant))
        }
    }
}

fn number(value: i128) -> String {
    if value < 0 { format!("(- {})", value.unsigned_abs()) } else { value.to_string() }
}
