//! Finds out about every loop of the crate: from the cache, or else from the engine.

use cargo_noether::protocol::{Progress, Settings};
use noether_engine::verdict::{Finding, Limit, Verdict};
use noether_engine::{Analyzer, Options};
use rustc_hir::def_id::{LOCAL_CRATE, LocalDefId};

use crate::cache::Cache;
use crate::lints::wording;
use crate::lower::{Lowering, SourceLoop};
use crate::{containment, dump};

/// A finding for each loop of these functions.
pub fn run<'l>(
    lowering: &'l Lowering<'_>,
    settings: &Settings,
    functions: &[(&LocalDefId, &'l Vec<SourceLoop>)],
) -> Vec<(&'l SourceLoop, Finding)> {
    let mut options = Options::default();
    options.explain = settings.explain;
    options.attempts = settings.explain;
    options.certificates = settings.certificates;
    options.budget_percent = settings.budget.unwrap_or(options.budget_percent);
    dump::on_request(lowering);

    let directory = settings.cache.as_deref().filter(|_| !functions.is_empty());
    let mut cache = attempt(|| Cache::open(lowering, directory?, options.budget_percent));
    let name = lowering.tcx.crate_name(LOCAL_CRATE).to_string();
    let total = functions.iter().map(|(_, loops)| loops.len()).sum();
    let mut progress = Progress { name, done: 0, total };

    let mut analyzer = Analyzer::new(lowering, options);
    let mut all = Vec::new();
    for &(&owner, loops) in functions {
        let known = attempt(|| cache.as_mut()?.get(owner, options));
        let findings = known.map(Ok).unwrap_or_else(|| {
            progress.publish();
            dump::on_analysis(lowering, owner);
            let judged = || containment::catch(|| judge(lowering, &mut analyzer, owner, loops));
            let (findings, inputs) = lowering.with_inputs(judged);
            if let Ok(findings) = &findings {
                let alone = || judge(lowering, &mut Analyzer::new(lowering, options), owner, loops);
                dump::on_sharing(lowering, owner, (findings, &inputs), alone);
                attempt(|| cache.as_mut()?.insert(owner, options, findings, inputs));
            }
            findings
        });
        let findings = findings.unwrap_or_else(|panic| {
            // The panic may have left the analyzer's tables half written.
            analyzer = Analyzer::new(lowering, options);
            vec![unproved(Limit::InternalError, wording::internal_error(&panic)); loops.len()]
        });
        progress.done += loops.len();
        all.extend(loops.iter().zip(findings));
    }
    progress.publish();
    if let Some(cache) = cache {
        cache.save();
    }
    all
}

/// The cache asks rustc things too, and a panic there costs only the cache.
fn attempt<T>(work: impl FnOnce() -> Option<T>) -> Option<T> {
    containment::catch(work).ok()?
}

fn judge(
    lowering: &Lowering<'_>,
    analyzer: &mut Analyzer<'_>,
    owner: LocalDefId,
    loops: &[SourceLoop],
) -> Vec<Finding> {
    let function = lowering.subject(owner);
    let Some(positions) = lowering.loop_positions(function) else {
        return vec![unproved(Limit::Unsupported, wording::NOT_LOWERED.into()); loops.len()];
    };
    // What the body no longer has is dead code.
    let mut findings = vec![Finding::without_iterations(); loops.len()];
    let live = analyzer.findings(function);
    assert_eq!(live.len(), positions.len(), "one finding for each loop");
    for (&position, finding) in positions.iter().zip(live) {
        findings[position] = finding;
    }
    for (source, finding) in loops.iter().zip(&mut findings) {
        if claims_other_profiles(&finding.verdict) && lowering.varies_with_profile(owner, source) {
            *finding = unproved(Limit::Unsupported, wording::VARIES_WITH_PROFILE.into());
        }
    }
    findings
}

fn claims_other_profiles(verdict: &Verdict) -> bool {
    match verdict {
        Verdict::Ends(_) | Verdict::External(_) => true,
        Verdict::Diverges(witness, _) => witness.release_only,
        Verdict::Stalls(_) | Verdict::Unproved(..) => false,
    }
}

fn unproved(limit: Limit, why: String) -> Finding {
    Finding::new(Verdict::Unproved(limit, why))
}
