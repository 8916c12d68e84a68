//! The loops that the manual shows are proved, by the orders that it says.

use noether_engine::catalogue::Relation;
use noether_lab::{Loop, Package, Tool};

fn analyse(package: &Package) -> Vec<Loop> {
    Tool::new(env!("CARGO_BIN_EXE_cargo-noether")).unwrap().analyse(package).unwrap()
}

/// What is wrong, unless the function's first loop is proved by means of the relation.
fn mismatch(loops: &[Loop], function: &str, relation: Relation) -> Option<String> {
    let own = loops.iter().filter(|each| each.function == function);
    let found = own.min_by_key(|each| each.line).unwrap_or_else(|| panic!("no `{function}`"));
    let used: Vec<_> = found.order.iter().chain(&found.constructions).collect();
    let fits = found.verdict == "proved" && used.contains(&&relation.name());
    (!fits).then(|| format!("`{function}` is {} by {used:?}, not {relation}\n", found.verdict))
}

#[test]
fn each_example_of_the_catalogue_is_proved_by_its_relation() {
    let source = include_str!("../crates/noether-engine/src/catalogue/examples.rs");
    let loops = analyse(&Package::library(source).unwrap());
    let wrong: String = (Relation::ALL.into_iter())
        .filter_map(|relation| {
            let function = relation.example().split([' ', '(']).nth(2).unwrap();
            mismatch(&loops, function, relation)
        })
        .collect();
    assert!(wrong.is_empty(), "\n{wrong}");
}

#[test]
fn the_loops_of_the_paper_are_proved_by_their_orders() {
    let package = Package::library(include_str!("../examples/src/lib.rs")).unwrap();
    package.write("src/gcd.rs", include_str!("../examples/src/gcd.rs")).unwrap();
    package.write("src/search.rs", include_str!("../examples/src/search.rs")).unwrap();
    package.write("src/sort.rs", include_str!("../examples/src/sort.rs")).unwrap();
    let loops = analyse(&package);
    let orders = [
        ("gcd::gcd", Relation::MaxInt),
        ("search::sequential", Relation::SubInterval),
        ("search::narrowing", Relation::SupInterval),
        ("search::ruling_out", Relation::IntervalSubset),
        ("sort::partition", Relation::SupInterval),
        ("sort::lampsort", Relation::Multiset),
    ];
    assert_eq!(loops.len(), orders.len());
    assert!(loops.iter().all(|each| each.verdict == "proved"), "{loops:#?}");
    let wrong: String =
        orders.iter().filter_map(|&(f, order)| mismatch(&loops, f, order)).collect();
    assert!(wrong.is_empty(), "\n{wrong}");
}
