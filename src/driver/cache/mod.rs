//! Keeps each function's findings from one run to the next. `docs/cache.md` explains the key.
//!
//! The engine's findings follow from its options and from the answers that it gets. So an entry
//! lists the [`Input`]s of those answers, and holds for as long as their digests, and that of the
//! crate's interface, stay the same. Whatever goes wrong here is a miss.

mod file;
mod ids;

use std::collections::BTreeMap;
use std::env;
use std::path::{Path, PathBuf};

use noether_engine::Options;
use noether_engine::verdict::Finding;
use rustc_data_structures::fx::{FxHashSet, FxIndexMap, FxIndexSet};
use rustc_hir::def_id::{LOCAL_CRATE, LocalDefId};
use serde::{Deserialize, Serialize};

use crate::lower::{Def, Digest, Input, Lowering};

/// The entries of one compiled target.
pub struct Cache<'l, 'tcx> {
    lowering: &'l Lowering<'tcx>,
    path: PathBuf,
    key: Digest,
    /// Each input of any entry, with its digest in this run once that has been worked out.
    inputs: FxIndexMap<Input, Option<Option<Digest>>>,
    entries: BTreeMap<Request, Entry>,
    has_changed: bool,
}

/// What the engine was asked for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Request {
    function: Def,
    explain: bool,
    attempts: bool,
    certificates: bool,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    /// Positions in the table of inputs.
    inputs: Vec<usize>,
    /// Of their digests when the entry was made.
    digest: Digest,
    /// As [`ids::store`] writes them. They are parsed only on a hit.
    findings: String,
}

type Contents = (Vec<Input>, Vec<(Request, Entry)>);

impl<'l, 'tcx> Cache<'l, 'tcx> {
    /// `None` if this build of the driver cannot be told from another.
    pub fn open(lowering: &'l Lowering<'tcx>, directory: &Path, budget: u32) -> Option<Self> {
        let tcx = lowering.tcx;
        let driver = env::current_exe().ok()?;
        let file = driver.metadata().ok()?;
        let build = (driver, file.len(), file.modified().ok()?, env::var_os("NOETHER_AUDIT"));
        let key = Digest::of((build, budget, lowering.interface()));
        let (name, id) = (tcx.crate_name(LOCAL_CRATE), tcx.stable_crate_id(LOCAL_CRATE));
        let path = directory.join(format!("{name}-{:016x}", id.as_u64()));
        let (inputs, entries): Contents = file::read(&path, key).unwrap_or_default();
        let inputs = inputs.into_iter().map(|input| (input, None)).collect();
        let entries = entries.into_iter().collect();
        lowering.watch_inputs();
        Some(Cache { lowering, path, key, inputs, entries, has_changed: false })
    }

    pub fn get(&mut self, function: LocalDefId, options: Options) -> Option<Vec<Finding>> {
        let request = self.request(function, options);
        let inputs = self.entries.get(&request)?.inputs.clone();
        let digest = self.digest(&inputs)?;
        let entry = self.entries.get(&request).filter(|entry| entry.digest == digest)?;
        ids::restore(self.lowering, &entry.findings)
    }

    /// `inputs` are those of all the answers from which the findings were made. `None` if
    /// they cannot be stored.
    pub fn insert(
        &mut self,
        function: LocalDefId,
        options: Options,
        findings: &[Finding],
        mut inputs: Vec<Input>,
    ) -> Option<()> {
        let findings = ids::store(self.lowering, findings, &inputs)?;
        if quotes_position(&findings) {
            inputs.push(Input::Positions);
        }
        let position = |input| {
            let slot = self.inputs.entry(input);
            let position = slot.index();
            slot.or_default();
            position
        };
        let inputs: Vec<_> = inputs.into_iter().map(position).collect();
        let digest = self.digest(&inputs)?;
        self.entries.insert(self.request(function, options), Entry { inputs, digest, findings });
        self.has_changed = true;
        Some(())
    }

    /// Writes the entries of the functions that still have loops, and the inputs that they need.
    pub fn save(mut self) {
        if !self.has_changed {
            return;
        }
        let functions = self.lowering.source.loops.keys();
        let present: FxHashSet<_> = functions.map(|&it| self.lowering.def(it.into())).collect();
        self.entries.retain(|request, _| present.contains(&request.function));
        let mut needed = FxIndexSet::default();
        for position in self.entries.values_mut().flat_map(|entry| &mut entry.inputs) {
            *position = needed.insert_full(*position).0;
        }
        let inputs = needed.iter().filter_map(|&at| Some(self.inputs.get_index(at)?.0.clone()));
        let contents: Contents = (inputs.collect(), self.entries.into_iter().collect());
        // A disk that is full or read-only costs the next run some time, and nothing else.
        let _ = file::write(&self.path, self.key, &contents);
    }

    fn request(&self, function: LocalDefId, options: Options) -> Request {
        let function = self.lowering.def(function.into());
        let Options { explain, attempts, certificates, .. } = options;
        Request { function, explain, attempts, certificates }
    }

    fn digest(&mut self, inputs: &[usize]) -> Option<Digest> {
        let digests = inputs.iter().map(|&position| {
            let (input, known) = self.inputs.get_index_mut(position)?;
            *known.get_or_insert_with(|| self.lowering.digest(input))
        });
        Some(Digest::of(digests.collect::<Option<Vec<_>>>()?))
    }
}

/// Whether the text has a name such as `{closure@src/lib.rs:3:5}` or `{async block@src/lib.rs:3:5}`.
fn quotes_position(text: &str) -> bool {
    text.match_indices('@').any(|(at, _)| text[..at].ends_with(|it: char| it.is_ascii_lowercase()))
}
