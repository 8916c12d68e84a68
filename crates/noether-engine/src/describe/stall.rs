//! Finds the way round a loop on which its goal is missed, and the condition for that.

use std::rc::Rc;

use super::goal::Goal;
use super::scene::{Scene, Way};
use crate::interpret::stake_of;
use crate::limits::wording;
use crate::logic::{Formula, Linear, Var};
use crate::solver::Facts;
use crate::symbols::{Key, Node, Op, Source};

/// How a goal is missed, most telling first.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Miss {
    /// Nothing changes that the loop looks at.
    Freezes,
    /// The measure jumps over the one value that ends the loop.
    Overshoots,
    Wraps,
    /// The measure stays, though something else changes.
    Stays,
    Recedes,
    WrapsWide,
}

pub(super) struct Stuck {
    pub way: Rc<Way>,
    pub miss: Miss,
    /// How much the goal falls on the way.
    pub fall: Linear,
    /// What holds, beyond the facts of the way, when the goal is missed.
    pub when: Formula,
    /// A value that the verdict on this way hinges on, and of which the analysis knows too little.
    pub doubt: Option<Var>,
}

/// A short condition for being stuck.
pub(super) struct Condition {
    pub text: Option<String>,
    /// The number that it fixes, if that is all it says.
    pub value: Option<(Var, i128)>,
    /// Whether the goal is missed every time that it holds.
    pub is_enough: bool,
}

impl Scene<'_, '_> {
    pub fn stuck(&mut self, goal: Option<&Goal>, watched: &[Var]) -> Option<Stuck> {
        use Miss::*;
        let stake = stake_of(self.machine.code, self.site.flow, self.site.cycle);
        let busy: Vec<_> =
            self.rounds.iter().filter(|way| !way.state.waits.has(stake)).cloned().collect();
        let misses = [Freezes, Overshoots, Wraps, Stays, Recedes, WrapsWide];
        let mut doubtful = None;
        for miss in misses.into_iter().filter(|&miss| goal.is_some() || miss == Freezes) {
            let found = busy.iter().filter_map(|way| self.missing(way, goal, watched, miss));
            let found: Vec<_> = found.collect();
            let best = found.into_iter().min_by_key(|stuck| {
                let is_conditional = stuck.fall.as_constant().is_none();
                let steps = stuck.way.steps.len();
                (
                    steps == 0,
                    stuck.doubt.is_some(),
                    self.end_of_input(&stuck.way).is_none(),
                    is_conditional,
                    steps,
                )
            });
            match best {
                Some(stuck)
                    if stuck.doubt.is_none() && (doubtful.is_none() || miss != WrapsWide) =>
                {
                    return Some(stuck);
                }
                best => doubtful = doubtful.or(best),
            }
        }
        doubtful
    }

    fn missing(
        &mut self,
        way: &Rc<Way>,
        goal: Option<&Goal>,
        watched: &[Var],
        miss: Miss,
    ) -> Option<Stuck> {
        let term = goal.map(|goal| goal.term.clone()).unwrap_or_default();
        let fall = self.fall(way, &term);
        let exact = self.exactness(&fall, 0);
        let mut hinges = self.support(&term);
        let mut besides = Formula::TRUE;
        let when = match miss {
            Miss::Freezes => {
                for &var in watched {
                    let fall = self.fall(way, &var.into());
                    besides = besides & fall.equals(0) & self.exactness(&fall, 0);
                }
                // Whatever a read leaves in its buffer, nothing new comes after the end of input.
                if self.end_of_input(way).is_none() {
                    hinges.extend(watched);
                }
                fall.equals(0) & exact
            }
            Miss::Overshoots => {
                goal?.guard.as_ref().filter(|guard| guard.is_inequation)?;
                let stride = self.unwrapped(&fall).as_constant().filter(|&stride| stride > 1)?;
                term.between(1, stride - 1)
            }
            Miss::Wraps => fall.le(0) & !exact & self.exactness(&fall, wording::NARROW_BITS),
            Miss::Stays => fall.equals(0) & exact,
            Miss::Recedes => fall.lt(0) & exact,
            Miss::WrapsWide => fall.le(0) & !exact,
        };
        self.allows(way.facts(), &(when.clone() & besides)).then_some(())?;
        let doubt = hinges.into_iter().find_map(|var| self.doubt(way, var));
        let doubt = doubt.or_else(|| self.float_on(way).filter(|_| goal.is_none()));
        Some(Stuck { way: way.clone(), miss, fall, when, doubt })
    }

    /// The unknown that takes the place of a number on the way. Adding an unknown is another
    /// matter: that it may be zero is just what the user has to be told.
    fn doubt(&mut self, way: &Way, var: Var) -> Option<Var> {
        if !self.is_changing(var) {
            return None;
        }
        let next = self.next(way, &var.into());
        let is_step = self.unwrapped(&next).coefficient(var) == 1;
        self.support(&next).into_iter().find(|&part| {
            let symbols = &self.memory().symbols;
            let is_unknown = self.is_young(symbols.origin(part))
                && !matches!(self.node(part), Node::Op(..) | Node::Truth(_));
            match symbols[part].source {
                _ if !is_unknown => false,
                Source::Call(callee) if is_step => {
                    self.machine.program.function(callee).origin != crate::ir::Origin::Unresolved
                }
                Source::Call(_) | Source::Float => true,
                _ if self.is_stream(var) => {
                    part != var && !self.entails(way.facts(), &next.le(var))
                }
                _ => !is_step,
            }
        })
    }

