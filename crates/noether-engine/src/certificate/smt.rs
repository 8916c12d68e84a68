//! Certificates as SMT-LIB, so that any solver can give a second opinion.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::Certificate;
use crate::logic::Formula;

/// The version of the file's layout.
const FORMAT: u32 = 1;

impl Certificate {
    /// A script with one `check-sat` for each obligation. If the certificate passes
    /// [`check`](Self::check), all of them answer `unsat`.
    pub fn to_smt_lib(&self) -> String {
        let mut out = format!("; noether certificate, format {FORMAT}\n(set-logic QF_LIA)\n");
        let obligations = self.obligations().unwrap_or_else(|fault| {
            write_obligation(&mut out, &fault, &[], &Formula::FALSE);
            Vec::new()
        });
        for (index, obligation) in obligations.iter().enumerate() {
            // A path can have hundreds of facts. Those about other symbols were of no use.
            let hypotheses = self.evidence.get(index).into_iter().flat_map(|evidence| {
                let premises = self.premises(obligation, evidence).flat_map(Formula::conjuncts);
                premises.filter(|it| it.all_vars(|var| evidence.symbols.contains(&var)))
            });
            let hypotheses: Vec<_> = hypotheses.collect();
            write_obligation(&mut out, &obligation.claim, &hypotheses, &obligation.goal);
        }
        out
    }
}

fn write_obligation(out: &mut String, claim: &str, hypotheses: &[&Formula], goal: &Formula) {
    let mut vars = BTreeSet::new();
    for formula in hypotheses.iter().chain([&goal]) {
        formula.each_var(|var| _ = vars.insert(var.0));
    }
    _ = writeln!(out, "\n; {claim}\n(push 1)");
    for var in vars {
        _ = writeln!(out, "(declare-const x{var} Int)");
    }
    for hypothesis in hypotheses {
        _ = writeln!(out, "(assert {})", expression(hypothesis));
    }
    _ = writeln!(out, "(assert (not {})) ; the goal\n(check-sat)\n(pop 1)", expression(goal));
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
