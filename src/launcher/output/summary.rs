//! Counts of loops.

use cargo_noether::report::{Loop, Report, Verdict};

use crate::terminal::counted;

pub fn count<'a>(loops: impl IntoIterator<Item = &'a Loop>, verdict: Verdict) -> usize {
    loops.into_iter().filter(|entry| entry.verdict == verdict).count()
}

/// "41 loops: 37 proved, 2 conditional, 1 external, 0 unproved, 1 diverges (1 accepted)".
pub fn closing_line(report: &Report) -> String {
    let verdicts =
        Verdict::ALL.map(|verdict| format!("{} {verdict}", count(&report.loops, verdict)));
    let line = format!("{}: {}", counted(report.loops.len(), "loop"), verdicts.join(", "));
    let accepted = report.loops.iter().filter(|entry| entry.accepted.is_some()).count();
    let baselined = report.findings().filter(|(_, finding)| finding.baselined).count();
    let quiet: Vec<_> = [(accepted, "accepted"), (baselined, "in the baseline")]
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, why)| format!("{count} {why}"))
        .collect();
    if quiet.is_empty() { line } else { format!("{line} ({})", quiet.join(", ")) }
}
