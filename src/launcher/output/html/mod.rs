//! `--html`: one page that needs no other file and runs no script.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use cargo_noether::report::{Loop, Report, Verdict};

use super::{summary, table};

/// Longer loops are cut, or nested ones would make the page grow with the square of the source.
const MOST_LINES: usize = 120;

type Modules<'a> = BTreeMap<&'a str, Vec<&'a Loop>>;

pub fn page(report: &Report, root: &Path) -> String {
    let mut packages = BTreeMap::<&str, Modules>::new();
    let mut sources = HashMap::new();
    for entry in &report.loops {
        packages.entry(&entry.package).or_default().entry(&entry.module).or_default().push(entry);
        let file = &entry.span.file;
        sources.entry(file).or_insert_with(|| std::fs::read_to_string(root.join(file)).ok());
    }
    let mut sections = String::new();
    for (package, modules) in &packages {
        for (module, loops) in modules {
            let path = escape(&module_path(package, module));
            sections += &format!("<section id=\"{path}\"><h2>{path}</h2>\n");
            for entry in loops {
                sections += &card(entry, sources[&entry.span.file].as_deref());
            }
            sections += "</section>\n";
        }
    }
    format!(
        include_str!("page.html"),
        name = escape(&root.file_name().unwrap_or_default().to_string_lossy()),
        style = include_str!("page.css"),
        summary = summary::closing_line(report),
        notice = if report.complete { "" } else { "The build failed, so loops may be missing." },
        counts = counts(&packages),
        filters = Verdict::ALL.map(|verdict| filter(report, verdict)).concat(),
        sections = sections,
    )
}

fn module_path(package: &str, module: &str) -> String {
    if module.is_empty() { package.into() } else { format!("{package}::{module}") }
}

fn filter(report: &Report, verdict: Verdict) -> String {
    let count = summary::count(&report.loops, verdict);
    let input = format!("<input type=\"checkbox\" id=\"show-{verdict}\" checked>");
    format!("<label class=\"{verdict}\">{input} {verdict} ({count})</label>\n")
}

fn counts(packages: &BTreeMap<&str, Modules>) -> String {
    let cells = |loops: &[&Loop]| {
        let cell = |verdict| match summary::count(loops.iter().copied(), verdict) {
            0 => "<td class=\"none\">0</td>".to_owned(),
            count => format!("<td class=\"{verdict}\">{count}</td>"),
        };
        format!("<td>{}</td>{}", loops.len(), Verdict::ALL.map(cell).concat())
    };
    let headings = Verdict::ALL.map(|verdict| format!("<th>{verdict}</th>")).concat();
    let mut html = format!("<tr><th>crate and module</th><th>loops</th>{headings}</tr>\n");
    for (package, modules) in packages {
        let all: Vec<_> = modules.values().flatten().copied().collect();
        html +=
            &format!("<tr class=\"package\"><th>{}</th>{}</tr>\n", escape(package), cells(&all));
        for (module, loops) in modules {
            let name = if module.is_empty() { "(root)".into() } else { escape(module) };
            let link = format!("<a href=\"#{}\">{name}</a>", escape(&module_path(package, module)));
            html += &format!("<tr class=\"module\"><th>{link}</th>{}</tr>\n", cells(loops));
        }
    }
    html
}

fn card(entry: &Loop, source: Option<&str>) -> String {
    let row = |(heading, facts): &table::Row| {
        let facts: String = facts.iter().map(|it| format!("<div>{}</div>", escape(it))).collect();
        format!("<tr><th>{heading}</th><td>{facts}</td></tr>\n")
    };
    format!(
        include_str!("card.html"),
        verdict = entry.verdict,
        function = escape(&entry.function),
        place = escape(&entry.span.to_string()),
        source = source.map_or("The source cannot be read.".into(), |text| listing(entry, text)),
        rows = table::rows(entry).iter().map(row).collect::<String>(),
    )
}

/// The loop's lines, with those of a path at fault marked.
fn listing(entry: &Loop, source: &str) -> String {
    let span = &entry.span;
    let numbered = (1..=span.end_line).zip(source.trim_start_matches('\u{feff}').lines());
    let lines: Vec<_> = numbered.filter(|(number, _)| *number >= span.line).collect();
    let indent =
        lines.first().map_or("", |(_, line)| &line[..line.len() - line.trim_start().len()]);
    let path = entry.findings.iter().flat_map(|finding| &finding.path).map(|label| &label.span);
    let mut html = String::new();
    for (number, line) in lines.iter().take(MOST_LINES) {
        let is_at_fault = path.clone().any(|step| step.file == span.file && step.line == *number);
        let tag = if is_at_fault { "mark" } else { "span" };
        let text = escape(line.strip_prefix(indent).unwrap_or(line));
        html += &format!("<{tag} data-line=\"{number}\">{text}</{tag}>\n");
    }
    if lines.len() > MOST_LINES {
        html += &format!("<span>… and {} more</span>", lines.len() - MOST_LINES);
    }
    html
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
