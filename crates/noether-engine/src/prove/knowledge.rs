//! What is worked out once for the whole program: prepared bodies, summaries, and which of the
//! program's iterators run out. None of it depends on who asked first.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::own_iterators;
use super::proved::Reason;
use super::prover::{Prover, Settings};
use crate::catalogue::Relation;
use crate::flow::{Code, Memo};
use crate::interpret::{Callees, Machine, Missing, Summary};
use crate::ir::{FnId, Program};
use crate::limits;
use crate::memory::Mode;
use crate::models::{Need, OwnIterators};
use crate::summaries::{Summaries, Summariser};

type Ending = Option<(Relation, Vec<Need>)>;

pub(crate) struct Knowledge<'p> {
    pub code: Code<'p>,
    settings: Settings,
    summaries: Summaries,
    endings: Memo<(FnId, bool), Ending>,
    /// The `next` methods under proof, and how often one of them was needed for its own proof.
    active: RefCell<Vec<FnId>>,
    circles: Cell<usize>,
}

impl<'p> Knowledge<'p> {
    pub fn new(program: &'p dyn Program, settings: Settings) -> Self {
        let (summaries, endings, active, circles) = Default::default();
        Knowledge { code: Code::new(program), settings, summaries, endings, active, circles }
    }

    fn budget(&self) -> u64 {
        self.settings.scaled(limits::BUDGET)
    }

    pub fn prover(&self) -> Prover<'_> {
        let mut machine = Machine::new(&self.code, self, self.budget());
        machine.courses.own = Some(self);
        Prover { machine, settings: self.settings }
    }

    fn prove_ending(&self, next: FnId, resumes: bool) -> Ending {
        let mut prover = self.prover();
        prover.settings.keeps_certificates = false;
        let proved = own_iterators::runs_out(&mut prover, next, resumes)?;
        let order = match proved.reasons.last() {
            Some(Reason::Ranked(ranked)) => ranked.ranking.order(&mut prover.machine.memory),
            _ => Relation::Acyclic,
        };
        Some((order, proved.needs))
    }
}

impl Callees for Knowledge<'_> {
    fn summary(&self, callee: FnId, mode: Mode) -> Result<Rc<Summary>, Missing> {
        Summariser { code: &self.code, summaries: &self.summaries, budget: self.budget() }
            .summary(callee, mode)
    }
}

impl OwnIterators for Knowledge<'_> {
    fn ending(&self, next: FnId, resumes: bool) -> Ending {
        let (reads, circles) = (&self.code.reads, self.circles.get());
        if self.active.borrow().contains(&next) {
            self.circles.set(circles + 1);
            return None;
        }
        self.endings.get(reads, &(next, resumes)).unwrap_or_else(|| {
            self.active.borrow_mut().push(next);
            let (ending, sources) =
                reads.record(|| self.code.enter(next, || self.prove_ending(next, resumes))?);
            self.active.borrow_mut().pop();
            // What a circle gives depends on where it was entered, so that is not kept.
            if self.circles.get() == circles {
                self.endings.insert((next, resumes), ending.clone(), &sources);
            }
            ending
        })
    }

    fn is_endless(&self, next: FnId) -> bool {
        self.summary(next, Mode::default())
            .is_ok_and(|it| it.outcomes.iter().all(|it| it.variant() == Some(1)))
    }
}
