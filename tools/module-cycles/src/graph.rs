//! Resolves each path to the module that defines it, and finds the circles among those.

use std::collections::{BTreeMap, BTreeSet};

use crate::module::{Module, ModulePath};

type Modules = BTreeMap<ModulePath, Module>;
/// For each module, the modules that it depends on, with one item that it takes from each.
type Edges = BTreeMap<ModulePath, BTreeMap<ModulePath, String>>;

/// More re-exports in a row than this are a name that refers to itself, as in `use log::log`.
const MAX_REEXPORTS: usize = 8;

/// Each group of modules that all reach one another, as the lines of its dependencies.
pub fn circles(modules: &Modules) -> Vec<String> {
    let edges: Edges = (modules.iter())
        .map(|(from, module)| {
            let targets = module.mentions.iter().filter_map(|path| {
                Some((definition(modules, from, path, MAX_REEXPORTS)?, path.join("::")))
            });
            (from.clone(), targets.filter(|(to, _)| to != from).collect())
        })
        .collect();
    let reach: BTreeMap<_, _> = edges.keys().map(|from| (from, reachable(&edges, from))).collect();
    let groups: BTreeSet<Vec<&ModulePath>> = (reach.iter())
        .map(|(from, to)| to.iter().copied().filter(|to| reach[to].contains(from)).collect())
        .collect();
    let describe = |group: &Vec<&ModulePath>| {
        let mut lines = Vec::new();
        for from in group {
            for (to, item) in edges[*from].iter().filter(|(to, _)| group.contains(to)) {
                lines.push(format!("  {} -> {} ({item})", name(from), name(to)));
            }
        }
        lines.join("\n")
    };
    groups.iter().filter(|group| !group.is_empty()).map(describe).collect()
}

fn name(module: &ModulePath) -> String {
    if module.is_empty() { "crate".into() } else { module.join("::") }
}

fn reachable<'a>(edges: &'a Edges, from: &ModulePath) -> BTreeSet<&'a ModulePath> {
    let (mut seen, mut next) = (BTreeSet::new(), Vec::from_iter(edges[from].keys()));
    while let Some(module) = next.pop() {
        if seen.insert(module) {
            next.extend(edges[module].keys());
        }
    }
    seen
}

/// The module that defines the item at `path`, as written in `from`. A path that ends at a module
/// has none, and a path that leaves the crate ends in the module that imported it, or nowhere.
fn definition(
    modules: &Modules,
    from: &ModulePath,
    path: &[String],
    reexports_left: usize,
) -> Option<ModulePath> {
    let mut here = from.clone();
    for (position, segment) in path.iter().enumerate() {
        let module = modules.get(&here)?;
        let rest = &path[position + 1..];
        // A function may share its module's name, and only it can end a path that is re-exported.
        let import = module.imports.get(segment).filter(|_| segment != "*");
        match (segment.as_str(), import) {
            ("crate", _) => here.clear(),
            ("super", _) => drop(here.pop()),
            ("self", _) => {}
            _ if module.children.contains(segment) && (import.is_none() || !rest.is_empty()) => {
                here.push(segment.clone());
            }
            (_, Some(import)) => {
                let path = [&import[..], rest].concat();
                return definition(modules, &here, &path, reexports_left.checked_sub(1)?);
            }
            _ => return Some(here),
        }
    }
    None
}
