//! A ranking as the order, measure and bound of a [`Proof`].

use super::Names;
use crate::catalogue::Relation;
use crate::ir::{AdtKind, Program};
use crate::limits::wording;
use crate::links::Home;
use crate::logic::{Formula, Linear, Var};
use crate::memory::{Memory, Overflow};
use crate::models::Need;
use crate::orders::{Component, Form, Measure, relation_of};
use crate::prove::{Proved, Ranked, Reason};
use crate::solver::Effort;
use crate::symbols::{Key, Node};
use crate::verdict::{Assumption, AssumptionKind, Premise, Proof};

/// The last reason stands for all: the others are about the same loop.
pub(super) fn proof(memory: &mut Memory, proved: &Proved) -> Proof {
    let bare = Proof::without_iterations();
    let has_measure = |reason: &&Reason| !matches!(reason, Reason::Ranked(it) if it.ranking.components.is_empty());
    let mut proof = match proved.reasons.iter().rfind(has_measure).or(proved.reasons.first()) {
        None => bare,
        Some(&Reason::Iterator(order)) => {
            let measure = "the items left in the iterator".into();
            Proof { order, measure, constructions: vec![Relation::Induced], ..bare }
        }
        Some(&Reason::Links(order)) => {
            Proof { order, measure: "the links that lie ahead".into(), ..bare }
        }
        Some(Reason::AllRun { longest }) => {
            let measure = "the states that the loop can reach, which were all run".into();
            Proof { measure, bound: Some(longest.to_string()), ..bare }
        }
        Some(Reason::Ranked(ranked)) => by_ranking(memory, ranked),
    };
    proof.assumptions =
        proved.needs.iter().map(|&need| assumption(memory.types.program, need)).collect();
    proof.assumptions.sort();
    proof.assumptions.dedup();
    let premise = |&need| Some((assumption(memory.types.program, need).text, premise(need)?));
    proof.premises = proved.needs.iter().filter_map(premise).collect();
    proof.may_overflow_soon =
        proved.needs.iter().any(|need| matches!(need, Need::NoOverflow(it) if it.is_sudden));
    let certificates = proved.reasons.iter().filter_map(|reason| match reason {
        Reason::Ranked(ranked) => ranked.certificate.clone(),
        _ => None,
    });
    proof.certificate = certificates.reduce(|first, second| format!("{first}(reset)\n{second}"));
    proof
}

fn premise(need: Need) -> Option<Premise> {
    match need {
        Need::Contract(_) => Some(Premise::Contract),
        Need::Acyclic(_) => Some(Premise::Acyclic),
        Need::Finite(_) | Need::Causes | Need::NoOverflow(_) => None,
    }
}

/// `Node::next`, `State::Goto`, or the name of a variable.
fn home_name(program: &dyn Program, home: Home) -> Option<String> {
    let field = match home {
        Home::Variable(function, local) => {
            return program.body(function)?.local(local).name.clone();
        }
        Home::Field(field) => field,
    };
    let owner = program.ty(field.owner);
    let adt = owner.adt()?;
    let variant = &adt.variants[field.variant as usize];
    let part = if adt.kind == AdtKind::Enum {
        &variant.name
    } else {
        &variant.fields[field.index as usize].name
    };
    Some(format!("{}::{part}", adt.name))
}

pub(super) fn assumption(program: &dyn Program, need: Need) -> Assumption {
    match need {
        Need::Finite(ty) => Assumption {
            kind: AssumptionKind::Finite,
            text: format!("`{}` runs out", program.type_name(ty)),
        },
        Need::Causes => Assumption {
            kind: AssumptionKind::Finite,
            text: "the chain of `Error::source` runs out".into(),
        },
        Need::Contract(method) => Assumption {
            kind: AssumptionKind::Finite,
            text: format!(
                "every `{}` leads to the loop's end, as the implementations in sight do",
                program.function_name(method)
            ),
        },
        Need::Acyclic(home) => Assumption {
            kind: AssumptionKind::Finite,
            text: format!(
                "the links in `{}` have no cycle",
                home_name(program, home).unwrap_or_default()
            ),
        },
        Need::NoOverflow(Overflow { span, bits, .. }) => {
            let code = program
                .source_text(span)
                .map(|code| code.split_whitespace().collect::<Vec<_>>().join(" "));
            let operation = code.map_or("a counter".into(), |code| format!("`{code}`"));
            Assumption {
                kind: AssumptionKind::NoOverflow { bits },
                text: format!("{operation} does not overflow"),
            }
        }
    }
}

fn by_ranking(
    memory: &mut Memory,
    Ranked { flow, entry, iteration, ranking, .. }: &Ranked,
) -> Proof {
    let relations: Vec<_> =
        ranking.components.iter().map(|component| relation_of(memory, component)).collect();
    let mut names = Names::new(memory, &flow.body, entry, &iteration.head.state);
    names.since = iteration.head.since;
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

    let measure = if let [measure] = &measures[..] {
        measure.clone()
    } else {
        format!("({})", measures.join(", "))
    };
    Proof { order, measure, constructions, ..Proof::without_iterations() }
}

/// The measure less its floor, where one floor serves on every path.
pub(super) fn natural_measure(
    memory: &Memory,
    component: &Component,
    since: Var,
) -> Option<Linear> {
    let term = &component.measure.term;
    let zero = Linear::default();
    // A narrow counter needs no floor for its proof, but its guard still gives the natural one.
    let facts = component.falls_on.iter().take(1).flat_map(|path| path.facts.relations());
    let is_older = |var| memory.symbols.is_older(var, since);
    let guards = facts.filter_map(|fact| match &fact.formula {
        Formula::Atom(atom) if atom.filter(|var| !is_older(var)) == *term => {
            Some(atom.without_constant())
        }
        _ => None,
    });

    let shifted = [&zero]
        .into_iter()
        .chain(&component.floors)
        .map(|floor| term - floor)
        .take(wording::MEASURE_FLOORS)
        .chain(guards);
    let holds = |measure: &Linear| {
        component
            .falls_on
            .iter()
            .all(|path| path.facts.entails(&memory.symbols, &measure.ge(0), Effort::Glance))
    };
    shifted.take(wording::MEASURE_SHIFTS).find(holds).or_else(|| {
        let least = component
            .falls_on
            .iter()
            .map(|path| path.facts.range(&memory.symbols, term).lo)
            .min()?;
        (least > -(1 << 34)).then(|| term - least + 1)
    })
}

fn measure(memory: &Memory, names: &Names, component: &Component) -> String {
    let is_number = !matches!(component.measure.form, Form::Multiset(_) | Form::Cyclic(..));
    let natural =
        is_number.then(|| names.term(&natural_measure(memory, component, names.since)?)).flatten();
    let text = natural.or_else(|| bare_measure(names, &component.measure));
    text.unwrap_or_else(|| "what is left of the iterator".into())
}

pub(super) fn bare_measure(names: &Names, measure: &Measure) -> Option<String> {
    match &measure.form {
        Form::Multiset(len) => Some(format!("the items of {}", names.owner(*len)?)),
        Form::Cyclic(gauge, target) => {
            Some(format!("the way round from {} to {}", names.var(*gauge)?, names.term(target)?))
        }
        _ => names.term(&measure.term),
    }
}
