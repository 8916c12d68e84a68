//! The catalogue's facts, checked by enumeration.

mod corrections;
mod finite;
mod instances;
mod manual;

use super::Relation::*;
use super::{IsOrder, Relation};
use finite::Finite;
use instances::*;

fn instances(relation: Relation, parts: &[Finite]) -> Vec<Finite> {
    basic(relation).map_or_else(|| constructed(relation, parts), |instance| vec![instance])
}

#[test]
fn names_lead_back_to_their_relation() {
    for relation in Relation::ALL {
        assert_eq!(Relation::from_name(&relation.name()), Some(relation));
        assert_eq!(Relation::ALL.iter().filter(|&&other| other == relation).count(), 1);
    }
    assert_eq!(Relation::from_name("acyclic'"), Some(AcyclicReversed));
    assert_eq!(Relation::from_name("INT"), None);
}

#[test]
fn each_example_is_one_function() {
    for relation in Relation::ALL {
        let example = relation.example();
        assert!(example.starts_with("pub fn ") && example.ends_with("\n}"), "{relation}");
    }
}

#[test]
fn every_relation_is_noetherian() {
    let parts = Finite::all_noetherian(3);
    for relation in Relation::ALL {
        assert!(instances(relation, &parts).iter().all(Finite::is_noetherian), "{relation}");
    }
}

#[test]
fn the_orders_are_the_transitive_relations() {
    let any = Finite::all_noetherian(3);
    let orders: Vec<_> = any.iter().filter(|r| r.is_transitive()).cloned().collect();
    for relation in Relation::ALL {
        let transitive = |parts| instances(relation, parts).iter().all(Finite::is_transitive);
        let found = match (transitive(&any), transitive(&orders)) {
            (true, _) => IsOrder::Yes,
            (false, true) => IsOrder::Inherited,
            (false, false) => IsOrder::No,
        };
        assert_eq!(relation.entry().is_order, found, "{relation}");
    }
}

/// The instance of `general` that should contain `basic(special)`, on the same states.
fn generalised(special: Relation, general: Relation) -> Finite {
    let members = |(a, b): Pair| (1 << b) - (1 << a);
    let sets: Vec<usize> = (0..64).collect();
    let of = |relation| basic(relation).unwrap();
    match (special, general) {
        (IntDiff, Induced) => induced(&pairs(4), &greater(7), |(m, n)| m.abs_diff(n)),
        (IntSum, Induced) => induced(&pairs(4), &greater(7), |(m, n)| m + n),
        (MaxInt, Induced) => induced(&pairs(4), &greater(7), |(m, n)| m.max(n)),
        (MinInt, Induced) => induced(&pairs(4), &greater(7), |(m, n)| m.min(n)),
        (IntervalMax, Induced) => induced(&sets, &greater(3), longest),
        (IntervalMax, Multiset) => {
            Finite::new(64, |s, next| multiset_leads(&greater(3), &lengths(s), &lengths(next)))
        }
        (Interval, IntDiff) => {
            Finite::on(&intervals(4), |(a, b), (c, d)| c.abs_diff(d) < a.abs_diff(b))
        }
        (SupInterval, Supset) | (SubInterval, Subset) => {
            induced(&intervals(4), &of(general), members)
        }
        (IntervalReversed, Inverse) => of(Interval).inverse(),
        (AcyclicReversed, Inverse) => of(Acyclic).inverse(),
        (Ancestor, Closure) => of(Parent).closure(),
        (Descendant, Closure) => of(Child).closure(),
        // The graphs are the forest, and that with an edge from each set to each larger one.
        (Parent, Acyclic) => forest(),
        (Child, AcyclicReversed) => forest().inverse(),
        (Subset, Acyclic) => of(Supset).inverse(),
        (Supset, AcyclicReversed) => of(Subset).inverse(),
        _ => of(general),
    }
}

#[test]
fn special_cases_and_seeds_lie_inside_what_they_refine() {
    for special in Relation::ALL {
        let (entry, Some(instance)) = (special.entry(), basic(special)) else { continue };
        for &general in entry.special_case_of {
            let larger = generalised(special, general);
            assert_eq!(instance.size(), larger.size(), "{special} in {general}");
            assert!(
                larger.is_noetherian() && instance.is_inside(&larger),
                "{special} in {general}"
            );
        }
        if let Some(order) = entry.seed_of {
            assert!(entry.special_case_of.contains(&order), "{special}");
            assert_eq!(order.entry().is_order, IsOrder::Yes);
            assert!(instance.is_seed_of(&generalised(special, order)), "{special} seeds {order}");
        }
    }
}

#[test]
fn constructions_are_instances_of_what_they_refine() {
    let parts = Finite::all_noetherian(3);
    for special in Relation::ALL.into_iter().filter(|&relation| basic(relation).is_none()) {
        for &general in special.entry().special_case_of {
            let candidates = match (special, general) {
                (Projection, Induced) => (parts.iter())
                    .flat_map(|r| {
                        [1, 3].map(|by| Finite::new(9, |x, y| r.leads(x / by % 3, y / by % 3)))
                    })
                    .collect(),
                _ => constructed(general, &parts),
            };
            let size = candidates[0].size();
            let mut comparable = constructed(special, &parts);
            comparable.retain(|instance| instance.size() == size);
            assert!(!comparable.is_empty(), "{special} in {general}");
            assert!(comparable.iter().all(|r| candidates.contains(r)), "{special} in {general}");
        }
    }
}

#[test]
fn being_a_special_case_is_a_strict_order() {
    assert!(SupInterval.is_special_case_of(Induced));
    assert!(!Interval.is_special_case_of(SupInterval));
    let refines = Finite::on(&Relation::ALL, Relation::is_special_case_of);
    assert!(refines.is_transitive() && refines.is_noetherian());
}
