//! The measures worth trying, read off what the loop changes and what it compares.

mod stores;

use super::{Form, Measure, Path, Search};
use crate::limits;
use crate::logic::{Formula, Interval, Linear, Var};
use crate::models::Need;
use crate::solver::Facts;
use crate::symbols::{Key, Node, Op, Quantity};

/// Candidates come in stages: single gauges, then terms that the loop compares, then pairs of gauges.
pub(super) const STAGES: usize = 3;

impl Search<'_, '_> {
    /// What has to be assumed for a number to be part of a measure; `None` if it cannot be.
    pub(super) fn needs(&mut self, var: Var) -> Option<Vec<Need>> {
        use Quantity::{Lightest, Put, Serial, Taken};
        let symbol = &self.machine.memory.symbols[var];
        match (&symbol.node, symbol.ty) {
            (Node::Part(_, Key::LEN), Some(ty)) => self.machine.len_needs(ty),
            (Node::Part(_, Key::Of(Taken | Put | Lightest | Serial)), _) => None,
            _ => Some(Vec::new()),
        }
    }

    /// The gauges that some path changes, each with whether any fact is about it. Those that need no
    /// assumption come first, and among them those that a branch looks at.
    pub(super) fn moving(&mut self, paths: &mut [Path]) -> Vec<(Var, bool)> {
        let (mut moving, mut tested) = (Vec::new(), None);
        for gauge in &self.head.gauges {
            let memory = &mut self.machine.memory;
            let is_payload = gauge.guard != Formula::TRUE
                && matches!(memory.symbols[gauge.var].node, Node::Part(_, Key::Field { .. }));
            let all_tested = || {
                paths
                    .iter()
                    .flat_map(|path| path.tested(memory, self.iteration))
                    .collect::<Vec<_>>()
            };
            if is_payload && !tested.get_or_insert_with(all_tested).contains(&gauge.var) {
                continue;
            }
            let moves =
                paths.iter_mut().any(|path| path.next(memory, &gauge.term()) != gauge.term());
            let is_tested =
                paths.iter().any(|path| !path.facts.is_free(&memory.symbols, gauge.var));
            let is_decisive = paths.iter().any(|path| self.decides(path, gauge.var));
            if moves && let Some(needs) = self.needs(gauge.var) {
                moving.push((needs.len(), !is_decisive, gauge.var, is_tested));
            }
        }
        moving.sort_by_key(|gauge| (gauge.0, gauge.1));
        moving.into_iter().map(|gauge| (gauge.2, gauge.3)).collect()
    }

    /// Whether a branch on the path looks at the gauge.
    fn decides(&self, path: &Path, gauge: Var) -> bool {
        let mut events =
            path.state().trail.events().take_while(|event| event.time >= self.head.since);
        events.any(|event| !event.condition.all_vars(|var| var != gauge))
    }

    pub(super) fn candidates(&mut self, stage: usize, paths: &mut [Path]) -> Vec<Measure> {
        let moving = self.moving(paths);
        let tested: Vec<Var> = moving.iter().filter(|gauge| gauge.1).map(|gauge| gauge.0).collect();
        let mut measures = Vec::new();
        match stage {
            0 => {
                for &(var, _) in &moving {
                    measures.push(Measure::linear(var.into()));
                    measures
                        .extend(self.can_ascend(var).then(|| Measure::linear(-Linear::from(var))));
                }
                self.add_gaps(&moving, paths, &mut measures);
                self.add_countdowns(&moving, paths, &mut measures);
                measures.extend(self.multiset().filter(|_| !self.ranking.is_composed));
            }
            1 => {
                let compared = self.comparisons(paths, &tested).into_iter();
                measures.extend(compared.filter(|term| term.terms.len() > 1).map(Measure::linear));
            }
            _ => self.add_pairs(
                &tested[..tested.len().min(limits::PAIRED_GAUGES)],
                paths,
                &mut measures,
            ),
        }
        measures
    }

    /// What an iterator has left is only ever an upper bound, so its growth means nothing.
    fn can_ascend(&self, var: Var) -> bool {
        let symbol = &self.machine.memory.symbols[var];
        symbol.range.upper().is_some()
            || !matches!(symbol.node, Node::Part(_, Key::Of(quantity)) if !matches!(quantity, Quantity::Marks | Quantity::Start))
    }

    fn multiset(&mut self) -> Option<Measure> {
        let address = self.worklist?;
        let memory = &mut self.machine.memory;
        let worklist = memory.read(&self.head.state, address);
        let len = memory.len(&worklist, address.ty());
        Some(Measure { form: Form::Multiset(len.as_var()?), term: len })
    }

    /// The terms that the paths compare, cut down to the gauges: `j - i` from `i + n < j`.
    pub(super) fn comparisons(&self, paths: &[Path], gauges: &[Var]) -> Vec<Linear> {
        let symbols = &self.machine.memory.symbols;
        let mut terms = Vec::new();
        for path in paths {
            for condition in
                path.conditions(&self.machine.memory, self.head).iter().filter(|c| c.size() <= 2)
            {
                condition.each_atom(&mut |atom| {
                    let term = atom.filter(|var| gauges.contains(&var)).tighten();
                    let is_whole = atom
                        .vars()
                        .all(|var| gauges.contains(&var) || symbols.is_older(var, self.head.since));
                    let is_measure =
                        term.terms.iter().all(|&(var, k)| k > 0 || self.can_ascend(var));
                    if is_whole && is_measure && !term.terms.is_empty() && !terms.contains(&term) {
                        terms.push(term);
                    }
                });
            }
        }
        terms.truncate(limits::COMPARED_TERMS);
        terms
    }

