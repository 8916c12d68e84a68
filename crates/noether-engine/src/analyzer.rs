//! From a function to the findings for its loops.

use crate::ir::{FnId, Program};
use crate::verdict::{Finding, Limit, Verdict};
use crate::witness::{Search, Searcher};

#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whether proofs carry their obligations as SMT-LIB.
    pub certificates: bool,
    /// Whether to fill in each loop's table even where the verdict does not need it.
    pub explain: bool,
}

/// Analyses the functions of one program, sharing what it learns about their callees.
pub struct Analyzer<'p> {
    program: &'p dyn Program,
    searcher: Searcher<'p>,
}

impl<'p> Analyzer<'p> {
    pub fn new(program: &'p dyn Program, _options: Options) -> Self {
        Analyzer { program, searcher: Searcher::new(program) }
    }

    /// One finding for each of the function's [`loops`](crate::ir::Body::loops), in their order.
    pub fn findings(&mut self, function: FnId) -> Vec<Finding> {
        let count = self.program.body(function).map_or(0, |body| body.loops.len());
        (0..count)
            .map(|index| match self.searcher.search(function, index, &[]) {
                Search::Hangs(witness) => Verdict::Diverges(witness, None),
                _ => Verdict::Unproved(Limit::NoOrder, "no order was found".into()),
            })
            .map(Finding::new)
            .collect()
    }
}
