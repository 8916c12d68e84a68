//! Goes through the blocks of a body, and of its small callees, and gives the paths.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::path::{Path, Test};
use super::term::{Kind, Term};
use super::unknowns::Unknowns;
use crate::flow::{Code, CycleId, Flow};
use crate::ir::{BlockId, FnId, Local, TerminatorKind};
use crate::limits::links as limits;

pub(super) struct Walker<'a, 'p> {
    pub code: &'a Code<'p>,
    pub unknowns: Unknowns,
    /// The functions that have been entered, outermost first.
    pub entered: Vec<FnId>,
    pub steps_left: usize,
    is_wary: bool,
}

/// A function that has been entered.
pub(super) struct Frame {
    pub flow: Rc<Flow>,
    pub depth: usize,
}

impl Frame {
    pub fn variable(&self, local: Local) -> Term {
        Term::new(Kind::Variable(self.depth, local))
    }

    /// Which of its variables a term is, if any.
    fn owns(&self, term: &Term) -> Option<Local> {
        match *term.kind() {
            Kind::Variable(depth, local) if depth == self.depth => Some(local),
            _ => None,
        }
    }
}

/// Where the paths through a loop or a body come to.
#[derive(Default)]
struct Ends {
    again: Vec<Path>,
    leave: Vec<(BlockId, Path)>,
    returns: Vec<Path>,
}

impl<'a, 'p> Walker<'a, 'p> {
    pub fn new(code: &'a Code<'p>) -> Self {
        Walker {
            code,
            unknowns: Unknowns::default(),
            entered: Vec::new(),
            steps_left: limits::WALK_STEPS,
            is_wary: false,
        }
    }

    /// One whose paths cover every run, as long as they have met no [unseen](super::path::Unseen) code.
    pub fn wary(code: &'a Code<'p>) -> Self {
        Walker { is_wary: true, ..Walker::new(code) }
    }

    /// The paths from a loop's head back to it. Like all that follows, `None` if the steps run out.
    pub fn round(&mut self, flow: &Rc<Flow>, cycle: CycleId) -> Option<Vec<Path>> {
        let frame = Frame { flow: flow.clone(), depth: 0 };
        Some(
            self.region(&frame, Some(cycle), Path { is_wary: self.is_wary, ..Path::default() })?
                .again,
        )
    }

    /// The paths from a function's entry to where it returns.
    pub fn through(&mut self, frame: &Frame, path: Path) -> Option<Vec<Path>> {
        Some(self.region(frame, None, path)?.returns)
    }

    fn region(&mut self, frame: &Frame, cycle: Option<CycleId>, start: Path) -> Option<Ends> {
        let flow = &*frame.flow;
        let first = cycle.map_or(BlockId(0), |cycle| flow.cycles[cycle].head);
        let mut pending = BTreeMap::from([((0, first), vec![start])]);
        let mut ends = Ends::default();
        while let Some(((_, block), paths)) = pending.pop_first() {
            for path in paths {
                let onward = match flow.cycle_at(block).filter(|&inner| Some(inner) != cycle) {
                    Some(inner) => self.inner_loop(frame, inner, path)?,
                    None => self.block(frame, block, path)?,
                };
                onward.returns.into_iter().for_each(|path| self.add(&mut ends.returns, path));
                for (to, mut path) in onward.leave.into_iter().filter(|it| flow.continues(it.0)) {
                    if flow.is_join(to) {
                        path.sweep(|root| frame.owns(root).is_some_and(|it| !flow.is_live(to, it)));
                    }
                    match cycle {
                        Some(_) if to == first => self.add(&mut ends.again, path),
                        Some(cycle) if !flow.contains(cycle, to) => ends.leave.push((to, path)),
                        _ if !flow.is_join(to)
                            && pending
                                .get(&(flow.position(to), to))
                                .is_none_or(|it: &Vec<_>| it.len() < limits::PATHS) =>
                        {
                            pending.entry((flow.position(to), to)).or_default().push(path)
                        }
                        _ => self.add(pending.entry((flow.position(to), to)).or_default(), path),
                    }
                }
            }
        }
        Some(ends)
    }

    /// Keeps paths apart while their memories differ and they are few.
    fn add(&mut self, paths: &mut Vec<Path>, path: Path) {
        let is_full = paths.len() >= limits::PATHS;
        match paths.iter_mut().map(|it| (it.distance(&path), it)).min_by_key(|it| it.0) {
            Some((0, same)) => same.absorb(&path),
            Some((_, nearest)) if is_full => _ = self.unknowns.join(nearest, &path, usize::MAX),
            _ => paths.push(path),
        }
    }

