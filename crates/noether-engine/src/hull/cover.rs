//! A state with fresh symbols in the places where others differ.

use super::{Footprint, Gauge};
use crate::logic::Var;
use crate::memory::{Extent, Memory, State, Substitution};
use crate::symbols::{Key, Node, Quantity};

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
                gauges.extend(Gauge::all(memory, &value, address.ty(), since));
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
