//! One warning for each cause, with the other loops that it holds up listed under it.

use std::collections::BTreeMap;

use cargo_noether::report::{Finding, Level, Lint, Loop, Report};

use crate::terminal;

/// The file, line and column at which a lint is raised.
pub type Site = (String, usize, usize, Lint);

pub fn site(finding: &Finding) -> Site {
    (finding.span.file.clone(), finding.span.line, finding.span.column, finding.lint)
}

/// A diagnostic of one of our lints, as it will be printed.
pub struct Rendered<'a> {
    pub site: &'a Site,
    pub is_error: bool,
    pub text: &'a str,
}

/// What diagnostics must have in common to be told as one. An error never hides under a warning.
type Group<'a> = (&'a str, Lint, bool);

/// The first diagnostic of each group, followed by the places of the others.
pub fn grouped(diagnostics: &[Rendered], report: &Report) -> Vec<String> {
    let mut loops = BTreeMap::<_, Vec<&Loop>>::new();
    for (owner, finding) in report.findings().filter(|(_, finding)| finding.is_shown()) {
        loops.entry(site(finding)).or_default().push(owner);
    }
    let mut leaders = BTreeMap::<Group, usize>::new();
    let mut told: Vec<(&str, Vec<(&Site, &Loop)>)> = Vec::new();
    for &Rendered { site, is_error, text } in diagnostics {
        let owners = loops.get(site).map_or(&[][..], Vec::as_slice);
        let cause = shared_cause(owners, site);
        let leader = cause.map(|it| *leaders.entry((it, site.3, is_error)).or_insert(told.len()));
        let leader = leader.unwrap_or(told.len());
        if leader == told.len() {
            told.push((text, Vec::new()));
        }
        let members = &mut told[leader].1;
        if cause.is_some() && members.iter().all(|member| member.0 != site) {
            members.extend(owners.iter().map(|&owner| (site, owner)));
        }
    }
    told.into_iter().map(|(text, members)| with_list(text, &members)).collect()
}

/// The expansions of a macro have one site, and a diagnostic does not say which of them it is
/// about. So they are grouped only if they agree on their cause and their level.
fn shared_cause<'a>(owners: &[&'a Loop], site: &Site) -> Option<&'a str> {
    let of = |owner: &'a Loop| -> Option<(&'a str, Level)> {
        let own = owner.findings.iter().find(|it| Some(it.lint) == owner.lint)?;
        (self::site(own) == *site).then_some((owner.cause.as_deref()?, own.level))
    };
    let first = of(owners.first()?)?;
    owners.iter().all(|owner| of(owner) == Some(first)).then_some(first.0)
}

fn with_list(text: &str, members: &[(&Site, &Loop)]) -> String {
    let [(_, first), _, ..] = members else { return text.into() };
    let cause = first.cause_text.as_ref().map(|text| format!(", {text}")).unwrap_or_default();
    let places = members.iter().map(|((file, line, column, _), owner)| {
        format!("\n      {file}:{line}:{column} in `{}`", owner.function)
    });
    let (count, places) = (members.len(), places.collect::<String>());
    let note = terminal::noted(&format!("{count} loops have this one cause{cause}:{places}"));
    format!("{}\n{note}\n", text.trim_end_matches('\n'))
}
