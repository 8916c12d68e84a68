//! A loop's table: the four ingredients of the paper, what follows from them, and what failed.

use cargo_noether::report::Loop;

/// A heading, and one line for each fact under it.
pub type Row = (&'static str, Vec<String>);

/// The rows about which something is known.
pub fn rows(entry: &Loop) -> Vec<Row> {
    let verdict = match entry.reason {
        Some(reason) => format!("{} ({reason})", entry.verdict),
        None => entry.verdict.to_string(),
    };
    let order = entry.order.iter().map(|order| match &entry.measure {
        Some(measure) => format!("{order}: {measure}"),
        None => order.clone(),
    });
    let constructions = Some(entry.constructions.join(", ")).filter(|list| !list.is_empty());
    let assumptions = entry.assumptions.iter().map(|it| format!("{} ({})", it.text, it.kind));
    let attempts = entry.attempts.iter().flat_map(|attempt| {
        [format!("{}: {}", attempt.order, attempt.measure), format!("  fails: {}", attempt.defeat)]
    });
    let stall = entry.stall.iter().flat_map(|stall| {
        let condition = stall.condition.iter().map(|condition| format!("when {condition}"));
        let path = stall.path.iter().map(|label| format!("{}: {}", label.span, label.text));
        stall.goal.iter().cloned().chain(condition).chain(path)
    });
    let own =
        entry.findings.iter().filter(|it| Some(it.lint) == entry.lint && entry.stall.is_none());
    let doubts = own.flat_map(|it| &it.path).map(|label| format!("{}: {}", label.span, label.text));
    let others = entry.findings.iter().filter(|finding| Some(finding.lint) != entry.lint);
    let accepted =
        entry.accepted.iter().map(|it| it.reason.as_deref().unwrap_or("no reason given"));
    let table = &entry.table;
    let rows: [Row; _] = [
        ("Verdict", [verdict].into_iter().chain(entry.detail.clone()).collect()),
        ("Set", table.set.clone()),
        ("Order", order.collect()),
        ("Initialization", table.initialization.clone()),
        ("Body", table.body.clone()),
        ("Exit condition", table.exit.clone()),
        ("Postcondition", table.postcondition.clone()),
        ("Constructions", constructions.into_iter().collect()),
        ("Assumptions", assumptions.collect()),
        ("Iterations", entry.bound.iter().map(|bound| format!("at most {bound}")).collect()),
        ("Orders tried", attempts.collect()),
        ("Stalled path", stall.collect()),
        ("In doubt", doubts.collect()),
        ("Cause", entry.cause_text.iter().cloned().collect()),
        ("Witness", entry.witness.iter().map(ToString::to_string).collect()),
        ("Help", entry.advice().cloned().into_iter().collect()),
        ("Also", others.map(|finding| format!("{}: {}", finding.span, finding.message)).collect()),
        ("Accepted", accepted.map(str::to_owned).collect()),
    ];
    rows.into_iter().filter(|(_, facts)| !facts.is_empty()).collect()
}

pub fn as_text(rows: &[Row]) -> String {
    let width = rows.iter().map(|(heading, _)| heading.len()).max().unwrap_or(0);
    let mut text = String::new();
    for (heading, facts) in rows {
        for (index, line) in facts.iter().flat_map(|fact| fact.lines()).enumerate() {
            let heading = if index == 0 { heading } else { "" };
            text += format!("  {heading:width$}  {line}").trim_end();
            text.push('\n');
        }
    }
    text
}
