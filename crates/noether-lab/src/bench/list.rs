//! Which crates to measure.

use std::path::Path;

use anyhow::{Context, Result, ensure};

#[derive(Debug, PartialEq)]
pub struct Listed<'a> {
    pub name: &'a str,
    pub origin: Origin<'a>,
    pub flags: Vec<&'a str>,
}

#[derive(Debug, PartialEq)]
pub enum Origin<'a> {
    /// With its version.
    Published(&'a str),
    Directory(&'a Path),
}

/// The `wanted` crates of the list, and then the wanted directories. If none is wanted, the list.
pub fn select<'a>(list: &'a str, wanted: &'a [String]) -> Result<Vec<Listed<'a>>> {
    let mut crates = parse(list)?;
    crates.retain(|each| wanted.is_empty() || wanted.iter().any(|name| name == each.name));
    for word in wanted {
        if word.contains('/') {
            let path = Path::new(word);
            let name = path.file_name().and_then(|name| name.to_str()).unwrap_or(word);
            crates.push(Listed { name, origin: Origin::Directory(path), flags: Vec::new() });
        } else {
            ensure!(crates.iter().any(|each| each.name == word), "`{word}` is not in the list");
        }
    }
    ensure!(!crates.is_empty(), "the list names no crate");
    Ok(crates)
}

/// A list may also be a table with tabs: under a header, with `-` for no flags, and with further
/// columns that mean nothing here.
fn parse(list: &str) -> Result<Vec<Listed<'_>>> {
    let is_table = list.starts_with("crate\t");
    let mut crates = Vec::new();
    for line in list.lines().skip(is_table.into()) {
        let columns = line.split('\t').take(if is_table { 3 } else { usize::MAX });
        let mut words = columns.flat_map(str::split_whitespace).filter(|&word| word != "-");
        let Some(name) = words.next().filter(|name| !name.starts_with('#')) else { continue };
        let version =
            words.next().with_context(|| format!("the list has no version of `{name}`"))?;
        crates.push(Listed { name, origin: Origin::Published(version), flags: words.collect() });
    }
    Ok(crates)
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIST: &str = "# a comment\n\none 1.0.0\ntwo 0.2.0 --features full\n";

    #[test]
    fn crates_are_picked_from_the_list_by_name() {
        let flags = vec!["--features", "full"];
        let two = Listed { name: "two", origin: Origin::Published("0.2.0"), flags };
        assert_eq!(select(LIST, &["two".into()]).unwrap(), [two]);
        assert_eq!(select(LIST, &[]).unwrap().len(), 2);
        let error = |list, wanted: &[String]| select(list, wanted).unwrap_err().to_string();
        assert_eq!(error(LIST, &["six".into()]), "`six` is not in the list");
        assert_eq!(error("one", &[]), "the list has no version of `one`");
    }

    #[test]
    fn a_table_is_a_list_too() {
        let table =
            "crate\tversion\tflags\tloops\none\t1.0.0\t-\t7\ntwo\t0.2.0\t--features full\t9";
        assert_eq!(select(table, &[]).unwrap(), select(LIST, &[]).unwrap());
    }

    #[test]
    fn a_path_is_a_directory() {
        let origin = Origin::Directory(Path::new("../one/"));
        let one = Listed { name: "one", origin, flags: Vec::new() };
        assert_eq!(select(LIST, &["../one/".into()]).unwrap(), [one]);
    }
}
