//! Reads, writes, and the loss of what was known.

use super::{Address, Class, Extent, Memory, Root, State, Value};
use crate::ir::TyId;
use crate::logic::{Interval, Var};
use crate::solver::Facts;
use crate::symbols::{Key, Quantity, Symbol};

impl Memory<'_> {
    pub fn new_epoch(&mut self) -> Var {
        self.symbols.fresh(Symbol::new(None, Interval::ALL))
    }

    pub fn read(&mut self, state: &State, address: &Address) -> Value {
        let mut value = self.read_root(state, address.root, address.root_ty);
        for (key, ty) in &address.path {
            value = self.part(&value, key.clone(), *ty);
        }
        value
    }

    pub fn read_root(&mut self, state: &State, root: Root, ty: TyId) -> Value {
        match (state.get(root), root) {
            (Some(value), _) => value.clone(),
            (None, Root::Local(_)) => Value::Moved,
            (None, Root::Heap(pointer)) => self.part(&Value::Unknown(pointer), Key::Target, ty),
            (None, Root::Cell(cell)) => self.unlisted_content(state, cell, ty),
        }
    }

    /// Where a `&mut` to a value of type `target` points.
    pub fn target(&mut self, pointer: &Value, target: TyId) -> Address {
        match pointer {
            Value::Pointer(address) => (**address).clone(),
            Value::Unknown(var) => {
                // The pointer may have been made for a `Vec` and now be used as a slice.
                let own = self.symbols[*var].ty.map(|ty| self.types.class(ty));
                let ty = if let Some(Class::Borrow(own)) = own { own } else { target };
                Address::new(Root::Heap(*var), ty)
            }
            _ => Address::new(Root::Heap(self.new_epoch()), target),
        }
    }

    /// The value behind references of every kind, and its type.
    pub fn referent(&mut self, state: &State, value: &Value, ty: TyId) -> (Value, TyId) {
        let Class::Borrow(target) = self.types.class(ty) else { return (value.clone(), ty) };
        let address = self.target(value, target);
        let value = self.read(state, &address);
        self.referent(state, &value, target)
    }

    pub fn write(&mut self, state: &mut State, address: &Address, value: Value) {
        let mut value = value;
        if !address.path.is_empty() {
            if self.hides_borrows(address) {
                self.forget(state, &value, address.ty());
                value = self.without_borrows(value, address.ty());
            }
            let old = self.read_root(state, address.root, address.root_ty);
            value = self.replace(&mut state.facts, &old, address.root_ty, &address.path, value);
        }
        state.set(address.root, address.root_ty, value);
    }

    /// Whether the place lies where [`Memory::each_borrow`] does not look.
    fn hides_borrows(&self, address: &Address) -> bool {
        let owners = [address.root_ty].into_iter().chain(address.path.iter().map(|step| step.1));
        self.types.holds_borrow(address.ty())
            && owners.zip(&address.path).any(|(owner, (key, _))| {
                !matches!(key, Key::Field { .. }) || self.types.contains_itself(owner)
            })
    }

    pub fn without_borrows(&mut self, value: Value, ty: TyId) -> Value {
        if self.types.holds_borrow(ty) { self.fresh(ty) } else { value }
    }

    fn replace(
        &mut self,
        facts: &mut Facts,
        old: &Value,
        ty: TyId,
        path: &[(Key, TyId)],
        new: Value,
    ) -> Value {
        let Some(((key, part_ty), rest)) = path.split_first() else { return new };
        let Key::Item(index) = key else {
            let part =
                if rest.is_empty() { Value::Moved } else { self.part(old, key.clone(), *part_ty) };
            return old.with(key.clone(), self.replace(facts, &part, *part_ty, rest, new));
        };
        // Any other index may equal this one, so the other items are lost.
        let before = self.part(old, key.clone(), *part_ty);
        let after = self.replace(facts, &before, *part_ty, rest, new);
        let len = self.len(old, ty);
        let mut sequence = self.sequence(ty, &len);
        if let (Some(was), Some(is)) = (self.mark(&before, *part_ty), self.mark(&after, *part_ty)) {
            let others = self.quantity(old, ty, Quantity::Marks) - was;
            facts.add(&self.symbols, &others.between(0, len - 1));
            sequence = sequence.with(Key::Of(Quantity::Marks), Value::Int(others + is));
        }
        sequence = self.carry_totals(facts, (ty, index), (old, sequence), (&before, &after));
        if self.types.holds_borrow(*part_ty) { sequence } else { sequence.with(key.clone(), after) }
    }

    /// Visits the target of each `&mut` that the value holds and may write through.
    pub fn each_borrow(
        &mut self,
        value: &Value,
        ty: TyId,
        visit: &mut impl FnMut(&mut Self, Extent),
    ) {
        if *value == Value::Moved || !self.types.holds_borrow(ty) {
            return;
        }
        if let Class::Borrow(target) = self.types.class(ty) {
            let address = self.target(value, target);
            return visit(self, Extent { address, keeps_len: self.types.has_fixed_len(target) });
        }
        // Borrows are forgotten on their way into a type that contains itself, so only one that a
        // model has listed there can have a known target.
        let has_unlisted = value.base().is_some() && !self.types.contains_itself(ty);
        for (variant, index, field) in self.types.fields(ty) {
            let key = Key::field(variant, index);
            if self.types.holds_borrow(field) && (has_unlisted || value.get(&key).is_some()) {
                let part = self.part(value, key, field);
                self.each_borrow(&part, field, visit);
            }
        }
    }

    /// Hands a value to code that we do not follow.
    pub fn forget(&mut self, state: &mut State, value: &Value, ty: TyId) {
        self.each_borrow(value, ty, &mut |memory, extent| memory.havoc(state, &extent));
    }

    /// Makes a place unknown, and all that it borrows.
    pub fn havoc(&mut self, state: &mut State, extent: &Extent) {
        let (address, ty) = (&extent.address, extent.address.ty());
        let old = self.read(state, address);
        self.forget(state, &old, ty);
        let var = self.fresh_var(ty);
        let new = self.replacement(&old, extent, var);
        self.write(state, address, new);
    }

    /// What the place holds once it has changed to the unknown value `var`.
    pub fn replacement(&mut self, old: &Value, extent: &Extent, var: Var) -> Value {
        let ty = extent.address.ty();
        if extent.keeps_len {
            Value::of(Some(var), [(Key::LEN, Value::Int(self.len(old, ty)))])
        } else {
            self.named(var, ty)
        }
    }

    /// Lets raw pointers write to a place from now on.
    pub fn expose(&mut self, state: &mut State, extent: Extent) {
        let extent = extent.whole_sequence();
        if !state.exposed.iter().any(|known| known.covers(&extent)) {
            state.exposed.retain(|known| !extent.covers(known));
            state.exposed.push(extent);
        }
    }

    /// Lets unknown code run: whatever it can reach without a `&mut` may change.
    pub fn clobber(&mut self, state: &mut State) {
        state.epoch = self.new_epoch();
        state.unset_where(|root| matches!(root, Root::Cell(cell) if !self.is_confined(cell)));
        self.havoc_exposed(state);
    }

    pub(super) fn havoc_exposed(&mut self, state: &mut State) {
        self.symbols.charge(|work| *work += 2 * state.exposed.len() as u64);
        for extent in state.exposed.clone() {
            if extent.address.root.var().is_some() || state.get(extent.address.root).is_some() {
                self.havoc(state, &extent);
            }
        }
    }
}

impl Extent {
    /// Whether all that may change in the other may change in this one.
    pub fn covers(&self, other: &Extent) -> bool {
        let is_inside = self.address.path.len() < other.address.path.len();
        self.address.covers(&other.address) && (!self.keeps_len || (other.keeps_len && !is_inside))
    }

    /// Widens an item to all the items of its sequence, which needs no index.
    pub fn whole_sequence(mut self) -> Extent {
        if let Some(item) = self.address.path.iter().position(|step| matches!(step.0, Key::Item(_)))
        {
            self.address.path.truncate(item);
            self.keeps_len = true;
        }
        self
    }
}
