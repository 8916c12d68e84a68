//! A state with fresh symbols in the places where others differ.

use super::{Footprint, Gauge};
use crate::logic::{Formula, Var};
use crate::memory::{Extent, Memory, State, Substitution, Value};
use crate::symbols::{Key, Node, Quantity, Tally};

#[derive(Clone)]
pub(crate) struct Hull {
    pub state: State,
    /// The hull's own symbols are born at this time or later.
    pub since: Var,
    /// The places that differ, each with the symbol for its value.
    pub places: Vec<(Extent, Var)>,
    pub gauges: Vec<Gauge>,
    /// The hull's epoch, if the states differ in theirs.
    epoch: Option<Var>,
}

impl Hull {
    /// `reference` with the footprint made unknown. The caller sees to the facts.
    pub fn new(memory: &mut Memory, reference: &State, footprint: &Footprint) -> Hull {
        let since = memory.symbols.now();
        let mut state = reference.clone();
        let (mut places, mut gauges) = (Vec::new(), Vec::new());
        for place in &footprint.places {
            let address = &place.extent.address;
            let var = memory.fresh_var(address.ty());
            memory.symbols.set_source(var, place.source);
            memory.symbols.set_outside(var, place.outside);
            let old = memory.read(reference, address);
            // The footprint may stem from an earlier visit of the loop.
            let table = place
                .table
                .clone()
                .flatten()
                .filter(|it| memory.excerpted(&old).as_ref() == Some(it));
            memory.tables.extend(table.map(|table| (var, table)));
            let value = memory.replacement(&old, &place.extent, var);
            if place.tracked {
                let mut own = Gauge::all(memory, &value, address.ty(), since);
                if memory.mode.weights {
                    choose_gauges(memory, &place.extent, &value, &mut own);
                }
                gauges.extend(own);
                memory.add_traits(var, place.traits.iter().flatten().cloned());
                places.push((place.extent.clone(), var));
                if let Some(marks) =
                    memory.symbols.lookup(&Node::Part(var, Key::Of(Quantity::Marks)))
                {
                    let len = memory.len(&value, address.ty());
                    state.facts.add(&memory.symbols, &len.ge(marks));
                }
            }
            memory.write(&mut state, address, value);
        }
        let epoch = footprint.clobbers.then(|| memory.new_epoch());
        state.epoch = epoch.unwrap_or(state.epoch);
        for extent in &footprint.exposed {
            memory.expose(&mut state, extent.clone());
        }
        Hull { state, since, places, gauges, epoch }
    }

    /// Reads the hull's symbols as the values that they have in one of its states.
    pub fn reading(&self, memory: &mut Memory, state: &State) -> Substitution {
        let mut reading = Substitution::new(state.clone(), self.since, self.epoch);
        for (extent, var) in &self.places {
            let value = memory.read(state, &extent.address);
            reading.bind(*var, value);
        }
        reading
    }
}

/// Adds the totals that the run follows, and drops the numbers that it does not keep up. They would
/// crowd out the others.
fn choose_gauges(memory: &mut Memory, extent: &Extent, value: &Value, gauges: &mut Vec<Gauge>) {
    use Quantity::{Heaviest, Lightest, Put, Taken, Total};
    let (ty, types) = (extent.address.ty(), memory.types);
    let is_table = extent.keeps_len || types.is_keyed(ty);
    let followed = if is_table { memory.followed_totals(ty) } else { Vec::new() };
    // `Marks` says all that the sums of flags would, and counts that wrap have no sum to speak of.
    let has_sums = is_table
        && !types.item(ty).is_some_and(|item| types.is_markable(item))
        && followed.iter().all(|total| total.kind != Tally::Zeros);
    gauges.retain(|gauge| match memory.symbols[gauge.var].node {
        Node::Part(_, Key::Of(Taken | Put | Lightest | Heaviest)) => !memory.focus.is_light,
        Node::Part(owner, Key::Of(Total(_))) => has_sums || Some(owner) != value.base(),
        _ => true,
    });
    let is_set = memory.focus.has_listed_sets && !is_table && types.item(ty).is_some();
    let more = followed.into_iter().map(Total).chain(is_set.then_some(Quantity::Room));
    let more = more.filter_map(|it| memory.quantity(value, ty, it).as_var());
    gauges.splice(..0, more.map(|var| Gauge { var, guard: Formula::TRUE }));
}
