//! Hands the source files to [`gates`](crate::lower::gates), each once.

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hir::def_id::LOCAL_CRATE;
use rustc_span::{SourceFile, Span, Symbol};

use crate::lower::Lowering;
use crate::lower::gates::{File, HiddenNames, Regions};

impl Lowering<'_> {
    pub(super) fn file(&self, source: &Arc<SourceFile>) -> Rc<File> {
        self.profile.files.get(source.start_pos, || {
            self.tcx.sess.source_map().ensure_source_file_source_present(source);
            Rc::new(File::new(source.clone()))
        })
    }

    pub(super) fn file_at(&self, span: Span) -> Option<Rc<File>> {
        let source_map = self.tcx.sess.source_map();
        (!span.is_dummy()).then(|| self.file(&source_map.lookup_source_file(span.lo())))
    }

    pub(super) fn regions(&self) -> &Regions {
        self.profile.regions.get_or_init(|| {
            let all: Vec<_> = self.tcx.sess.source_map().files().iter().cloned().collect();
            let own = all.iter().filter(|file| file.cnum == LOCAL_CRATE);
            Regions::collect(&own.map(|file| self.file(file)).collect::<Vec<_>>())
        })
    }

    pub(super) fn hidden_names(&self) -> &HiddenNames {
        self.profile.hidden_names.get_or_init(|| {
            let files: Vec<_> = self.tcx.sess.source_map().files().iter().cloned().collect();
            HiddenNames::collect(self.regions(), &files)
        })
    }

    pub(in crate::lower) fn is_named_under_gate(&self, name: Symbol) -> bool {
        self.hidden_names().may_contain(name)
    }

    /// The files that the verdicts depend on although rustc has not read them.
    pub fn hidden_files(&self) -> impl Iterator<Item = &PathBuf> {
        self.profile.hidden_names.get().into_iter().flat_map(HiddenNames::extra_files)
    }
}
