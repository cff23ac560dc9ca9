use std::path::Path;

use crate::{circles_below, graph::circles, module::Module, source_folders};

/// Each file is its module's path and its source.
fn circles_in(files: &[(&str, &str)]) -> Vec<String> {
    let module = |(path, source): &(&str, &str)| {
        (path.split_terminator("::").map(String::from).collect(), Module::parse(source).unwrap())
    };
    circles(&files.iter().map(module).collect())
}

#[test]
fn this_workspace_has_no_circles() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    assert!(source_folders(&root).unwrap().contains(&root.join("client-wasm/src")));
    let found = circles_below(&root).unwrap();
    assert!(found.is_empty(), "Move what is shared to a file of its own.\n{}", found.join("\n"));
}

#[test]
fn a_circle_is_found_through_a_reexport_and_a_macro() {
    let found = circles_in(&[
        ("", "mod page; mod shell; pub use shell::Header;"),
        ("page", "use crate::Header; pub fn show() {}"),
        ("shell", "pub struct Header; fn f() { view! { {crate::page::show()} } }"),
    ]);
    assert_eq!(found, ["  page -> shell (crate::Header)\n  shell -> page (crate::page::show)"]);
}

#[test]
fn a_parent_that_uses_what_it_reexports_depends_on_its_child() {
    let child = ("child", "use super::Parent; pub struct Child;");
    let only_exports = "mod child; pub use child::Child; pub struct Parent;";
    assert!(circles_in(&[("", only_exports), child]).is_empty());
    let uses = "mod child; pub use child::Child; pub struct Parent(Child);";
    assert_eq!(circles_in(&[("", uses), child]).len(), 1);
}

#[test]
fn tests_and_method_names_are_no_dependency() {
    let parent = "mod child; pub use child::run; pub struct A; fn f(a: A) { a.run() }
                  #[cfg(test)] mod tests { fn t() { super::run() } }";
    assert!(circles_in(&[("", parent), ("child", "use super::A; pub fn run() {}")]).is_empty());
}
