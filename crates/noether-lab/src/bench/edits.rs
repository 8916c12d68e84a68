//! One-line edits, each to a function that has a loop, and so has to be analysed again.

use std::fs;

use anyhow::{Context, Result, ensure};

use crate::Package;
use crate::package::Loop;

const NEW_LINE: &str = "let _ = 0;\n";

/// A line to be put before a loop. It shifts the rest of the file.
pub struct Edit {
    file: String,
    before: String,
    after: String,
}

/// Up to `count` edits, spread evenly over the loops, each to be made on top of those before it.
pub fn choose(package: &Package, loops: &[Loop], count: usize) -> Result<Vec<Edit>> {
    let read = |file: &str| {
        fs::read_to_string(package.path(file)).with_context(|| format!("cannot read {file}"))
    };
    let mut places = Vec::new();
    // The loops of generated code are in the target directory.
    for entry in loops.iter().filter(|entry| entry.file.starts_with("src")) {
        if starts_statement(&read(&entry.file)?, entry.line) {
            places.push((entry.file.as_str(), entry.line));
        }
    }
    places.sort_unstable();
    places.dedup();
    ensure!(!places.is_empty(), "it has no loop before which a line can go; pass `--no-edits`");
    let count = count.min(places.len());
    let mut edits: Vec<Edit> = Vec::new();
    // From the last to the first, so that the line numbers stay right.
    for (file, line) in (0..count).rev().map(|i| places[(2 * i + 1) * places.len() / (2 * count)]) {
        let earlier = edits.iter().rfind(|edit| edit.file == file);
        let before = earlier.map_or_else(|| read(file), |edit| Ok(edit.after.clone()))?;
        let mut lines: Vec<_> = before.split_inclusive('\n').collect();
        lines.insert(line - 1, NEW_LINE);
        edits.push(Edit { file: file.into(), after: lines.concat(), before });
    }
    Ok(edits)
}

/// Whether the line opens with a loop, and another statement could go before it.
fn starts_statement(text: &str, line: usize) -> bool {
    let mut lines = text.lines().skip(line.saturating_sub(2)).map(str::trim);
    lines.next().is_some_and(|previous| previous.is_empty() || previous.ends_with([';', '{', '}']))
        && lines
            .next()
            .is_some_and(|own| ["for ", "while ", "loop "].iter().any(|it| own.starts_with(it)))
}

impl Edit {
    pub fn make(&self, package: &Package) -> Result<()> {
        package.write(&self.file, &self.after)
    }

    pub fn undo(&self, package: &Package) -> Result<()> {
        package.write(&self.file, &self.before)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_go_before_the_loops_that_are_statements() {
        let source = "fn f() {\nloop {}\nlet _ =\nloop {};\nwhile true {}\n}\n";
        let package = Package::library(source).unwrap();
        let loops =
            [2, 4, 5].map(|line| Loop { file: "src/lib.rs".into(), line, ..Loop::default() });
        let edits = choose(&package, &loops, 9).unwrap();
        let text = || fs::read_to_string(package.path("src/lib.rs")).unwrap();
        edits.iter().for_each(|edit| edit.make(&package).unwrap());
        let edited =
            "fn f() {\nlet _ = 0;\nloop {}\nlet _ =\nloop {};\nlet _ = 0;\nwhile true {}\n}\n";
        assert_eq!(text(), edited);
        edits.iter().rev().for_each(|edit| edit.undo(&package).unwrap());
        assert_eq!(text(), source);
        assert!(choose(&package, &loops[1..2], 1).is_err());
    }
}
