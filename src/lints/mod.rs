//! From the engine's findings to rustc's diagnostics and the report's entries.

mod causes;
mod declarations;
mod entries;
pub mod wording;

use cargo_noether::protocol::Tolerated;
use cargo_noether::report::{self, Acceptance, Fingerprints, Level, Lint};
use noether_engine::verdict::{self, Finding};
use rustc_errors::{Applicability, DiagDecorator};
use rustc_hir::HirId;
use rustc_hir::def_id::LOCAL_CRATE;
use rustc_lint_defs as lint;
use rustc_middle::lint::LintLevelSource;
use rustc_span::Span;

use self::causes::Causes;
pub use self::declarations::register;
use self::wording::Message;
use crate::lower::compiler::{self, LintDiag};
use crate::lower::{Lowering, SourceHint, SourceLoop};

pub struct Reporter<'l, 'tcx> {
    lowering: &'l Lowering<'tcx>,
    package: String,
    fingerprints: Fingerprints,
    tolerated: Tolerated,
    /// Whether the build would have failed without [`Tolerated`].
    pub held_back_errors: bool,
}

/// Where a lint is raised.
struct Site {
    /// Whose attributes set the level.
    node: HirId,
    primary: Span,
    /// The text that the fingerprint is taken of.
    whole: Span,
}

impl<'l, 'tcx> Reporter<'l, 'tcx> {
    pub fn new(lowering: &'l Lowering<'tcx>, tolerated: Tolerated) -> Self {
        let package = std::env::var("CARGO_PKG_NAME")
            .unwrap_or_else(|_| lowering.tcx.crate_name(LOCAL_CRATE).to_string());
        let fingerprints = Fingerprints::default();
        Reporter { lowering, package, fingerprints, tolerated, held_back_errors: false }
    }

    /// Emits the lints in the order of the source, and gives the report's entries.
    pub fn report(&mut self, mut findings: Vec<(&SourceLoop, Finding)>) -> Vec<report::Loop> {
        for hint in &self.lowering.source.stray_hints {
            self.flawed_hint(hint);
        }
        findings.sort_by_key(|(source, _)| source.span.lo());
        let causes = Causes::new(findings.iter().filter_map(|(_, finding)| finding.cause.as_ref()));
        findings.into_iter().map(|(source, it)| self.report_loop(source, it, &causes)).collect()
    }

    fn report_loop(
        &mut self,
        source: &SourceLoop,
        finding: Finding,
        causes: &Causes,
    ) -> report::Loop {
        let mut entry = self.entry(source, &finding);
        if let Some((lint, message)) = wording::verdict(&finding) {
            let site = Site { node: source.hir_id, primary: source.header, whole: source.span };
            let raised = self.raise(lint, site, message);
            entry.lint = Some(lint);
            entry.warned = lint.default_level() >= Level::Warn;
            if entry.warned {
                let shared = finding.cause.as_ref().and_then(|cause| causes.deepest(&cause.key));
                entry.cause = Some(match shared {
                    Some((key, _)) => Fingerprints::shared_cause(&self.package, key),
                    None => self.own_cause(source, &entry),
                });
                entry.cause_text = shared.map(|(_, text)| text.into());
            }
            entry.accepted.clone_from(&raised.accepted);
            entry.findings.push(raised);
        }
        entry.findings.extend(source.hints.iter().filter_map(|hint| self.flawed_hint(hint)));
        for invalid in &finding.invalid_hints {
            let span = self.lowering.user_span(invalid.hint).unwrap_or(source.header);
            let hint = source.hints.iter().find(|hint| hint.span.source_equal(span));
            let node = hint.map_or(source.hir_id, |hint| hint.hir_id);
            let site = Site { node, primary: span, whole: span };
            entry.findings.push(self.raise(
                Lint::InvalidHint,
                site,
                wording::invalid_hint(invalid),
            ));
        }
        entry
            .findings
            .extend(finding.broken_calls.iter().filter_map(|it| self.broken_call(it, source)));
        entry
    }

