//! The engine's findings in the report's format.

use cargo_noether::report::{self, Reason};
use noether_engine::ir::LoopKind;
use noether_engine::verdict::{self, AssumptionKind, Finding, Limit, Premise, Proof, Verdict};
use rustc_span::Span;

use super::Reporter;
use crate::lower::SourceLoop;

impl Reporter<'_, '_> {
    /// Where the loop is, and no more.
    pub fn place(&self, source: &SourceLoop) -> report::Loop {
        let module = self.lowering.tcx.parent_module_from_def_id(source.owner);
        report::Loop {
            package: self.package.clone(),
            function: self.lowering.item_name(source.owner.into()),
            module: self.lowering.item_name(module.to_def_id()),
            span: self.position(source.span),
            kind: match source.kind {
                LoopKind::For => report::LoopKind::For,
                LoopKind::While => report::LoopKind::While,
                LoopKind::Loop => report::LoopKind::Loop,
            },
            ..report::Loop::default()
        }
    }

    /// Everything about the loop but its lints.
    pub(super) fn entry(&self, source: &SourceLoop, finding: &Finding) -> report::Loop {
        let mut entry = report::Loop {
            table: table(finding.table.clone()),
            attempts: finding.attempts.iter().map(attempt).collect(),
            ..self.place(source)
        };
        match &finding.verdict {
            Verdict::Ends(proof) => add_proof(&mut entry, proof),
            Verdict::External(wait) => {
                entry.verdict = report::Verdict::External;
                entry.detail = Some(wait.clone());
            }
            Verdict::Stalls(stall) => {
                entry.verdict = report::Verdict::Unproved;
                entry.reason = Some(Reason::Stall);
                entry.stall = Some(self.stall(stall));
            }
            Verdict::Unproved(limit, detail) => {
                entry.verdict = report::Verdict::Unproved;
                entry.reason = Some(reason(*limit));
                entry.detail = Some(detail.clone());
                entry.help = finding.lead.help.as_ref().map(|help| help.text.clone());
            }
            Verdict::Diverges(witness, stall) => {
                let verdict::Witness { call, evidence, release_only, code, .. } = witness.clone();
                entry.verdict = report::Verdict::Diverges;
                entry.witness = Some(report::Witness { call, evidence, release_only, code });
                entry.stall = stall.as_ref().map(|stall| self.stall(stall));
            }
        }
        entry
    }

    fn stall(&self, stall: &verdict::Stall) -> report::Stall {
        report::Stall {
            goal: stall.goal.clone(),
            condition: stall.condition.clone(),
            path: self.labels(&stall.path),
            help: stall.help.as_ref().map(|help| help.text.clone()),
        }
    }

    pub(super) fn labels(&self, path: &[verdict::Label]) -> Vec<report::Label> {
        let label = |label: &verdict::Label| {
            let span = self.position(self.lowering.user_span(label.span)?);
            Some(report::Label { span, text: label.text.clone() })
        };
        path.iter().filter_map(label).collect()
    }

    pub(super) fn position(&self, span: Span) -> report::Span {
        let source_map = self.lowering.tcx.sess.source_map();
        let [start, end] = [span.lo(), span.hi()].map(|at| source_map.lookup_char_pos(at));
        report::Span {
            file: source_map.filename_for_diagnostics(&start.file.name).to_string(),
            line: start.line,
            column: start.col.0 + 1,
            end_line: end.line,
            end_column: end.col.0 + 1,
        }
    }
}

fn add_proof(entry: &mut report::Loop, proof: &Proof) {
    entry.verdict = match proof.assumptions.is_empty() {
        true => report::Verdict::Proved,
        false => report::Verdict::Conditional,
    };
    entry.order = Some(proof.order.name());
    entry.measure = Some(proof.measure.clone());
    entry.constructions = proof.constructions.iter().map(|relation| relation.name()).collect();
    entry.assumptions = proof.assumptions.iter().map(|it| assumption(proof, it)).collect();
    entry.bound.clone_from(&proof.bound);
    entry.certificate.clone_from(&proof.certificate);
}

fn assumption(proof: &Proof, assumption: &verdict::Assumption) -> report::Assumption {
    let premise = proof.premises.iter().find(|(text, _)| *text == assumption.text);
    let kind = match assumption.kind {
        AssumptionKind::Finite => match premise {
            Some((_, Premise::Contract)) => report::AssumptionKind::Contract,
            Some((_, Premise::Acyclic)) => report::AssumptionKind::Acyclic,
            _ => report::AssumptionKind::Finite,
        },
        AssumptionKind::Precondition => report::AssumptionKind::Precondition,
        AssumptionKind::NoOverflow { .. } => report::AssumptionKind::NoOverflow,
    };
    report::Assumption { kind, text: assumption.text.clone() }
}

fn attempt(attempt: &verdict::Attempt) -> report::Attempt {
    let verdict::Attempt { order, measure, defeat } = attempt.clone();
    report::Attempt { order: order.name(), measure, defeat }
}

fn table(table: verdict::Table) -> report::Table {
    let verdict::Table { set, initialization, body, exit, postcondition, .. } = table;
    report::Table { set, initialization, body, exit, postcondition }
}

fn reason(limit: Limit) -> Reason {
    match limit {
        Limit::OpaqueCall => Reason::OpaqueCall,
        Limit::Float => Reason::Float,
        Limit::NoOrder => Reason::NoOrder,
        Limit::Budget => Reason::Budget,
        Limit::Unsupported => Reason::Unsupported,
        Limit::InternalError => Reason::InternalError,
    }
}
