//! A ranking as the order, measure and bound of a [`Proof`].

use super::Names;
use crate::catalogue::Relation;
use crate::interpret::{Entry, Iteration};
use crate::ir::Body;
use crate::logic::Linear;
use crate::memory::Memory;
use crate::orders::{Component, Form, Ranking, relation_of};
use crate::solver::Effort;
use crate::symbols::{Key, Node};
use crate::verdict::Proof;

pub(crate) fn proof(
    memory: &mut Memory,
    body: &Body,
    entry: &Entry,
    iteration: &Iteration,
    ranking: &Ranking,
) -> Proof {
    let relations: Vec<_> =
        ranking.components.iter().map(|component| relation_of(memory, component)).collect();
    let names = Names::new(memory, body, entry, &iteration.head.state);
    let mut measures: Vec<_> =
        ranking.components.iter().map(|component| measure(memory, &names, component)).collect();
    let mut constructions = Vec::new();
    let order = match (&relations[..], ranking.has_phases) {
        ([], _) => {
            measures.push("no path can come round again".into());
            Relation::Acyclic
        }
        (&[relation], false) => relation,
        _ => {
            if ranking.has_phases {
                measures.insert(0, "phase".into());
                constructions.push(Relation::Acyclic);
            }
            constructions.extend(&relations);
            Relation::Lex
        }
    };
    let gauges = || ranking.components.iter().flat_map(|component| component.measure.gauges());
    let is_model = |var| matches!(memory.symbols[var].node, Node::Part(_, Key::Of(_)));
    let applies = [
        (Relation::Induced, gauges().any(is_model)),
        (Relation::Projection, gauges().count() < iteration.head.gauges.len()),
        (Relation::Restrict, !iteration.invariants.is_empty()),
        (Relation::Compose, ranking.is_composed),
    ];
    constructions.extend(
        applies
            .into_iter()
            .filter(|applies| applies.1 && applies.0 != order)
            .map(|applies| applies.0),
    );
    let mut assumptions = ranking.assumptions.clone();
    assumptions.sort();
    assumptions.dedup();
    let measure = if let [measure] = &measures[..] {
        measure.clone()
    } else {
        format!("({})", measures.join(", "))
    };
    Proof { order, measure, constructions, assumptions, bound: None, certificate: None }
}

/// The measure less its floor, where one floor serves on every path.
pub(super) fn natural_measure(memory: &Memory, component: &Component) -> Option<Linear> {
    let term = &component.measure.term;
    let zero = Linear::default();
    let shifted = [&zero].into_iter().chain(&component.floors).map(|floor| term - floor);
    let holds = |measure: &Linear| {
        component
            .falls_on
            .iter()
            .all(|path| path.facts.entails(&memory.symbols, &measure.ge(0), Effort::Glance))
    };
    shifted.take(8).find(holds).or_else(|| {
        let least = component
            .falls_on
            .iter()
            .map(|path| path.facts.range(&memory.symbols, term).lo)
            .min()?;
        (least > -(1 << 34)).then(|| term - least + 1)
    })
}

fn measure(memory: &Memory, names: &Names, component: &Component) -> String {
    let text = match &component.measure.form {
        Form::Multiset(len) => {
            names.var(*len).map(|len| format!("the items of {}", len.trim_end_matches(".len()")))
        }
        Form::Cyclic(gauge, target) => names
            .var(*gauge)
            .zip(names.term(target))
            .map(|(from, to)| format!("the way round from {from} to {to}")),
        _ => natural_measure(memory, component)
            .and_then(|term| names.term(&term))
            .or_else(|| names.term(&component.measure.term)),
    };
    text.unwrap_or_else(|| "what is left of the iterator".into())
}
