//! The two rules. Each gives one message for each fault.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::imports;
use crate::tree::{ModulePath, Tree};

/// Stands for a module's own items, which count as one more sibling of its children.
const OWN: &str = "self";

/// For each sibling, the siblings that it imports from, with those imports.
type Siblings = BTreeMap<String, BTreeMap<String, Vec<String>>>;

/// Each import is one between two siblings: the children of the innermost module that holds both ends.
fn by_parent(tree: &Tree) -> BTreeMap<ModulePath, Siblings> {
    let mut parents = BTreeMap::<_, Siblings>::new();
    for import in imports::of(tree) {
        let shared = import.from.iter().zip(&import.to).take_while(|(a, b)| a == b).count();
        let sibling = |end: &ModulePath| end.get(shared).map_or(OWN, String::as_str).to_string();
        let siblings = parents.entry(import.from[..shared].to_vec()).or_default();
        let targets = siblings.entry(sibling(&import.from)).or_default();
        targets.entry(sibling(&import.to)).or_default().push(import.text);
    }
    parents
}

/// Every top module has to be in a layer, and may import from no higher one. The root's own items
/// are above all layers.
pub fn against_layers(tree: &Tree, layers: &[&[&str]]) -> Vec<String> {
    let layer = |name: &str| match name {
        OWN => Some(layers.len()),
        _ => layers.iter().position(|layer| layer.contains(&name)),
    };
    let unlisted = tree.modules.keys().filter(|path| path.len() == 1 && layer(&path[0]).is_none());
    let mut faults: Vec<_> =
        unlisted.map(|path| format!("`{}` is in no layer\n", path[0])).collect();
    for (from, targets) in by_parent(tree).remove(&Vec::new()).unwrap_or_default() {
        for (to, imports) in targets {
            if layer(&from).zip(layer(&to)).is_some_and(|(from, to)| from < to) {
                let to = if to == OWN { "crate" } else { &to };
                faults.push(format!(
                    "`{from}` imports `{to}`, which is above it\n{}",
                    list(&imports)
                ));
            }
        }
    }
    faults
}

/// For each import that is on a circle, the shortest such circle.
pub fn circles(tree: &Tree) -> Vec<String> {
    let mut faults = Vec::new();
    for (parent, siblings) in by_parent(tree) {
        let steps = siblings.iter().flat_map(|(from, to)| to.keys().map(move |to| (from, to)));
        let circles: BTreeSet<_> = steps.filter_map(|it| circle(&siblings, it.0, it.1)).collect();
        let parent = [&["crate".to_string()], &*parent].concat().join("::");
        for circle in circles {
            let (root, names) = (tree.root.display(), circle.join(" -> "));
            let mut fault = format!("a circle in `{parent}` of {root}: {names}\n");
            for step in circle.windows(2) {
                fault += &format!("  {} -> {}\n", step[0], step[1]);
                fault += &list(&siblings[step[0]][step[1]]);
            }
            faults.push(fault);
        }
    }
    faults
}

/// It starts and ends with its least name, so that it reads the same from each of its steps.
fn circle<'s>(siblings: &'s Siblings, from: &str, to: &'s str) -> Option<Vec<&'s str>> {
    let (mut ways, mut seen) = (VecDeque::from([vec![to]]), BTreeSet::from([to]));
    while let Some(mut way) = ways.pop_front() {
        let last = way[way.len() - 1];
        if last == from {
            let least = (0..way.len()).min_by_key(|&index| way[index])?;
            way.rotate_left(least);
            way.push(way[0]);
            return Some(way);
        }
        let next = siblings.get(last).into_iter().flat_map(BTreeMap::keys).map(String::as_str);
        ways.extend(next.filter(|it| seen.insert(it)).map(|it| [&way[..], &[it]].concat()));
    }
    None
}

fn list(imports: &[String]) -> String {
    imports.iter().map(|import| format!("    {import}\n")).collect()
}
