//! Where the driver hooks into rustc.

use std::env;
use std::path::Path;

use cargo_noether::protocol::{
    FOCUS_VAR, Fragment, PLAN_VAR, Place, Settings, TOLERATED_VAR, Tolerated, UNWANTED_PASSES,
};
use rustc_driver::Compilation;
use rustc_interface::DEFAULT_QUERY_PROVIDERS;
use rustc_interface::interface::{Compiler, Config};
use rustc_middle::ty::TyCtxt;
use rustc_middle::util::Providers;
use rustc_session::Session;
use rustc_span::Symbol;

use crate::lints::{self, Reporter};
use crate::lower::{self, Lowering, compiler};
use crate::{analysis, containment, dump};

pub struct Callbacks {
    pub settings: Settings,
}

impl rustc_driver::Callbacks for Callbacks {
    fn config(&mut self, config: &mut Config) {
        config.crate_cfg.push("noether".into());
        // The first `--check-cfg` turns the check on, which is not ours to do.
        if !config.crate_check_cfg.is_empty() {
            config.crate_check_cfg.push("cfg(noether)".into());
        }
        config.opts.unstable_opts.mir_opt_level = Some(0);
        let passes = UNWANTED_PASSES.map(|pass| (pass.to_owned(), false));
        config.opts.unstable_opts.mir_enable_passes.extend(passes);
        config.opts.unstable_opts.always_encode_mir |= self.settings.export_mir;
        config.register_lints = Some(Box::new(|_, store| lints::register(store)));
        config.override_queries = Some(override_queries);
        compiler::on_session(config, track_inputs);
    }

    fn after_analysis(&mut self, _: &Compiler, tcx: TyCtxt<'_>) -> Compilation {
        if tcx.dcx().has_errors_excluding_lint_errors().is_none() {
            self.judge_loops(tcx);
        }
        Compilation::Continue
    }
}

impl Callbacks {
    fn judge_loops(&self, tcx: TyCtxt<'_>) {
        let tolerated = Tolerated::from_env().unwrap_or_else(|error| {
            tcx.dcx().fatal(format!("cannot read the file that `{TOLERATED_VAR}` names: {error}"))
        });
        let lowering = Lowering::new(tcx);
        let mut reporter = Reporter::new(&lowering, tolerated);
        let focus = Place::from_env();
        let (wanted, others): (Vec<_>, _) = lowering.source.loops.iter().partition(|(_, loops)| {
            focus
                .as_ref()
                .is_none_or(|it| loops.iter().any(|source| it.covers(&reporter.place(source))))
        });
        let findings =
            containment::quietly(tcx.dcx(), || analysis::run(&lowering, &self.settings, &wanted));
        let mut loops = reporter.report(findings);
        loops.extend(others.iter().flat_map(|it| it.1).map(|source| reporter.place(source)));
        if reporter.held_back_errors {
            track_variable(tcx.sess, TOLERATED_VAR);
        }
        let is_whole = others.is_empty();
        if !is_whole {
            track_variable(tcx.sess, FOCUS_VAR);
        }
        lowering.hidden_files().for_each(|file| track_file(tcx.sess, file));
        if reporter.held_back_errors || !is_whole || lowering.hidden_files().next().is_some() {
            // rustc wrote it before the analysis.
            rustc_interface::passes::write_dep_info(tcx);
        }
        if self.settings.send_fragment
            && let Err(error) = (Fragment { loops }).send()
        {
            tcx.dcx().err(format!("cannot send the report to `cargo noether`: {error}"));
        }
        // The `#[expect]` on a loop that was left out would go unmet.
        if is_whole {
            (DEFAULT_QUERY_PROVIDERS.queries.check_expectations)(tcx, None);
        }
    }
}

fn override_queries(_: &Session, providers: &mut Providers) {
    compiler::register_tool(providers);
    // An `#[expect]` can only be judged after our lints, so `judge_loops` does it.
    providers.queries.check_expectations = |_, _| {};
    lower::keep_mir(providers);
    containment::forgive_constants(providers);
}

/// Tells cargo what the results depend on besides the sources.
fn track_inputs(session: &Session) {
    track_variable(session, PLAN_VAR);
    track_variable(session, dump::DUMP_VAR);
    if let Ok(driver) = env::current_exe() {
        track_file(session, &driver);
    }
}

fn track_file(session: &Session, file: &Path) {
    session.file_depinfo.borrow_mut().extend(file.to_str().map(Symbol::intern));
}

fn track_variable(session: &Session, name: &str) {
    let value = env::var(name).ok().map(|value| Symbol::intern(&value));
    session.env_depinfo.borrow_mut().insert((Symbol::intern(name), value));
}
