//! The places in which states differ.

use crate::limits;
use crate::logic::Var;
use crate::memory::{Address, Choices, Class, Extent, Memory, State, Trait, Value};
use crate::models;
use crate::symbols::{Key, Source};

#[derive(Clone, Default)]
pub(crate) struct Footprint {
    /// No place covers another.
    pub(super) places: Vec<Place>,
    pub(super) exposed: Vec<Extent>,
    pub(super) clobbers: bool,
    grew: bool,
}

#[derive(Clone)]
pub(super) struct Place {
    pub extent: Extent,
    /// False if a borrower that we lose track of may still write here, so that nothing can be
    /// said about the value.
    pub tracked: bool,
    /// The youngest answer of the outside world that its values depend on.
    pub outside: Option<Var>,
    pub source: Source,
    /// The table that the sequence has its items from in every state so far, once one was seen.
    pub table: Option<Option<Choices>>,
    /// The traits that its values have in every state so far, once one was seen.
    pub traits: Option<Vec<Trait>>,
}

impl Footprint {
    /// Adds the places in which the others differ from `reference`, and says whether any was new.
    /// Memory that came into being after `horizon` is left out: only a differing place can reach it.
    pub fn extend(
        &mut self,
        memory: &mut Memory,
        reference: &State,
        others: &[State],
        horizon: Var,
    ) -> bool {
        self.grew = false;
        let is_young = |memory: &Memory, address: &Address| {
            address.root.var().is_some_and(|var| !memory.symbols.is_older(var, horizon))
        };
        for other in others {
            if other.epoch != reference.epoch && !self.clobbers {
                (self.clobbers, self.grew) = (true, true);
            }
            for extent in &other.exposed {
                let mut known = reference.exposed.iter().chain(&self.exposed);
                if !known.any(|it| it.covers(extent)) && !is_young(memory, &extent.address) {
                    self.exposed.push(extent.clone());
                    self.grew = true;
                }
            }
            let extra = other.slots.iter().filter(|slot| reference.get(slot.root).is_none());
            for slot in reference.slots.iter().chain(extra) {
                let address = Address::new(slot.root, slot.ty);
                if reference.get(slot.root) != other.get(slot.root) && !is_young(memory, &address) {
                    let a = memory.read(reference, &address);
                    let b = memory.read(other, &address);
                    self.compare(memory, address, &a, &b);
                }
            }
        }

        // A `&mut` in a differing place is forgotten, and that affects further places.
        let mut grew = false;
        loop {
            for state in others.iter().chain([reference]) {
                for lent in self.borrows(memory, state) {
                    if !is_young(memory, &lent.address) {
                        self.add_reborrows(memory, reference, &lent);
                        self.add(lent.whole_sequence(), false);
                    }
                }
            }
            if !std::mem::take(&mut self.grew) {
                break;
            }
            grew = true;
            if self.places.len() > limits::CHANGED_PLACES {
                // The footprint is incomplete, so the run must not go on.
                memory.symbols.exhaust();
                break;
            }
        }
        self.note_sources(memory, others);
        self.note_tables(memory, reference, others)
            | self.note_traits(memory, reference, others)
            | grew
    }

