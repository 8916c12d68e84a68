//! The words for one missing fact.

use crate::ir::Span;
use crate::verdict::{Cause, Help, Label, Lead, Limit};

pub(in crate::describe) struct Gap {
    pub limit: Limit,
    /// Goes under the loop's header.
    pub text: String,
    pub lead: Lead,
    pub cause: Option<Cause>,
}

impl Gap {
    pub fn new(text: impl Into<String>) -> Self {
        Gap { limit: Limit::NoOrder, text: text.into(), lead: Lead::default(), cause: None }
    }

    pub(super) fn at(mut self, span: Span, text: impl Into<String>) -> Self {
        if self.lead.path.iter().all(|label| label.span != span) {
            self.lead.path.push(Label { span, text: text.into() });
        }
        self
    }

    pub(super) fn help(mut self, text: impl Into<String>) -> Self {
        self.lead.help = Some(Help { text: text.into(), edit: None });
        self
    }
}
