//! Finds files of one crate that depend on each other in a circle.
//!
//! `cargo test -p module-cycles` fails on any circle in this workspace, and prints its files.
//! A file depends on the file that defines an item that it names. Declaring a
//! module or re-exporting an item is no dependency, and code for tests is left out.

mod graph;
mod module;
#[cfg(test)]
mod tests;

use std::{
    collections::BTreeMap,
    error::Error,
    fs,
    path::{Path, PathBuf},
};

use crate::module::{Module, ModulePath};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Describes each circle in each crate below `root`.
pub fn circles_below(root: &Path) -> Result<Vec<String>> {
    let mut found = Vec::new();
    for source in source_folders(root)? {
        let mut modules = BTreeMap::new();
        read_modules(&source, Vec::new(), &mut modules)?;
        let name = source.display();
        found.extend(graph::circles(&modules).iter().map(|circle| format!("In {name}:\n{circle}")));
    }
    Ok(found)
}

/// The `src` of each crate below `folder`.
fn source_folders(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let (entry, is_crate) = (entry?, folder.join("Cargo.toml").exists());
        match entry.file_name().to_string_lossy().as_ref() {
            "src" if is_crate => found.push(entry.path()),
            "target" | "node_modules" | ".git" => {}
            _ if entry.file_type()?.is_dir() => found.extend(source_folders(&entry.path())?),
            _ => {}
        }
    }
    found.sort();
    Ok(found)
}

/// Reads the module at `path`, and all that it declares.
fn read_modules(
    source: &Path,
    path: ModulePath,
    modules: &mut BTreeMap<ModulePath, Module>,
) -> Result<()> {
    let stem = source.join(path.join("/"));
    let candidates = match path.is_empty() {
        true => [source.join("lib.rs"), source.join("main.rs")],
        false => [stem.with_extension("rs"), stem.join("mod.rs")],
    };
    let file = candidates.iter().find(|file| file.exists());
    let file = file.ok_or_else(|| format!("no file for {}", stem.display()))?;
    let module = Module::parse(&fs::read_to_string(file)?)
        .map_err(|why| format!("{}: {why}", file.display()))?;
    for child in &module.children {
        read_modules(source, [&path[..], std::slice::from_ref(child)].concat(), modules)?;
    }
    modules.insert(path, module);
    Ok(())
}
