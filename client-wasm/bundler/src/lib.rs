//! Builds the client into the files that the binary embeds.

mod comments;
mod compile;
mod folder;
mod pack;
mod site;
mod split;
mod toolchain;

use std::{
    env,
    fmt::Write,
    fs,
    io::Write as _,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};

/// What the client is made from, below the workspace's root.
const SOURCES: [&str; 10] = [
    ".cargo",
    "Cargo.lock",
    "Cargo.toml",
    "app-core/src",
    "client-wasm",
    "locales",
    "planner/src",
    "protocol/src",
    "shared-crypto/src",
    "vault/src",
];

/// For a build script: builds the client of the workspace at `root`, and writes `client.rs` to
/// `OUT_DIR`. That file is an expression of type `&[server::ClientFile]`.
pub fn embed(root: &Path) -> Result<()> {
    for source in SOURCES {
        println!("cargo::rerun-if-changed={}", root.join(source).display());
    }
    println!("cargo::rerun-if-env-changed={}", compile::CLIPPY_FLAGS);
    let out = PathBuf::from(env::var_os("OUT_DIR").context("OUT_DIR is not set")?);
    let release = env::var("PROFILE").is_ok_and(|profile| profile == "release");
    // OUT_DIR is TARGET/PROFILE/build/PACKAGE/out. The outer cargo holds TARGET/PROFILE locked.
    let target_dir = out.ancestors().nth(4).unwrap_or(&out).join("client");

    let modules = compile::modules(root, &target_dir, release)?;
    let files = site::assemble(&root.join("client-wasm"), modules)?;

    let mut table = String::from("&[\n");
    for (index, file) in files.iter().enumerate() {
        let stored = format!("{index}.br");
        fs::write(out.join(&stored), compress(&file.content, release)?)?;
        writeln!(
            table,
            "server::ClientFile {{ path: {:?}, media_type: {:?}, brotli: include_bytes!({stored:?}) }},",
            file.path,
            file.media_type()?,
        )?;
    }
    Ok(fs::write(out.join("client.rs"), table + "]")?)
}

fn compress(content: &[u8], release: bool) -> Result<Vec<u8>> {
    let quality = if release { 11 } else { 1 };
    let mut writer = brotli::CompressorWriter::new(Vec::new(), 1 << 16, quality, 22);
    writer.write_all(content)?;
    Ok(writer.into_inner())
}