    fn own_cause(&mut self, source: &SourceLoop, entry: &report::Loop) -> String {
        let text = self.lowering.tcx.sess.source_map().span_to_snippet(source.span);
        let (file, text) = (entry.span.portable_file(), text.unwrap_or_default());
        self.fingerprints.own_cause(&self.package, &file, &entry.function, &text)
    }

    fn flawed_hint(&mut self, hint: &SourceHint) -> Option<report::Finding> {
        let site = Site { node: hint.hir_id, primary: hint.span, whole: hint.span };
        Some(self.raise(Lint::InvalidHint, site, wording::flawed_hint(hint.flaw.as_ref()?)))
    }

    fn broken_call(
        &mut self,
        call: &verdict::BrokenCall,
        source: &SourceLoop,
    ) -> Option<report::Finding> {
        let span = self.lowering.user_span(call.call)?;
        let node = self.lowering.node_at(call.caller, span)?;
        let message = wording::broken_call(&call.assumption, source.header);
        Some(self.raise(Lint::ConditionalLoop, Site { node, primary: span, whole: span }, message))
    }

    fn raise(&mut self, lint: Lint, site: Site, message: Message) -> report::Finding {
        let tcx = self.lowering.tcx;
        let source_map = tcx.sess.source_map();
        let declared = declarations::declaration(lint);
        let (set_level, set_by) = compiler::lint_level(tcx, declared, site.node);
        let is_foreign =
            !declared.report_in_external_macro && site.primary.in_external_macro(source_map);
        let level = match set_level {
            _ if is_foreign => Level::Allow,
            lint::Level::Allow => Level::Allow,
            lint::Level::Expect => Level::Expect,
            lint::Level::Warn | lint::Level::ForceWarn => Level::Warn,
            lint::Level::Deny | lint::Level::Forbid => Level::Deny,
        };
        let accepted = match set_by {
            LintLevelSource::Node { reason, .. } if set_level <= lint::Level::Expect => {
                Some(Acceptance { reason: reason.map(|reason| reason.to_string()) })
            }
            _ => None,
        };
        let function = self.lowering.item_name(tcx.hir_enclosing_body_owner(site.node).into());
        let text = source_map.span_to_snippet(site.whole).unwrap_or_default();
        let span = self.position(site.primary);
        let mut under =
            |lint| self.fingerprints.next(&span.portable_file(), &function, lint, &text);
        let (fingerprint, sibling_fingerprint) = (under(lint), lint.sibling().map(under));

        let is_tolerated =
            sibling_fingerprint.iter().chain([&fingerprint]).any(|it| self.tolerated.contains(it));
        if level == Level::Deny && is_tolerated {
            self.held_back_errors = true;
        } else {
            let decorate =
                |diagnostic: &mut LintDiag<'_>| self.decorate(diagnostic, &site, &message);
            tcx.emit_node_span_lint(declared, site.node, site.primary, DiagDecorator(decorate));
        }
        report::Finding {
            lint,
            level,
            span,
            path: self.labels(&message.path),
            message: message.headline,
            accepted,
            fingerprint,
            sibling_fingerprint,
            baselined: false,
        }
    }

    fn decorate(&self, diagnostic: &mut LintDiag<'_>, site: &Site, message: &Message) {
        diagnostic.primary_message(message.headline.clone());
        if let Some(label) = &message.label {
            diagnostic.span_label(site.primary, label.clone());
        }
        for step in &message.path {
            match self.lowering.user_span(step.span) {
                Some(span) => diagnostic.span_label(span, step.text.clone()),
                None => diagnostic.note(step.text.clone()),
            };
        }
        if let Some((span, text)) = &message.related {
            diagnostic.span_note(*span, text.clone());
        }
        for note in &message.notes {
            diagnostic.note(note.clone());
        }
        let Some(help) = &message.help else { return };
        let edit = help
            .edit
            .as_ref()
            .and_then(|it| Some((self.lowering.editable_span(it.span)?, &it.text)));
        match edit {
            Some((span, code)) => diagnostic.span_suggestion_verbose(
                span,
                help.text.clone(),
                code,
                Applicability::MaybeIncorrect,
            ),
            None => diagnostic.help(help.text.clone()),
        };
    }
}