    fn add_pairs(&mut self, gauges: &[Var], paths: &[Path], measures: &mut Vec<Measure>) {
        let (facts, compared) = (Facts::default(), self.comparisons(paths, gauges));
        for (i, &a) in gauges.iter().enumerate() {
            for &b in &gauges[..i] {
                let (x, y) = (Linear::from(a), Linear::from(b));
                let (up_a, up_b) = (self.can_ascend(a), self.can_ascend(b));
                let mut math = self.machine.memory.arithmetic(&facts);
                if up_a && up_b {
                    measures.push(Measure { term: math.max(&y, &x), form: Form::Max(b, a) });
                }
                let sums =
                    [(true, &x + &y), (up_b, &x - &y), (up_a, &y - &x), (up_a && up_b, -&x - &y)];
                let sums = sums.into_iter().filter(|sum| sum.0 && !compared.contains(&sum.1));
                measures.extend(sums.map(|sum| Measure::linear(sum.1)));
                if up_a && up_b {
                    measures.push(Measure { term: math.min(&y, &x), form: Form::Min(b, a) });
                    measures.push(Measure { term: math.abs(&(y - x)), form: Form::Distance(b, a) });
                }
            }
        }
        self.add_remainders(gauges, paths, measures);
        for &gauge in gauges {
            self.add_approaches(gauge, paths, measures);
        }
    }

    /// A remainder that is tested, as in `while v.len() % 64 != 56`, and its distance to that value.
    fn add_remainders(&mut self, gauges: &[Var], paths: &[Path], measures: &mut Vec<Measure>) {
        let (memory, facts) = (&mut self.machine.memory, Facts::default());
        let conditions =
            Formula::all(paths.iter().flat_map(|path| path.conditions(memory, self.head)));
        conditions.each_atom(&mut |atom| {
            for var in atom.vars() {
                let Node::Op(Op::Modulo(k), of) = memory.symbols[var].node.clone() else {
                    continue;
                };
                let is_bounded_gauge =
                    |var| gauges.contains(&var) && memory.symbols[var].range.upper().is_some();
                if !of[0].vars().all(is_bounded_gauge) {
                    continue;
                }
                let mut terms = vec![-Linear::from(var), var.into()];
                if atom.terms[..] == [(var, 1)] && atom.constant < -1 {
                    terms.push(memory.arithmetic(&facts).modulo(&(-&of[0] - atom.constant - 1), k));
                }
                for measure in terms.into_iter().map(|term| Measure { term, form: Form::Remainder })
                {
                    if !measures.contains(&measure) {
                        measures.push(measure);
                    }
                }
            }
        });
    }

    /// The distances from a gauge to zero and to the fixed values that it must differ from.
    fn add_approaches(&mut self, gauge: Var, paths: &[Path], measures: &mut Vec<Measure>) {
        let memory = &mut self.machine.memory;
        let (x, range, facts) =
            (Linear::from(gauge), memory.symbols[gauge].range, Facts::default());
        if range.upper().is_none() {
            return;
        }
        let mut targets: Vec<Linear> = Vec::new();
        for condition in paths.iter().flat_map(|path| path.conditions(memory, self.head)) {
            if let Formula::Any(cases) = &condition
                && let [Formula::Atom(a), Formula::Atom(b)] = &cases[..]
                && (a + b).as_constant() == Some(-2)
            {
                let above = if a
                    .terms
                    .iter()
                    .any(|t| t.1 == 1 && !memory.symbols.is_older(t.0, self.head.since))
                {
                    a
                } else {
                    b
                };
                let target = -(above.filter(|var| memory.symbols.is_older(var, self.head.since))
                    + above.constant)
                    - 1;
                if !targets.contains(&target) && targets.len() < 2 {
                    targets.push(target);
                }
            }
        }
        let mut math = memory.arithmetic(&facts);
        if range.lo < 0 {
            measures.push(Measure { term: math.abs(&x), form: Form::Magnitude(gauge) });
        }
        for target in targets {
            if let Some(other) = target.as_var() {
                measures.push(Measure {
                    term: math.abs(&(&x - &target)),
                    form: Form::Distance(gauge, other),
                });
            }
            // A counter that wraps round to its target is a poor reason. A later search, which knows
            // the state on entry, may find a better one.
            if self.is_hasty {
                continue;
            }
            // A counter that has passed its target first runs to the end of its type, which has to
            // be near enough to be a floor, and then from the other end to the target.
            for (behind, way) in [(x.ge(&target), 1), (x.le(&target), -1)] {
                let lap = math.truth(&behind);
                measures.push(Measure { term: lap, form: Form::Cyclic(gauge, target.clone()) });
                let steps = (&target - &x)
                    .scale(way)
                    .filter(|_| Interval::new(-(1 << 32), 1 << 32).contains(range));
                if let (Some(steps), Ok(size)) = (steps, i64::try_from(range.hi - range.lo + 1)) {
                    measures.push(Measure {
                        term: math.modulo(&steps, size),
                        form: Form::Cyclic(gauge, target.clone()),
                    });
                }
            }
        }
    }
}
