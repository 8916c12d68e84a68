//! The fields that a function may change through a `&mut`, with all that it calls.
//!
//! ```text
//! fn emit(&mut self, token: Token) { .. self.out.push(token) .. }      // leaves `self.pos` alone
//! ```
//!
//! This is all that is known about a callee that is not followed. It is the least solution of the
//! [fates](super::fates) of all the variables that the pointer is lent to, so recursion loses nothing.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Code;
use super::fates::{Changes, Fate, Fates, Fields};
use crate::ir::{FnId, Local, TyId};
use crate::limits;
use crate::memory::{Address, Extent};
use crate::symbols::Key;

/// A `&mut` variable of a function.
type Pointer = (FnId, Local);

impl Code<'_> {
    /// The parts of `target` that the callee may change if it gets a `&mut` to it as this argument,
    /// each with whether a raw pointer to it may be left behind.
    pub fn written(&self, callee: FnId, argument: usize, target: Extent) -> Vec<(Extent, bool)> {
        let step = |address: Address, &(index, ty): &(u32, TyId)| {
            address.then(Key::Field { variant: 0, index }, ty)
        };
        let part = |fields: &Fields| Extent {
            address: fields.iter().fold(target.address.clone(), step),
            keeps_len: target.keeps_len && fields.is_empty(),
        };
        let changes = self.changed(callee, argument);
        changes.iter().map(|(fields, is_exposed)| (part(fields), *is_exposed)).collect()
    }

    /// The same, as rows of fields.
    pub fn changed(&self, callee: FnId, argument: usize) -> Changes {
        let pointer = (callee, Local(argument as u32 + 1));
        self.changes.get(&self.reads, &pointer).unwrap_or_else(|| {
            let mut solver = Solver { code: self, open: Vec::new(), found: FxHashMap::default() };
            let ((), sources) = self.reads.record(|| solver.discover(pointer));
            solver.solve();
            for (pointer, _) in &solver.open {
                self.changes.insert(*pointer, solver.found[pointer].as_slice().into(), &sources);
            }
            solver.found[&pointer].as_slice().into()
        })
    }
}

struct Solver<'a, 'p> {
    code: &'a Code<'p>,
    /// The pointers that have no answer yet, each after those that it is lent to.
    open: Vec<(Pointer, Rc<Fates>)>,
    found: FxHashMap<Pointer, Vec<(Fields, bool)>>,
}

impl Solver<'_, '_> {
    fn discover(&mut self, pointer: Pointer) {
        if self.found.contains_key(&pointer) {
            return;
        }
        let code = self.code;
        let known = code.changes.get(&code.reads, &pointer);
        self.found.insert(pointer, known.as_deref().unwrap_or(&[(Fields::new(), false)]).to_vec());
        let fates = known.is_none().then(|| code.fates(pointer.0)).flatten();
        let Some(fates) = fates.filter(|fates| fates.contains_key(&pointer.1)) else { return };
        self.found.insert(pointer, Vec::new());
        for (_, fate) in &fates[&pointer.1] {
            match *fate {
                Fate::Lent(function, local) if function == pointer.0 => {
                    self.discover((function, local))
                }
                Fate::Lent(function, local) => {
                    _ = code.enter(function, || self.discover((function, local)))
                }
                Fate::Changed | Fate::Exposed => {}
            }
        }
        self.open.push((pointer, fates));
    }

    fn solve(&mut self) {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (pointer, fates) in &self.open {
                let mut all = self.found[pointer].clone();
                for (fields, fate) in &fates[&pointer.1] {
                    let whole = [(Fields::new(), matches!(fate, Fate::Exposed))];
                    let lent = match *fate {
                        Fate::Lent(function, local) => self.found.get(&(function, local)),
                        _ => None,
                    };
                    for (below, is_exposed) in lent.map_or(&whole[..], |lent| lent) {
                        let fields = fields.iter().chain(below).take(limits::FIELD_DEPTH).copied();
                        has_grown |= add(&mut all, (fields.collect(), *is_exposed));
                    }
                }
                all.sort_by(|a, b| indices(&a.0).cmp(indices(&b.0)));
                self.found.insert(*pointer, all);
            }
        }
    }
}

fn indices(fields: &Fields) -> impl Iterator<Item = u32> {
    fields.iter().map(|field| field.0)
}

/// Adds a change unless a known one takes it in, and says whether it did.
fn add(all: &mut Vec<(Fields, bool)>, new: (Fields, bool)) -> bool {
    let covers = |outer: &(Fields, bool), inner: &(Fields, bool)| {
        inner.1 <= outer.1 && indices(&inner.0).take(outer.0.len()).eq(indices(&outer.0))
    };
    let is_new = !all.iter().any(|known| covers(known, &new));
    if is_new {
        all.retain(|known| !covers(&new, known));
        all.push(new);
    }
    is_new
}
