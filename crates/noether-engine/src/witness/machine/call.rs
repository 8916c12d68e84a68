//! What a model of std is told about a call.

use crate::ir::{StdFunction, TyId};
use crate::std_items::StdFn;
use crate::witness::values::{Run, Stop, Value};

pub struct Call<'a> {
    pub id: StdFn,
    pub std: &'a StdFunction,
    pub args: &'a [Value],
    /// The type returned, where the caller knows it.
    pub result: Option<TyId>,
}

impl Call<'_> {
    pub fn type_arg(&self, index: usize) -> Run<TyId> {
        self.std.args.get(index).copied().ok_or(Stop::Unknown)
    }

    pub fn result(&self) -> Run<TyId> {
        self.result.ok_or(Stop::Unknown)
    }
}
