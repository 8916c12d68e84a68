//! The variables of one activation of a body. Statements need no more than this to run.

use crate::ir::{Body, Local, TyId};
use crate::memory::{Address, Memory, Root};

pub(super) struct Frame<'a, 'p> {
    pub memory: &'a mut Memory<'p>,
    pub body: &'a Body,
    /// The root of local 0.
    pub base: u32,
}

impl Frame<'_, '_> {
    pub fn local(&self, local: Local) -> Address {
        Address::new(Root::Local(self.base + local.0), self.local_ty(local))
    }

    pub fn local_ty(&self, local: Local) -> TyId {
        self.body.local(local).ty
    }
}
