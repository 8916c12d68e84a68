//! What is computed from what in one iteration, read off the code alone.
//!
//! ```text
//! while !rest.is_empty() {          // the test comes from `is_empty`, which reads `rest`
//!     let (more, _) = item(rest)?;
//!     rest = more;                  // `rest` is written, from a call that reads `rest`
//! }
//! ```
//!
//! Symbols say nothing about code that was not followed, and that is where most proofs fail. A route
//! still shows which statement or call is meant to lead to the exit. It follows no aliases beyond
//! the borrows that the iteration takes itself, so it serves to choose words and never to decide.

mod lending;
mod record;

use crate::flow::CycleId;
use crate::ir::{Adt, AdtKind, BinaryOp, BlockId, FnId, Local, Program, Span, TyId};

/// An index into [`Route::effects`].
pub(super) type EffectId = usize;

pub(super) struct Route {
    /// In running order. An effect's inputs come before it.
    pub effects: Vec<Effect>,
}

/// A variable or some of its fields, behind whatever pointers.
#[derive(Clone, PartialEq)]
pub(super) struct Spot {
    pub local: Local,
    /// Each field's index and name.
    fields: Vec<(u32, String)>,
    /// Whether it stands for some further part, such as an item.
    is_rough: bool,
}

pub(super) struct Effect {
    pub kind: Kind,
    pub span: Span,
    pub block: BlockId,
    /// The step of the way that it belongs to.
    pub step: Option<usize>,
    /// The inner loop that it is in.
    pub inner: Option<CycleId>,
    pub inputs: Vec<EffectId>,
    /// The inputs that only choose which item is read.
    pub indices: Vec<EffectId>,
    pub target: Option<Spot>,
    /// The type of what it gives.
    pub ty: TyId,
    /// The last named field that it reads.
    pub field: Option<Field>,
}

/// A field of one of the program's own types. It prints as `Node::next`.
#[derive(Clone)]
pub(super) struct Field {
    owner: TyId,
    name: String,
}

impl Field {
    /// `None` for a numbered one, which mostly just wraps a value.
    pub fn named(owner: TyId, adt: &Adt, variant: u32, index: u32) -> Option<Field> {
        let name = &adt.variants.get(variant as usize)?.fields.get(index as usize)?.name;
        let is_own = adt.std.is_none() && adt.kind != AdtKind::Closure;
        (is_own && !is_number(name)).then(|| Field { owner, name: format!("{}::{name}", adt.name) })
    }

    /// Tells it from the fields of other types of the same name.
    pub fn path(&self, program: &dyn Program) -> String {
        let owner = program.type_name(self.owner);
        format!("{} of {}", self.name, owner.split('<').next().unwrap_or_default())
    }
}

impl std::fmt::Display for Field {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.name)
    }
}

fn is_number(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_digit())
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// What its target holds when the iteration starts.
    Start,
    Copy,
    Compute(BinaryOp),
    /// The result of a call.
    Call(FnId),
    /// What a call may write through an argument: a `&mut`, or else a cell or a pointer.
    Lent {
        call: EffectId,
        is_mutable: bool,
    },
    /// A branch, and whether it tells an error from a success.
    Test {
        is_for_error: bool,
    },
}

impl Spot {
    pub fn overlaps(&self, other: &Spot) -> bool {
        self.local == other.local && self.fields.iter().zip(&other.fields).all(|(a, b)| a.0 == b.0)
    }

    /// Whether it is the other, or a part of it.
    pub fn is_within(&self, other: &Spot) -> bool {
        self.overlaps(other) && self.fields.len() >= other.fields.len()
    }

    pub fn is_exact(&self) -> bool {
        !self.is_rough
    }

    pub fn is_whole(&self) -> bool {
        self.fields.is_empty() && !self.is_rough
    }

    /// The names of the fields, without those of the wrappers at the end.
    pub fn field_names(&self) -> impl Iterator<Item = &str> {
        let is_named = |field: &(u32, String)| !is_number(&field.1);
        let count = self.fields.iter().rposition(is_named).map_or(0, |last| last + 1);
        self.fields[..count].iter().map(|field| field.1.as_str())
    }
}

impl std::ops::Index<EffectId> for Route {
    type Output = Effect;
    fn index(&self, id: EffectId) -> &Effect {
        &self.effects[id]
    }
}

impl Route {
    pub fn ids(&self) -> std::ops::Range<EffectId> {
        0..self.effects.len()
    }

    /// The effects and all that they are computed from, latest first.
    pub fn sources(&self, of: &[EffectId]) -> Vec<EffectId> {
        self.sources_by(of, |effect| effect.inputs.iter().chain(&effect.indices).copied().collect())
    }

    /// The same without the calls that only have a part by writing through an argument.
    pub fn direct_sources(&self, of: &[EffectId]) -> Vec<EffectId> {
        self.sources_by(of, |effect| match effect.kind {
            Kind::Lent { .. } => Vec::new(),
            _ => effect.inputs.iter().chain(&effect.indices).copied().collect(),
        })
    }

    /// The same, where `inputs` says what counts for each effect.
    pub fn sources_by(
        &self,
        of: &[EffectId],
        inputs: impl Fn(&Effect) -> Vec<EffectId>,
    ) -> Vec<EffectId> {
        let mut is_source = vec![false; self.effects.len()];
        of.iter().for_each(|&id| is_source[id] = true);
        let mut sources = Vec::new();
        for id in self.ids().rev() {
            if is_source[id] {
                sources.push(id);
                inputs(&self[id]).into_iter().for_each(|input| is_source[input] = true);
            }
        }
        sources
    }

    /// What the iteration starts with, of that which the effects are computed from.
    pub fn reads(&self, of: &[EffectId]) -> Vec<&Spot> {
        self.starts(&self.direct_sources(of))
    }

    pub fn starts(&self, among: &[EffectId]) -> Vec<&Spot> {
        let starts = among.iter().map(|&id| &self[id]).filter(|it| it.kind == Kind::Start);
        starts.filter_map(|start| start.target.as_ref()).collect()
    }

    /// Whether the effects include the value that the target of `change` started with.
    pub fn has_old_value(&self, effects: &[EffectId], change: EffectId) -> bool {
        let target = self[change].target.as_ref();
        self.starts(effects).iter().any(|spot| target.is_some_and(|it| spot.is_within(it)))
    }

    /// The effects that may write to one of the spots.
    pub fn writes(&self, spots: &[&Spot]) -> Vec<EffectId> {
        let is_write = |effect: &Effect| {
            let target = effect.target.as_ref().filter(|_| effect.kind != Kind::Start);
            target.is_some_and(|target| spots.iter().any(|spot| spot.overlaps(target)))
        };
        self.ids().filter(|&id| is_write(&self[id])).collect()
    }

    /// The call that the effect is the result or a write of, and its callee.
    pub fn call_of(&self, id: EffectId) -> Option<(EffectId, FnId)> {
        match self[id].kind {
            Kind::Call(callee) => Some((id, callee)),
            Kind::Lent { call, .. } => self.call_of(call),
            _ => None,
        }
    }
}