    fn compare(&mut self, memory: &mut Memory, address: Address, a: &Value, b: &Value) {
        if a == b {
            return;
        }
        let ty = address.ty();
        let shape = memory.types.shape(ty);
        let same_base = a.base().is_some() && a.base() == b.base();
        let fields = match shape.class {
            _ if *a == Value::Moved || *b == Value::Moved => None,
            Class::Record if shape.ty.size == Some(0) => return,
            Class::Record | Class::Enum if same_base => {
                let keys = a.listed().iter().chain(b.listed()).map(|part| match part.0 {
                    Key::Field { variant, index } => Some((variant as usize, index as usize)),
                    _ => None,
                });
                keys.collect::<Option<Vec<_>>>()
            }
            _ if memory.types.is_tree(ty) => None,
            Class::Record if a.base().is_none() || b.base().is_none() => {
                Some(memory.types.fields(ty).iter().map(|field| (field.0, field.1)).collect())
            }
            Class::Enum => shared_variant(&shape.ty, a, b),
            _ => None,
        };
        let Some(fields) = fields else {
            let is_sequence = memory.types.item(ty).is_some() || memory.types.is_text(ty);
            let keeps_len = is_sequence && memory.len(a, ty) == memory.len(b, ty);
            return self.add(Extent { address, keeps_len }, true);
        };
        for (variant, index) in fields {
            if let Some((a, ty)) = memory.field(a, ty, variant, index)
                && let Some((b, _)) = memory.field(b, address.ty(), variant, index)
            {
                self.compare(memory, address.then(Key::field(variant, index), ty), &a, &b);
            }
        }
    }

    pub fn add(&mut self, extent: Extent, mut tracked: bool) {
        if let Some(outer) =
            self.places.iter_mut().find(|p| p.extent.address.covers(&extent.address))
        {
            let frees_len = outer.extent.keeps_len
                && !extent.keeps_len
                && outer.extent.address == extent.address;
            self.grew |= frees_len || (outer.tracked && !tracked);
            outer.extent.keeps_len &= !frees_len;
            outer.tracked &= tracked;
            return;
        }
        for inner in self.places.extract_if(.., |p| extent.address.covers(&p.extent.address)) {
            tracked &= inner.tracked;
        }
        self.places.push(Place {
            extent,
            tracked,
            outside: None,
            source: Source::Unknown,
            table: None,
            traits: None,
        });
        self.grew = true;
    }

    /// Gives up on the values of all its places.
    pub fn blur(&mut self) {
        self.places.iter_mut().for_each(|place| place.tracked = false);
    }

    /// What the differing places borrow in one state.
    fn borrows(&mut self, memory: &mut Memory, state: &State) -> Vec<Extent> {
        let mut borrows = Vec::new();
        for (index, place) in self.places.iter().enumerate() {
            let address = &place.extent.address;
            if memory.types.holds_borrow(address.ty()) {
                let value = memory.read(state, address);
                memory
                    .each_borrow(&value, address.ty(), &mut |_, lent| borrows.push((index, lent)));
            }
        }
        // If one is a reborrow of another, writes through it change what the other points to.
        for (i, (index, outer)) in borrows.iter().enumerate() {
            let covers = |(j, inner): (usize, &(usize, Extent))| {
                i != j && outer.address.covers(&inner.1.address)
            };
            if borrows.iter().enumerate().any(covers) {
                self.grew |= std::mem::replace(&mut self.places[*index].tracked, false);
            }
        }
        for (index, lent) in &borrows {
            // The places in between are the pointer's own way down, not other borrowers.
            let mut reached = vec![lent.clone()];
            add_nested(memory, state, lent, &mut reached);
            let is_reached =
                |address: &Address| reached.iter().any(|extent| extent.address.covers(address));
            let is_reborrow = |(other, inner): &(usize, Extent)| {
                other != index
                    && is_reached(&inner.address)
                    && !is_reached(&self.places[*other].extent.address)
            };
            if reached.len() > 1 && borrows.iter().any(is_reborrow) {
                self.grew |= std::mem::replace(&mut self.places[*index].tracked, false);
            }
        }
        borrows.into_iter().map(|borrow| borrow.1).collect()
    }

