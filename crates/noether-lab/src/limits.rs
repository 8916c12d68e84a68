//! Programs of extreme size, each of which has to get a verdict or `budget` quickly.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};

use crate::cost::Cost;
use crate::{Loop, Package, Tool};

#[derive(clap::Args)]
pub struct Options {
    /// The programs to measure [default: all]
    #[arg(value_parser = SHAPES.map(|shape| shape.name))]
    programs: Vec<String>,
}

struct Shape {
    name: &'static str,
    size: usize,
    source: fn(usize) -> String,
}

const SHAPES: [Shape; 7] = [
    Shape { name: "long-function", size: 10_000, source: long_function },
    Shape { name: "wide-match", size: 2_000, source: wide_match },
    Shape { name: "nested-loops", size: 30, source: nested_loops },
    Shape { name: "ifs-in-a-row", size: 64, source: ifs_in_a_row },
    Shape { name: "call-chain", size: 500, source: call_chain },
    Shape { name: "many-loops", size: 200, source: many_loops },
    Shape { name: "ten-times-the-loops", size: 2_000, source: many_loops },
];

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

/// A loop that goes on while `i < t.len()`.
fn scan(name: &str, body: &str) -> String {
    format!(
        "pub fn {name}(t: &[u8], mut sum: usize) -> usize {{
let mut i = 0;
while i < t.len() {{
{body}}}
sum += i;
sum
}}
"
    )
}

/// One line in a hundred is a loop, and some of the others move the outer loop's counter.
fn long_function(size: usize) -> String {
    let line = |k| match k % 100 {
        0 => format!("while sum > {k} {{ sum /= 2; }}"),
        50 => "if i < t.len() && t[i] == 0 { i += 1; }".into(),
        _ => format!("sum = (sum ^ {k}) + i;"),
    };
    scan("long", &format!("i += 1;\n{}", lines(size, line)))
}

fn wide_match(size: usize) -> String {
    let arm = |k| format!("{k} => {{ sum = {}; i += {}; }}", (k * 7 + 1) % size, k % 3 + 1);
    scan("wide", &format!("match sum + t[i] as usize {{\n{}_ => break,\n}}\n", lines(size, arm)))
}

fn nested_loops(size: usize) -> String {
    let open = |k| format!("let mut i{} = i{k}; while i{0} < n {{", k + 1);
    let close = |k| format!("i{} += 1; }}", size - k);
    let (open, close) = (lines(size, open), lines(size, close));
    format!("pub fn nested(i0: u32, n: u32, sum: &mut u32) {{\n{open}*sum += 1;\n{close}}}\n")
}

/// Each `if` doubles the paths, and moves the counter on one side.
fn ifs_in_a_row(size: usize) -> String {
    let line = |k| format!("if sum >> {k} & 1 == 1 {{ i += 1; }} else {{ sum += {k}; }}");
    scan("branchy", &format!("{}i += 1;\n", lines(size, line)))
}

fn call_chain(size: usize) -> String {
    let links = lines(size, |k| format!("fn step{}(i: &mut usize) {{ step{k}(i) }}", k + 1));
    let caller = scan("deep", &format!("step{size}(&mut i);\n"));
    format!("fn step0(i: &mut usize) {{ *i += 1 }}\n{links}{caller}")
}

fn many_loops(size: usize) -> String {
    let body = |k| format!("if t[i] == {} {{ i += 2; }} else {{ i += 1; sum += {k}; }}\n", k % 256);
    lines(size, |k| scan(&format!("scan{k}"), &body(k)))
}

fn verdicts(loops: &[Loop]) -> String {
    let mut counts = BTreeMap::<_, usize>::new();
    for each in loops {
        *counts.entry(each.reason.as_ref().unwrap_or(&each.verdict)).or_default() += 1;
    }
    counts.iter().map(|(name, count)| format!("{count} {name}")).collect::<Vec<_>>().join(", ")
}

pub fn run(tool: &Tool, options: &Options) -> Result<()> {
    println!("{:20} {:>6} {:>8} {:>8} {:>8}  verdicts", "", "size", "check s", "more s", "more MB");
    for Shape { name, size, source } in SHAPES {
        if !options.programs.is_empty() && !options.programs.iter().any(|wanted| wanted == name) {
            continue;
        }
        let source = source(size);
        let package = Package::library(&source)?;
        let check = Cost::of(package.command("cargo").arg("check"))?;
        let ours = Cost::of(&mut tool.command(&package))?;
        let loops = package.report()?;
        println!(
            "{name:20} {size:6} {:8.2} {:8.2} {:8.0}  {}",
            check.seconds,
            ours.seconds - check.seconds,
            ours.megabytes - check.megabytes,
            verdicts(&loops)
        );
        let written = source.matches("while ").count();
        ensure!(loops.len() == written, "{name} has {written} loops, not {}", loops.len());
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::package::output;

    #[test]
    fn every_shape_compiles() {
        let module = |k: usize| format!("pub mod m{k} {{ {} }}", (SHAPES[k].source)(60));
        let package = Package::library(&lines(SHAPES.len(), module)).unwrap();
        output(package.command("cargo").arg("check")).unwrap();
    }
}
