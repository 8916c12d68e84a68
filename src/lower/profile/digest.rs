//! The digest of all that the search for gates reads, since HIR has lost what a gate leaves out.

use std::ops::Range;

use rustc_hir::def_id::LOCAL_CRATE;
use rustc_span::Span;

use crate::lower::gates::{File, Region, Tokens, is_debug_option};
use crate::lower::{Digest, Lowering};

impl Lowering<'_> {
    /// Leaves out those of the `ordinary` bodies that have nothing to do with the profile.
    pub(in crate::lower) fn profile_digest(&self, mut ordinary: Vec<Span>) -> Digest {
        let regions = self.regions();
        ordinary.retain(|body| !body.from_expansion());
        ordinary.sort_by_key(|body| body.lo());
        let sources = self.tcx.sess.source_map().files().clone();
        let own = sources.iter().filter(|source| source.cnum == LOCAL_CRATE);
        let files = own.map(|source| self.file(source)).filter_map(|file| {
            let is_here = |region: &&Region| region.file.source.start_pos == file.source.start_pos;
            let starts: Vec<_> = regions.gated.iter().filter(is_here).map(|it| it.start).collect();
            (file.names_profile || !starts.is_empty()).then(|| outline(&file, &starts, &ordinary))
        });
        let mut macros: Vec<_> = regions.macros.values().flatten().collect();
        macros.sort_by_key(|rules| rules.position());
        let macros = macros.iter().map(|it| texts(&it.file.tokens, it.start..it.tokens.end));
        Digest::of((Vec::from_iter(files), Vec::from_iter(macros), self.hidden_names().sorted()))
    }
}

/// The file's tokens, without the bodies that name no option and hold none of the regions' `starts`.
fn outline(file: &File, starts: &[usize], bodies: &[Span]) -> Digest {
    let tokens = &*file.tokens;
    let matters = |body: &Range<usize>| {
        starts.iter().any(|start| body.contains(start))
            || (file.names_profile && tokens.words(body.clone()).any(is_debug_option))
    };
    let here = bodies.iter().filter(|body| file.source.contains(body.lo()));
    let (mut kept, mut next) = (Vec::new(), 0);
    for body in here.map(|&body| file.tokens_in(body)).filter(|body| !matters(body)) {
        if next <= body.start {
            kept.push(texts(tokens, next..body.start));
            next = body.end;
        }
    }
    Digest::of((file.source.stable_id, kept, texts(tokens, next..tokens.all().end)))
}

fn texts(tokens: &Tokens, range: Range<usize>) -> Digest {
    Digest::of(Vec::from_iter(range.map(|at| tokens.text(at))))
}