    /// A known pointer into a lent place may be a reborrow of the forgotten one, which can then
    /// overwrite what was written through it. So it is forgotten too.
    fn add_reborrows(&mut self, memory: &mut Memory, reference: &State, lent: &Extent) {
        for slot in reference.slots.iter() {
            let mut pending = vec![(Address::new(slot.root, slot.ty), slot.value.clone())];
            while let Some((address, value)) = pending.pop() {
                let ty = address.ty();
                let covered = self.places.iter().any(|place| place.extent.address.covers(&address));
                if covered || value == Value::Moved || !memory.types.holds_borrow(ty) {
                    continue;
                }
                if let Class::Borrow(target) = memory.types.class(ty) {
                    if lent.address.covers(&memory.target(&value, target)) {
                        self.add(Extent { address, keeps_len: false }, false);
                    }
                    continue;
                }
                for (key, part) in value.listed() {
                    if let Key::Field { variant, index } = *key
                        && let Some(field) =
                            memory.types.field(ty, variant as usize, index as usize)
                    {
                        pending.push((address.then(key.clone(), field), part.clone()));
                    }
                }
            }
        }
    }

    /// Returns whether some place has turned out not to keep to one table.
    fn note_tables(&mut self, memory: &mut Memory, reference: &State, others: &[State]) -> bool {
        let mut is_lost = false;
        for place in &mut self.places {
            let address = &place.extent.address;
            for state in [reference].into_iter().chain(others) {
                if place.table == Some(None) {
                    break;
                }
                let value = memory.read(state, address);
                let table = memory.excerpted(&value).filter(|_| place.tracked);
                if *place.table.get_or_insert_with(|| table.clone()) != table {
                    (place.table, is_lost) = (Some(None), true);
                }
            }
        }
        is_lost
    }

    /// Returns whether some place has turned out to lack a trait.
    fn note_traits(&mut self, memory: &mut Memory, reference: &State, others: &[State]) -> bool {
        let (mut is_lost, has_traits) = (false, memory.mode.weights);
        for place in self.places.iter_mut().filter(|_| has_traits) {
            let (address, before) = (&place.extent.address, place.traits.as_ref().map(Vec::len));
            for state in [reference].into_iter().chain(others) {
                let value = memory.read(state, address);
                let own = models::traits(memory, &value, address.ty());
                place.traits.get_or_insert_with(|| own.clone()).retain(|it| own.contains(it));
            }
            is_lost |= before > place.traits.as_ref().map(Vec::len);
        }
        is_lost
    }

    /// Marks the symbols of a hull that was made before its places were seen to get decoded numbers.
    pub fn note_decoded(&self, memory: &mut Memory, hull: &[(Extent, Var)]) {
        for place in self.places.iter().filter(|place| place.source == Source::Decoded) {
            for (_, var) in hull.iter().filter(|it| it.0 == place.extent) {
                memory.symbols.set_source(*var, Source::Decoded);
            }
        }
    }

    /// Remembers which places get their values from the outside world or from opaque calls.
    fn note_sources(&mut self, memory: &mut Memory, states: &[State]) {
        for place in &mut self.places {
            for state in states {
                memory.read(state, &place.extent.address).each_var(|var| {
                    let symbol = &memory.symbols[var];
                    place.outside = place.outside.max(symbol.outside);
                    if symbol.source.is_inherited()
                        && (symbol.source != Source::Decoded || place.source == Source::Unknown)
                    {
                        place.source = symbol.source;
                    }
                });
            }
        }
    }
}

/// Adds what the value in a lent place borrows in turn, to any depth.
fn add_nested(memory: &mut Memory, state: &State, lent: &Extent, reached: &mut Vec<Extent>) {
    let value = memory.read(state, &lent.address);
    memory.each_borrow(&value, lent.address.ty(), &mut |memory, nested| {
        if !reached.contains(&nested) {
            reached.push(nested.clone());
            add_nested(memory, state, &nested, reached);
        }
    });
}

/// The fields of the variant that both values are known to have.
fn shared_variant(ty: &crate::ir::Type, a: &Value, b: &Value) -> Option<Vec<(usize, usize)>> {
    let Value::Int(tag) = a.get(&Key::TAG).filter(|&tag| b.get(&Key::TAG) == Some(tag))? else {
        return None;
    };
    let variants = &ty.adt()?.variants;
    let variant = variants.iter().position(|v| Some(v.discriminant) == tag.as_constant())?;
    Some((0..variants[variant].fields.len()).map(|index| (variant, index)).collect())
}