    /// Makes all that the loop changes unknown, and goes from there to its exits.
    fn inner_loop(&mut self, frame: &Frame, cycle: CycleId, mut head: Path) -> Option<Ends> {
        let since = self.unknowns.count();
        for _ in 0..limits::ROUNDS {
            let mut ends = self.region(frame, Some(cycle), head.clone())?;
            let mut has_changed = false;
            ends.again
                .iter()
                .for_each(|path| has_changed |= self.unknowns.join(&mut head, path, since));
            if !has_changed {
                for path in ends.leave.iter_mut().map(|it| &mut it.1).chain(&mut ends.returns) {
                    let tests = path.tests.clone();
                    path.absorb(&head);
                    path.tests = tests;
                }
                return Some(ends);
            }
        }
        None
    }

    fn block(&mut self, frame: &Frame, id: BlockId, mut path: Path) -> Option<Ends> {
        let block = frame.flow.body.block(id);
        self.steps_left = self.steps_left.checked_sub(block.statements.len() + 1)?;
        if frame.depth == 0 {
            path.passes.push(id);
            path.may_pass.push(id);
        }
        block.statements.iter().for_each(|it| self.statement(frame, &mut path, it));
        path.memory.iter().all(|slot| slot.1.size() <= limits::TERM_SIZE).then_some(())?;
        let mut ends = Ends::default();
        match &block.terminator.kind {
            TerminatorKind::Goto(next) => ends.leave.push((*next, path)),
            TerminatorKind::Switch { value, cases, otherwise } => {
                let subject = self.operand(frame, &mut path, value).0;
                let mut is_left = true;
                for &(case, to) in cases {
                    let mut taken = path.clone();
                    if is_left && taken.assume(Test::new(&subject, case, true)) {
                        ends.leave.push((to, taken));
                    }
                    is_left = is_left && path.assume(Test::new(&subject, case, false));
                }
                ends.leave.extend(is_left.then_some((*otherwise, path)));
            }
            TerminatorKind::Call { callee, args, result, next: Some(next) } => {
                let args: Vec<_> =
                    args.iter().map(|it| self.operand(frame, &mut path, it)).collect();
                let (place, ty) = self.place(frame, &path, result);
                for (mut path, value) in self.call(path, *callee, &args, ty)? {
                    path.write(&place, value, ty);
                    ends.leave.push((*next, path));
                }
            }
            TerminatorKind::Drop { place, next } => {
                let (place, ty) = self.place(frame, &path, place);
                let is_gone = *path.read(&place).kind() == Kind::Moved;
                let paths = if is_gone { vec![path] } else { self.drop(path, &place, ty?)? };
                ends.leave.extend(paths.into_iter().map(|path| (*next, path)));
            }
            TerminatorKind::Yield { resume, next } => {
                let (place, ty) = self.place(frame, &path, resume);
                path.write(&place, self.unknowns.fresh(), ty);
                (path.unseen.cells, path.unseen.pointers, path.unseen.anything) =
                    (true, true, true);
                ends.leave.push((*next, path));
            }
            TerminatorKind::Return => ends.returns.push(path),
            _ => {}
        }
        Some(ends)
    }

    /// The paths through a callee, each with its result.
    pub fn enter(
        &mut self,
        mut path: Path,
        callee: FnId,
        args: Vec<Term>,
    ) -> Option<Vec<(Path, Term)>> {
        let flow = self.code.flow(callee)?;
        let is_near = self.entered.len() < limits::CALL_DEPTH && !self.entered.contains(&callee);
        (is_near && flow.body.blocks.len() <= limits::CALLEE_BLOCKS).then_some(())?;
        self.entered.push(callee);
        let frame = Frame { flow, depth: self.entered.len() };
        frame
            .flow
            .body
            .args()
            .zip(args)
            .for_each(|(arg, value)| path.set(&frame.variable(arg), value));
        // A callee that is too dear leaves enough steps to go on without it.
        let spared = (self.steps_left / limits::SPARED_SHARE)
            .max(self.steps_left.saturating_sub(limits::CALLEE_STEPS));
        self.steps_left -= spared;
        let paths = self.through(&frame, path);
        self.steps_left += spared;
        self.entered.pop();
        let leave = |mut path: Path| {
            let result = path.read(&frame.variable(Local(0)));
            path.memory.retain(|slot| frame.owns(&slot.0).is_none());
            path.writes.retain(|write| frame.owns(write.place.split().0).is_none());
            (path, result)
        };
        Some(paths?.into_iter().map(leave).collect())
    }
}
