//! Works out what has to be shown for an [`Argument`] to prove that a [`System`] ends.

use std::fmt;
use std::rc::Rc;

use super::{Argument, Edge, Effect, Phase, Rank, Step, System};
use crate::logic::{Formula, Linear, Var};

/// The goal follows from the facts of the edge, what was earned, and the meanings of symbols.
pub(crate) struct Obligation {
    pub claim: String,
    pub edge: Edge,
    /// What earlier steps of the argument have shown.
    pub earned: Rc<Vec<Formula>>,
    pub goal: Formula,
}

/// The error says what is wrong with the argument.
type Result<T> = std::result::Result<T, String>;

/// `next` looks up [`System::next`], or fills it in while a certificate is being made.
pub(crate) fn obligations(
    system: &System,
    argument: &Argument,
    next: &mut dyn FnMut(Edge, Var) -> Option<Linear>,
) -> Result<Vec<Obligation>> {
    let mut walk = Walk { system, next, obligations: Vec::new(), components: 0 };
    let ways = walk.invariants(&argument.invariants)?;
    walk.steps(ways, &argument.steps)?;
    Ok(walk.obligations)
}

/// The conjuncts that all of the formulas have.
pub(crate) fn shared(formulas: &[Formula]) -> Formula {
    let is_shared = |part: &&Formula| formulas.iter().all(|it| it.conjuncts().contains(part));
    Formula::all(formulas.iter().take(1).flat_map(Formula::conjuncts).filter(is_shared).cloned())
}

/// Edges in a row. Its formulas speak of the values on the first of them.
#[derive(Clone)]
struct Way {
    edges: Vec<Edge>,
    earned: Rc<Vec<Formula>>,
}

struct Walk<'a> {
    system: &'a System,
    next: &'a mut dyn FnMut(Edge, Var) -> Option<Linear>,
    obligations: Vec<Obligation>,
    components: usize,
}

