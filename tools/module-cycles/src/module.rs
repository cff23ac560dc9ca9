//! What one file declares, imports and names.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Item, UseTree, Visibility};

/// The segments of a path. For a module, they start below the crate's root.
pub type ModulePath = Vec<String>;

#[derive(Default)]
pub struct Module {
    /// The modules that it declares, and that have a file of their own.
    pub children: BTreeSet<String>,
    /// Each name that a `use` brings in, with its path as written.
    pub imports: BTreeMap<String, ModulePath>,
    /// The paths that it imports for itself or writes in its code.
    pub mentions: BTreeSet<ModulePath>,
}

impl Module {
    pub fn parse(source: &str) -> syn::Result<Self> {
        let mut module = Self::default();
        for item in syn::parse_file(source)?.items {
            let tokens = item.to_token_stream();
            match item {
                Item::Mod(_) | Item::Use(_) if tokens.to_string().contains("# [cfg (test)]") => {}
                Item::Mod(child) if child.content.is_none() => {
                    module.children.insert(child.ident.to_string());
                }
                Item::Use(import) => {
                    let is_reexport = !matches!(import.vis, Visibility::Inherited);
                    module.import(&import.tree, Vec::new(), is_reexport);
                }
                _ => module.scan(tokens),
            }
        }
        Ok(module)
    }

    fn import(&mut self, tree: &UseTree, mut path: ModulePath, is_reexport: bool) {
        let (item, name) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(&step.tree, path, is_reexport);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|t| self.import(t, path.clone(), is_reexport));
            }
            UseTree::Name(used) => (used.ident.to_string(), None),
            UseTree::Rename(used) => (used.ident.to_string(), Some(used.rename.to_string())),
            UseTree::Glob(_) => ("*".to_owned(), None),
        };
        if item != "self" {
            path.push(item);
        }
        self.imports.extend(name.or(path.last().cloned()).map(|name| (name, path.clone())));
        // A trait is used without being named again, so a private import counts by itself.
        if !is_reexport {
            self.mentions.insert(path);
        }
    }

    /// Goes by tokens, since the syntax tree does not reach into macros such as `view!`.
    fn scan(&mut self, tokens: TokenStream) {
        let (mut path, mut before) = (ModulePath::new(), String::new());
        for token in tokens {
            match token {
                TokenTree::Punct(mark) => {
                    before.push(mark.as_char());
                    continue;
                }
                TokenTree::Ident(name) if before == "::" => path.push(name.to_string()),
                other => {
                    self.mentions.insert(std::mem::take(&mut path));
                    match other {
                        // After a single dot it is a field or a method.
                        TokenTree::Ident(name) if before != "." => path.push(name.to_string()),
                        TokenTree::Group(group) => self.scan(group.stream()),
                        _ => {}
                    }
                }
            }
            before.clear();
        }
        self.mentions.insert(path);
    }
}
