//! Compiles the app and its workers to WebAssembly, each with the script that binds it.

use std::{
    env,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use wasm_bindgen_cli_support::Bindgen;

use crate::{
    folder::names_in,
    pack::pack,
    split::{Parts, split},
    toolchain::{self, TARGET},
};

/// Where this variable is set, Clippy compiles the client with its flags, and so lints it too.
pub const CLIPPY_FLAGS: &str = "CLIENT_CLIPPY_ARGS";

/// A WebAssembly module and its bindings.
pub struct Module {
    pub name: String,
    pub wasm: Vec<u8>,
    pub script: String,
}

/// Everything that runs as WebAssembly.
pub struct Modules {
    pub app: Module,
    pub parts: Parts,
    pub workers: Vec<Module>,
}

/// Builds `client-wasm`, and the crate `worker-NAME` of each folder in `client-wasm/workers`.
pub fn modules(root: &Path, target_dir: &Path, release: bool) -> Result<Modules> {
    let workers = names_in(&root.join("client-wasm/workers"))?;
    let profile = if release { "wasm-release" } else { "wasm-dev" };

    let mut cargo = toolchain::cargo()?;
    cargo.current_dir(root).args(["build", "--target", TARGET, "--profile", profile]);
    cargo.arg("--target-dir").arg(target_dir).args(["--package", "client-wasm"]);
    for name in &workers {
        cargo.arg("--package").arg(format!("worker-{name}"));
    }
    if release {
        cargo.arg("--config").arg(without_local_paths());
    }
    if let Some(flags) = env::var_os(CLIPPY_FLAGS) {
        cargo.env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver").env("CLIPPY_ARGS", flags);
    }
    let status = cargo.stdout(std::io::stderr()).status().context("could not start cargo")?;
    ensure!(status.success(), "the client did not compile; cargo's messages are above");

    let built = target_dir.join(TARGET).join(profile);
    let worker = |name: &String| bind(name, &built.join(format!("worker_{name}.wasm")));
    let main = built.join("split/main.wasm");
    Ok(Modules {
        parts: split(&built.join("client_wasm.wasm"), &main)?,
        app: bind("app", &main)?,
        workers: workers.iter().map(worker).collect::<Result<_>>()?,
    })
}

/// Panic messages hold the paths of dependencies' sources, which differ between machines.
fn without_local_paths() -> String {
    let cargo_home = env::var_os("CARGO_HOME")
        .map_or_else(|| env::home_dir().unwrap_or_default().join(".cargo"), PathBuf::from);
    let registries = cargo_home.join("registry/src");
    let flags: Vec<String> = names_in(&registries)
        .unwrap_or_default()
        .iter()
        .map(|name| format!("--remap-path-prefix={}=crates", registries.join(name).display()))
        .collect();
    format!("target.{TARGET}.rustflags={}", serde_json::json!(flags))
}

fn bind(name: &str, wasm: &Path) -> Result<Module> {
    let mut output = Bindgen::new()
        .input_path(wasm)
        .web(true)?
        .typescript(false)
        .demangle(false)
        // The parts import the app's table and stack pointer.
        .keep_lld_exports(true)
        .omit_default_module_path(true)
        .remove_name_section(true)
        .generate_output()
        .with_context(|| format!("could not bind {}", wasm.display()))?;
    Ok(Module {
        name: name.to_owned(),
        script: output.js().to_owned(),
        wasm: pack(&output.wasm_mut().emit_wasm())?,
    })
}
