//! Keeps the manual in step with the catalogue. Set `NOETHER_BLESS=1` to rewrite its tables.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::catalogue::Relation;

const START: &str = "<!-- Written from the code by the catalogue's tests. -->\n";
const END: &str = "<!-- End of the written part. -->\n";

fn page(name: &str) -> (PathBuf, String) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs").join(name);
    let text = fs::read_to_string(&path).unwrap();
    (path, text)
}

fn row(relation: Relation) -> String {
    let entry = relation.entry();
    let general: Vec<_> = (entry.special_case_of.iter())
        .map(|&r| if entry.seed_of == Some(r) { format!("{r} (seed)") } else { r.name() })
        .collect();
    format!(
        "| {relation} | {} | {} | {} | {} |\n",
        entry.definition,
        entry.side_condition,
        entry.is_order,
        general.join(", ")
    )
}

fn tables() -> String {
    let mut text = String::new();
    for family in Relation::ALL.chunk_by(|a, b| a.entry().family == b.entry().family) {
        let mut title = family[0].entry().family.to_string();
        title[..1].make_ascii_uppercase();
        text += &format!("\n## {title}\n\n");
        text += "| name | a step | side condition | an order | special case of |\n";
        text += "|---|---|---|---|---|\n";
        text.extend(family.iter().copied().map(row));
    }
    text + "\n"
}

#[test]
fn the_catalogue_page_has_the_tables_of_the_code() {
    let (path, text) = page("catalogue.md");
    let (before, rest) = text.split_once(START).unwrap();
    let (found, after) = rest.split_once(END).unwrap();
    if env::var_os("NOETHER_BLESS").is_some() {
        fs::write(path, [before, START, &tables(), END, after].concat()).unwrap();
    } else {
        assert_eq!(found, tables(), "run the tests again with NOETHER_BLESS=1");
    }
}

#[test]
fn the_theory_page_names_only_relations_of_the_catalogue() {
    let (_, text) = page("theory.md");
    let words = text.split(|c: char| !c.is_ascii_alphabetic());
    let is_name = |word: &&str| word.len() > 2 && word.bytes().all(|b| b.is_ascii_uppercase());
    let names: Vec<_> = words.filter(is_name).collect();
    assert!(!names.is_empty());
    for name in names {
        assert!(Relation::from_name(name).is_some(), "{name} is not in the catalogue");
    }
}
