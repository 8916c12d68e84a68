//! What the answers of a [`Lowering`] depend on, in a form that outlasts the compiler's run.
//!
//! Most answers follow from the crate's [`interface`] alone. Those that also look into the body of
//! a function note an [`Input`]. If the interface and the digest of each input are as they were,
//! the same questions get the same answers. No digest needs MIR, which is dear to build.

mod anchors;
mod bodies;
mod hidden_types;
mod interface;

use noether_engine::ir::FnId;
use rustc_data_structures::fingerprint::Fingerprint;
use rustc_hir::def_id::{DefId, DefPathHash, LOCAL_CRATE, LocalDefId};

use super::Lowering;
use super::digests::{Def, Digest, Input};

impl Lowering<'_> {
    /// Starts to note inputs. An analyzer that was made before this does not tell all of them.
    pub fn watch_inputs(&self) {
        self.inputs.are_watched.set(true);
    }

    /// Runs `work`, and lists the inputs of all the answers that it got, if they are watched.
    pub fn with_inputs<T>(&self, work: impl FnOnce() -> T) -> (T, Vec<Input>) {
        // When the engine uses a summary again, it asks again for the bodies behind it, but not
        // whether the crate uses a function. Those answers are few and seldom change, so they stay.
        self.inputs.noted.borrow_mut().retain(|input| matches!(input, Input::Uses(_)));
        self.inputs.read.take();
        let result = work();
        let bodies = self.inputs.read.take().into_iter().filter_map(|function| {
            let item = self.callee(function).value.code().filter(|it| !self.is_std(it.def))?;
            Some(Input::Body(self.def(self.tcx.typeck_root_def_id(item.def))))
        });
        let mut inputs: Vec<_> = bodies.chain(self.inputs.noted.borrow().iter().cloned()).collect();
        inputs.sort_unstable();
        inputs.dedup();
        (result, inputs)
    }

    pub(super) fn note(&self, input: impl FnOnce() -> Input) {
        if self.inputs.are_watched.get() {
            self.inputs.noted.borrow_mut().insert(input());
        }
    }

    pub(super) fn note_body(&self, function: FnId) {
        if self.inputs.are_watched.get() {
            self.inputs.read.borrow_mut().insert(function);
        }
    }

    /// `None` if the input is about a definition that is gone.
    pub fn digest(&self, input: &Input) -> Option<Digest> {
        let tcx = self.tcx;
        let of_bodies = |owners: Vec<LocalDefId>| {
            Digest::of(Vec::from_iter(owners.into_iter().map(|it| self.body_digest(it.into()))))
        };
        Some(match *input {
            Input::Body(def) => self.body_digest(self.def_id(def)?),
            Input::Callers(def) => {
                let function = self.def_id(def)?.as_local()?;
                let users = self.mentions_of(function).map(|mention| mention.owner);
                // A closure's caller is the function round it, with which it shares a digest.
                of_bodies(users.chain([function]).collect())
            }
            Input::Writers(def, field) => {
                let owners = self.possible_writers(tcx.adt_def(self.def_id(def)?), field.into());
                Digest::of(owners.map(of_bodies))
            }
            Input::Users(def, variant, field) => {
                let owners = self.find_users(tcx.adt_def(self.def_id(def)?), variant, field);
                Digest::of(owners.map(of_bodies))
            }
            Input::Uses(ref path) => Digest::of(self.names_std_function(path)),
            Input::Coercions(None) => of_bodies(self.coercing_bodies(None)),
            Input::Coercions(Some(def)) => of_bodies(self.coercing_bodies(Some(self.def_id(def)?))),
            Input::Positions => self.positions_digest(),
        })
    }

    fn positions_digest(&self) -> Digest {
        let files = self.tcx.sess.source_map().files();
        let own = files.iter().filter(|file| file.cnum == LOCAL_CRATE);
        Digest::of(Vec::from_iter(own.map(|file| (file.stable_id, file.src_hash))))
    }

    pub fn def(&self, def: DefId) -> Def {
        Def(self.tcx.def_path_hash(def).0.into())
    }

    pub fn def_id(&self, Def(Digest(first, second)): Def) -> Option<DefId> {
        self.tcx.def_path_hash_to_def_id(DefPathHash(Fingerprint::new(first, second)))
    }

    /// The definition of a function of this crate. [`Lowering::subject`] leads back.
    pub fn local_definition(&self, function: FnId) -> Option<LocalDefId> {
        self.callee(function).value.code()?.def.as_local()
    }
}
