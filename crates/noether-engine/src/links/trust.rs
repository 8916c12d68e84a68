//! Whether the links that a cursor follows may be taken to have no cycle.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::checks::Storer;
use super::cursors::Cursor;
use super::ends::End;
use super::home::Home;
use super::hop::Hop;
use super::origins::{Origins, origins};
use super::path::add_missing;
use super::stores::Stores;
use super::term::{Kind, Step};
use crate::flow::Code;
use crate::ir::FnId;
use crate::limits::links as limits;

/// The homes of the links, if each is private, is filled by the crate, and ends as the loop expects.
pub(super) fn trusted(code: &Code, function: FnId, cursor: &Cursor) -> Option<Vec<Home>> {
    let mut homes = Vec::new();
    let (mut handlers, mut storers) = (Vec::new(), FxHashMap::default());
    let mut storer = |function| {
        storers.entry(function).or_insert_with(|| Storer::new(code, function).map(Rc::new)).clone()
    };
    for (hop, ends) in &cursor.hops {
        let home = home(code, function, cursor, hop)?;
        // Such a loop ends whatever is stored in the links.
        if let (true, Home::Field(link)) = (cursor.cuts || hop.is_owned(&code.types), home) {
            link.users(&code.types)?;
            add_missing(&mut homes, &[home]);
            continue;
        }
        let is_pointer = hop.collection.is_none();
        let key_field = hop
            .steps
            .iter()
            .rev()
            .find_map(|step| step.field())
            .filter(|&it| home != Home::Field(it));
        let mut origins = origins(Stores::new(code, key_field), home, is_pointer)?;
        let has_end =
            |origins: &Origins| ends.iter().any(|end| is_stored(end, origins, is_pointer));
        (has_end(&origins) && origins.intakes.len() <= limits::STORERS).then_some(())?;
        let link_or = |field| if let Home::Field(link) = home { link } else { field };
        for (field, functions) in &origins.intakes {
            let checks = |&it: &FnId| {
                storer(it).is_some_and(|it| it.checks(*field, link_or(*field), is_pointer))
            };
            functions.iter().any(checks).then_some(())?;
        }
        origins.handlers.truncate(limits::STORERS);
        for &handler in &origins.handlers {
            let Some(storer) = storer(handler) else { continue };
            origins.is_reflexive |= storer.links_to_itself(home);
            if let Home::Field(link) = home {
                origins.is_spliced |= storer.splices(link);
                (!(storer.copies_between_arguments(link) && code.program.callers(handler).open))
                    .then_some(())?;
            }
        }
        has_end(&origins).then_some(())?;
        add_missing(&mut handlers, &origins.handlers);
        // Two slots of one field, such as `next[0]` and `next[1]`, may be each other's inverse.
        (!homes.contains(&home)).then(|| homes.push(home))?;
    }
    let mut are_opposed = |a: Home, b: Home| match (a, b) {
        (Home::Field(a), Home::Field(b)) => {
            handlers.iter().filter_map(|&it| storer(it)).any(|it| it.sets_both(a, b))
        }
        _ => true,
    };
    let is_two_way = !cursor.cuts
        && (0..homes.len())
            .any(|at| homes[..at].iter().any(|&other| are_opposed(other, homes[at])));
    (!is_two_way).then_some(homes)
}

fn home(code: &Code, function: FnId, cursor: &Cursor, hop: &Hop) -> Option<Home> {
    let link = hop.link(&cursor.term).map(Home::Field);
    let Some(collection) = &hop.collection else { return link };
    // Whoever can reorder the nodes can make a cycle.
    let mut fields = collection.steps().filter_map(Step::field);
    match (collection.field(), collection.wholes().last()?.kind()) {
        (Some(field), _) => {
            fields.find_map(|it| it.users(&code.types)).map(|_| link.unwrap_or(Home::Field(field)))
        }
        (None, &Kind::Variable(_, local)) => {
            let is_argument = code.flow(function)?.body.args().any(|arg| arg == local);
            let is_given = is_argument && code.program.callers(function).open;
            (!is_given).then(|| link.unwrap_or(Home::Variable(function, local)))
        }
        _ => None,
    }
}

/// Whether the crate ends its chains in this way, and in no other that the loop would miss.
fn is_stored(end: &End, origins: &Origins, is_pointer: bool) -> bool {
    let is_marker = |constant: i128| match *end {
        End::Marker(marker) => constant == marker,
        End::Outside(least, most) => constant < least || constant > most,
        End::Named | End::Itself | End::NoLink => true,
        End::Empty => false,
    };
    let has_marker = origins.constants.iter().any(|it| is_marker(it.0));
    // Any other constant is a node that is linked to whatever the rest looks like, as a ring's first is.
    let has_fixed_link =
        origins.constants.iter().any(|&(constant, is_direct)| is_direct && !is_marker(constant));
    let is_there = match end {
        End::Itself => return !origins.is_spliced,
        End::NoLink => true,
        End::Empty => origins.has_empty,
        End::Marker(_) => has_marker,
        End::Outside(..) | End::Named => has_marker || origins.has_named,
    };
    (is_there || is_pointer) && !origins.is_reflexive && !has_fixed_link
}
