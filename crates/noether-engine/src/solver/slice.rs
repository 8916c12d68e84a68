//! The facts that bear on a question, renumbered into a small problem.

use super::Facts;
use super::search::Problem;
use crate::logic::{Formula, Linear, Var};
use crate::symbols::Symbols;

pub(super) struct Slice {
    /// The original of each variable of the problem.
    pub vars: Vec<Var>,
    pub problem: Problem,
    /// Where the question stands among the problem's formulas.
    pub question: usize,
}

impl Slice {
    /// With an objective, the problem has one more variable, which is at least that term.
    pub fn around(
        facts: &Facts,
        symbols: &Symbols,
        question: &Formula,
        objective: Option<&Linear>,
        most: usize,
    ) -> Slice {
        let mut vars: Vec<Var> = objective.iter().flat_map(|term| term.vars()).collect();
        let mut chosen = Vec::new();
        let mut choose = |formula, vars: &mut Vec<Var>| {
            Formula::each_var(formula, |var| {
                if !vars.contains(&var) {
                    vars.push(var);
                }
            });
            chosen.push(formula);
        };
        choose(question, &mut vars);
        let most = most + vars.len();
        let mut unused: Vec<_> = facts.relations().iter().rev().collect();
        let mut next = 0;
        while next < vars.len() && vars.len() < most {
            let var = vars[next];
            next += 1;
            if let Some(definition) = &symbols[var].definition {
                choose(definition, &mut vars);
            }
            symbols.charge(|work| *work += unused.len() as u64 / 16);
            for fact in unused.extract_if(.., |fact| fact.vars.contains(&var)) {
                if vars.len() < most {
                    choose(&fact.formula, &mut vars);
                }
            }
        }

        // Numbering in the original order keeps the terms sorted.
        vars.sort_unstable();
        let renumber = |term: &Linear| {
            let mut term = term.clone();
            for (var, _) in &mut term.terms {
                *var = Var(vars.partition_point(|other| other < var) as u32);
            }
            term
        };
        let mut formulas = Vec::with_capacity(2 * vars.len() + chosen.len() + 1);
        for (&var, local) in vars.iter().zip(0..) {
            let (range, x) = (facts.bound(symbols, var), Linear::from(Var(local)));
            formulas.extend(range.lower().map(|lo| Formula::Atom(&x - lo)));
            formulas.extend(range.upper().map(|hi| Formula::Atom(-&x + hi)));
        }
        let question = formulas.len();
        formulas.extend(chosen.iter().map(|f| f.map(&mut |term| Formula::Atom(renumber(term)))));
        if let Some(term) = objective {
            formulas.push(Linear::from(Var(vars.len() as u32)).ge(renumber(term)));
        }
        Slice { problem: Problem { variables: vars.len() + 1, formulas }, vars, question }
    }
}
