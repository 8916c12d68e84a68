//! `cargo noether orders`.

use std::process::ExitCode;

use noether_engine::catalogue::Relation;

use crate::error::{Error, Result};
use crate::output::table;
use crate::terminal;

pub fn run(name: Option<&str>) -> Result<ExitCode> {
    let text = match name {
        None => Relation::ALL.map(describe).join("\n"),
        Some(name) => describe(Relation::from_name(name).ok_or_else(|| {
            let known = Relation::ALL.map(Relation::name).join(", ");
            Error::new(format!("the catalogue has no order `{name}`"), format!("it has {known}"))
        })?),
    };
    terminal::result(&text)?;
    Ok(ExitCode::SUCCESS)
}

fn describe(relation: Relation) -> String {
    let entry = relation.entry();
    let names = |relations: &[Relation]| relations.iter().map(Relation::to_string).collect();
    let rows = [
        ("Definition", vec![entry.definition.to_owned()]),
        ("Provided that", vec![entry.side_condition.to_owned()]),
        ("Is an order", vec![entry.is_order.to_string()]),
        ("Special case of", names(entry.special_case_of)),
        ("Seed of", names(entry.seed_of.as_slice())),
        ("Example", vec![relation.example().to_owned()]),
    ];
    format!("{relation} ({})\n{}", entry.family, table::as_text(&rows))
}
