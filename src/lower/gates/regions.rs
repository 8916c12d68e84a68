//! All the tokens of this crate that some profile leaves out, and the macros that have a say in it.

use std::ops::Range;
use std::rc::Rc;

use rustc_data_structures::fx::{FxHashMap, FxHashSet};
use rustc_span::{BytePos, Symbol};

use super::file::File;

#[derive(Clone)]
pub struct Region {
    pub file: Rc<File>,
    /// The token that puts it under a gate, or that names the macro that it defines.
    pub start: usize,
    pub tokens: Range<usize>,
}

#[derive(Default)]
pub struct Regions {
    pub gated: Vec<Region>,
    /// The rules of each `macro_rules!` of this name, whether it is compiled or not.
    pub macros: FxHashMap<Symbol, Vec<Region>>,
    /// The macros that another profile may expand differently.
    pub varying_macros: FxHashSet<Symbol>,
    /// Whether any file names the profile at all.
    pub names_profile: bool,
}

impl Region {
    pub fn position(&self) -> BytePos {
        self.file.position(self.start)
    }

    pub fn contains(&self, position: BytePos) -> bool {
        (self.position()..self.file.position(self.tokens.end)).contains(&position)
    }

    fn called_macros(&self) -> impl Iterator<Item = Symbol> {
        self.tokens.clone().filter_map(|at| Some(self.file.tokens.macro_call(at)?.0))
    }
}

impl Regions {
    pub fn collect(files: &[Rc<File>]) -> Self {
        let names_profile = files.iter().any(|file| file.names_profile);
        let mut regions = Regions { names_profile, ..Regions::default() };
        for file in files {
            regions.gated.extend(file.gates.iter().map(|gate| Region {
                file: file.clone(),
                start: gate.start,
                tokens: gate.governed.clone(),
            }));
        }
        if !regions.gated.is_empty() {
            files.iter().for_each(|file| regions.add_macros(file));
            regions.find_varying_macros();
            files.iter().for_each(|file| regions.add_arguments(file));
        }
        regions
    }

    fn add_macros(&mut self, file: &Rc<File>) {
        let tokens = &file.tokens;
        for at in tokens.all().filter(|&at| tokens.text(at) == "macro_rules") {
            if let Some(name) = tokens.word(at + 2) {
                let rules = Region { file: file.clone(), start: at, tokens: tokens.inside(at + 3) };
                self.macros.entry(name).or_default().push(rules);
            }
        }
    }

    fn find_varying_macros(&mut self) {
        let overlaps = |rules: &Region| {
            let mut gated = self.gated.iter();
            gated.any(|it| it.contains(rules.position()) || rules.contains(it.position()))
        };
        loop {
            let known = &self.varying_macros;
            let varies =
                |it: &Region| overlaps(it) || it.called_macros().any(|n| known.contains(&n));
            let others = self.macros.iter().filter(|(name, _)| !known.contains(name));
            let found: Vec<_> =
                others.filter(|(_, rules)| rules.iter().any(varies)).map(|it| *it.0).collect();
            if found.is_empty() {
                return;
            }
            self.varying_macros.extend(found);
        }
    }

    /// A macro that varies may leave its arguments out.
    fn add_arguments(&mut self, file: &Rc<File>) {
        for start in file.tokens.all() {
            if let Some((name, tokens)) = file.tokens.macro_call(start)
                && self.varying_macros.contains(&name)
            {
                self.gated.push(Region { file: file.clone(), start, tokens });
            }
        }
    }
}