impl Walk<'_> {
    /// Demands that the invariants hold by induction, and gives a way for each path.
    fn invariants(&mut self, invariants: &[Formula]) -> Result<Vec<Way>> {
        let System { entries, paths, assumed, .. } = self.system;
        if !assumed.iter().all(|fact| invariants.contains(fact)) {
            return Err("the paths assume a fact that is not among the invariants".into());
        }
        let new = Formula::all(invariants.iter().filter(|it| !assumed.contains(it)).cloned());
        let way = |edge| Way { edges: vec![edge], earned: Rc::default() };
        let ways: Vec<_> = (0..paths.len()).map(|i| way(Edge::Path(i)).knowing(&new)).collect();
        for (invariant, number) in invariants.iter().zip(1..) {
            for entry in (0..entries.len()).map(Edge::Entry).map(way) {
                let goal = self.formula_after(&entry, invariant)?;
                self.demand(&entry, goal, format_args!("fact {number} of the set holds on entry"));
            }
            for way in &ways {
                let goal = self.formula_after(way, invariant)?;
                if goal != *invariant {
                    self.demand(
                        way,
                        goal,
                        format_args!("fact {number} of the set is kept by {way}"),
                    );
                }
            }
        }
        Ok(ways)
    }

    /// Follows steps that must leave none of the ways.
    fn steps(&mut self, mut ways: Vec<Way>, steps: &[Step]) -> Result<()> {
        for step in steps {
            ways = match step {
                Step::Impossible(chosen) => self.impossible(ways, chosen),
                Step::LookAhead(chosen) => self.look_ahead(ways, chosen)?,
                Step::Component(rank, effects) => self.component(ways, rank, effects)?,
                Step::Phases(phases) => self.phases(&ways, phases).map(|()| Vec::new())?,
                Step::Pairs(successors) => self.pairs(&ways, successors)?,
            };
        }
        ways.first().map_or(Ok(()), |way| Err(format!("nothing shows that {way} stops")))
    }

    fn impossible(&mut self, ways: Vec<Way>, chosen: &[usize]) -> Vec<Way> {
        let mut left = Vec::new();
        for (index, way) in ways.into_iter().enumerate() {
            if chosen.contains(&index) {
                self.demand(&way, Formula::FALSE, format_args!("{way} is impossible"));
            } else {
                left.push(way);
            }
        }
        left
    }

    fn look_ahead(&mut self, mut ways: Vec<Way>, chosen: &[usize]) -> Result<Vec<Way>> {
        let common = shared(&self.conditions(&ways));
        for (_, way) in ways.iter_mut().enumerate().filter(|(index, _)| chosen.contains(index)) {
            *way = way.knowing(&self.formula_after(way, &common)?);
        }
        Ok(ways)
    }

    fn component(&mut self, ways: Vec<Way>, rank: &Rank, effects: &[Effect]) -> Result<Vec<Way>> {
        self.components += 1;
        let name = format!("component {} of the measure", self.components);
        if effects.len() != ways.len() {
            return Err(format!("{name} does not say what each path does"));
        }
        let floors = effects.iter().flat_map(|effect| match effect {
            Effect::Falls(floors) | Effect::MayFall(floors) => &floors[..],
            Effect::Sinks | Effect::DoesNotRise => &[],
        });
        let mut in_floors: Vec<_> = floors.flat_map(Linear::vars).collect();
        in_floors.sort_unstable();
        in_floors.dedup();

        let mut left = Vec::new();
        for (way, effect) in ways.iter().zip(effects) {
            for &var in &in_floors {
                if self.after(way, &var.into())? != var.into() {
                    return Err(format!("{way} changes a floor of {name}"));
                }
            }
            let (old, new) = self.change(way, rank)?;
            let above = |floors: &[Linear]| Formula::any(floors.iter().map(|floor| old.ge(floor)));
            let (goal, rest) = match effect {
                Effect::Falls(floors) => (new.lt(&old) & above(floors), None),
                Effect::MayFall(floors) => {
                    (new.le(&old) & new.lt(&old).implies(above(floors)), Some(new.ge(&old)))
                }
                Effect::Sinks => (new.le(&old), Some(new.ge(&old) | old.lt(0))),
                Effect::DoesNotRise => (new.le(&old), Some(Formula::TRUE)),
            };
            let verb = if rest.is_none() { "lowers" } else { "does not raise" };
            self.demand(way, goal, format_args!("{way} {verb} {name}"));
            left.extend(rest.map(|rest| way.knowing(&rest)));
        }
        Ok(left)
    }

    /// Two terms that compare as the rank does before and after the way.
    fn change(&mut self, way: &Way, rank: &Rank) -> Result<(Linear, Linear)> {
        match (rank, &self.system.transition(way.edges[0]).exchange) {
            (Rank::Term(term), _) => Ok((term.clone(), self.after(way, term)?)),
            (Rank::Worklist, Some(exchange)) if way.edges.len() == 1 => {
                Ok((exchange.taken.clone(), exchange.put.clone()))
            }
            (Rank::Worklist, _) => Err(format!("what {way} does to the worklist is not known")),
        }
    }

    fn phases(&mut self, ways: &[Way], phases: &[Phase]) -> Result<()> {
        let mut all: Vec<_> = phases.iter().flat_map(|it| &it.members).map(|it| it.way).collect();
        all.sort_unstable();
        if !all.into_iter().eq(0..ways.len()) {
            return Err("not every path is in exactly one phase".into());
        }
        let (conditions, mut so_far) = (self.conditions(ways), Vec::new());
        for phase in phases {
            let earlier = so_far.len();
            so_far.extend(phase.members.iter().map(|member| member.way));
            let mut repeating = Vec::new();
            for member in &phase.members {
                let (way, mut cases) = (&ways[member.way], Vec::new());
                for (position, &other) in so_far.iter().enumerate() {
                    let follows = self.formula_after(way, &conditions[other])?;
                    if position >= earlier && member.successors.contains(&other) {
                        cases.push(follows);
                    } else {
                        self.cannot_follow(way, &ways[other], &follows);
                    }
                }
                if !cases.is_empty() {
                    let way = way.knowing(&shared(&cases));
                    let one = if member.learns_cases { Formula::any(cases) } else { Formula::TRUE };
                    repeating.push(way.knowing(&one));
                }
            }
            self.steps(repeating, &phase.steps)?;
        }
        Ok(())
    }

    fn pairs(&mut self, ways: &[Way], successors: &[Vec<usize>]) -> Result<Vec<Way>> {
        if successors.len() != ways.len() {
            return Err("not every path is paired".into());
        }
        let (conditions, mut pairs) = (self.conditions(ways), Vec::new());
        for (first, successors) in ways.iter().zip(successors) {
            for (index, second) in ways.iter().enumerate() {
                let follows = self.formula_after(first, &conditions[index])?;
                if successors.contains(&index) {
                    let edges = [&first.edges[..], &second.edges].concat();
                    pairs.push(Way { edges, ..first.knowing(&follows) });
                } else {
                    self.cannot_follow(first, second, &follows);
                }
            }
        }
        Ok(pairs)
    }

    fn cannot_follow(&mut self, first: &Way, second: &Way, follows: &Formula) {
        self.demand(first, !follows, format_args!("{second} cannot follow {first}"));
    }

    /// For each way, what holds when it is taken.
    fn conditions(&self, ways: &[Way]) -> Vec<Formula> {
        let of = |way: &Way| {
            let own = &self.system.transition(way.edges[0]).conditions;
            Formula::all(own.iter().chain(&*way.earned).cloned())
        };
        ways.iter().map(of).collect()
    }

    /// The value that a term has in the iteration after the way.
    fn after(&mut self, way: &Way, term: &Linear) -> Result<Linear> {
        let value = way.edges.iter().rev().try_fold(term.clone(), |term, &edge| {
            let add = |sum: Linear, &(var, k): &_| sum.combine(1, &(self.next)(edge, var)?, k);
            term.terms.iter().try_fold(term.constant.into(), add)
        });
        value.ok_or_else(|| format!("a value after {way} is unknown or too large"))
    }

    fn formula_after(&mut self, way: &Way, formula: &Formula) -> Result<Formula> {
        let mut error = None;
        let formula = formula.map(&mut |term| {
            Formula::atom(self.after(way, term).map_err(|it| error = Some(it)).unwrap_or_default())
        });
        error.map_or(Ok(formula), Err)
    }

    fn demand(&mut self, way: &Way, goal: Formula, claim: fmt::Arguments) {
        if goal != Formula::TRUE {
            let (edge, earned) = (way.edges[0], way.earned.clone());
            self.obligations.push(Obligation { claim: claim.to_string(), edge, earned, goal });
        }
    }
}

impl Way {
    fn knowing(&self, formula: &Formula) -> Way {
        let mut way = self.clone();
        for part in formula.conjuncts() {
            if !way.earned.contains(part) {
                Rc::make_mut(&mut way.earned).push(part.clone());
            }
        }
        way
    }
}

impl fmt::Display for Way {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.edges.iter().enumerate().try_for_each(|(position, edge)| match edge {
            Edge::Entry(index) => write!(f, "entry {}", index + 1),
            Edge::Path(index) if position == 0 => write!(f, "path {}", index + 1),
            Edge::Path(index) => write!(f, " then {}", index + 1),
        })
    }
}