    fn float_on(&self, way: &Way) -> Option<Var> {
        let mut found = None;
        for step in &way.steps {
            step.condition().each_var(|var| {
                found =
                    found.or((self.memory().symbols[var].source == Source::Float).then_some(var));
            });
        }
        found
    }

    /// The simplest equation that singles out the stuck states among those of the way.
    pub fn condition(&self, stuck: &Stuck, goal: Option<&Goal>) -> Condition {
        let wraps = matches!(stuck.miss, Miss::Wraps | Miss::WrapsWide | Miss::Overshoots);
        let exact = if wraps { Formula::TRUE } else { self.exactness(&stuck.fall, 0) };
        let facts = &self.assuming(stuck.way.facts(), &exact);

        if self.entails(facts, &stuck.when) {
            return Condition { text: None, value: None, is_enough: true };
        }
        let (names, narrowed) = (self.names(&stuck.way.steps), self.assuming(facts, &stuck.when));
        let mut guesses = self.equations(stuck, goal);
        guesses.retain(|guess| {
            names.formula(&guess.0).is_some()
                && !self.entails(facts, &guess.0)
                && self.allows(&narrowed, &guess.0)
        });
        let is_enough = |facts: &Facts, guess: &Formula| {
            self.entails(&self.assuming(facts, guess), &stuck.when)
        };
        let (needed, others): (Vec<_>, Vec<_>) =
            guesses.into_iter().partition(|guess| self.entails(&narrowed, &guess.0));
        let single = |guesses: &[(Formula, Option<(Var, i128)>)]| {
            let (guess, value) = guesses.iter().find(|it| is_enough(facts, &it.0))?;
            Some(Condition { text: names.formula(guess), value: *value, is_enough: true })
        };
        if let Some(condition) = single(&needed) {
            return condition;
        }
        let mut parts: Vec<Formula> = Vec::new();
        let mut value = None;
        for guess in needed {
            if parts.len() < wording::CONDITION_PARTS
                && !self.entails(&self.assuming(facts, &Formula::all(parts.clone())), &guess.0)
            {
                parts.push(guess.0);
                value = guess.1.filter(|_| parts.len() == 1);
            }
        }
        let texts: Vec<_> = parts.iter().filter_map(|part| names.formula(part)).collect();
        let is_enough = is_enough(facts, &Formula::all(parts));
        // One case among many is a fair example of standing still, but not of going backwards.
        let example = single(&others).filter(|_| !is_enough && stuck.miss != Miss::Recedes);
        let text = (!texts.is_empty()).then(|| texts.join(" && "));
        example.unwrap_or(Condition { text, value, is_enough })
    }

    /// Equations worth trying: the step is trivial, a number is at an end of its range, the guard
    /// only just holds, or two numbers are equal.
    fn equations(&self, stuck: &Stuck, goal: Option<&Goal>) -> Vec<(Formula, Option<(Var, i128)>)> {
        let symbols = &self.memory().symbols;
        let mut vars = self.support(&stuck.fall);
        vars.extend(goal.into_iter().flat_map(|goal| goal.term.vars()));
        let is_plain = |var: &Var| match self.node(*var) {
            Node::Op(Op::Min | Op::Max, _) => true,
            Node::Op(..) | Node::Truth(_) => false,
            Node::Part(_, Key::TAG) => false,
            _ => !self.is_stream(*var),
        };
        vars.retain(is_plain);
        // A step of a computed size is best told by the variable that holds it.
        if let [(size, 1 | -1)] = self.unwrapped(&stuck.fall).terms[..]
            && self.names(&stuck.way.steps).is_held(size)
            && self.is_young(size)
        {
            vars.retain(|&var| var != size);
            vars.push(size);
        }
        // What the goal is made of comes last: `step == 0` says more than a value of `i`.
        let is_own = |var: &Var| goal.is_some_and(|goal| goal.term.coefficient(*var) != 0);
        vars.sort_by_key(|var| (is_own(var), !self.is_fixed(*var), *var));
        vars.dedup();
        vars.truncate(wording::CONDITION_NUMBERS);

        let mut equations = Vec::new();
        for &var in &vars {
            let range = symbols[var].range;
            let extremes = range
                .upper()
                .into_iter()
                .flat_map(|hi| [hi, hi - 1])
                .chain(range.lower().filter(|&lo| lo < 0));
            let extremes = extremes
                .filter(|_| matches!(stuck.miss, Miss::Wraps | Miss::WrapsWide | Miss::Freezes));
            for value in [0, 1, -1].into_iter().chain(extremes) {
                equations.push((Linear::from(var).equals(value), Some((var, value))));
            }
        }
        if let Some(goal) = goal.filter(|goal| goal.guard.is_some()) {
            let edge = i128::from(stuck.miss == Miss::Overshoots);
            let at = equations.iter().position(|it| it.1.is_some_and(|it| is_own(&it.0)));
            let at = if goal.term.terms.len() > 1 { at } else { None };
            equations.insert(at.unwrap_or(equations.len()), (goal.term.equals(edge), None));
        }
        for (index, &a) in vars.iter().enumerate() {
            equations.extend(vars[..index].iter().map(|&b| (Linear::from(a).equals(b), None)));
        }
        equations
    }
}
