//! Compiles the texts, and keeps what the bundler needs to split the module into parts.

use std::{env, error::Error, fs, path::Path};

use message_compiler::Messages;

fn main() -> Result<(), Box<dyn Error>> {
    // English defines which messages exist, and which variables each has.
    let english = "../locales/en";
    println!("cargo::rerun-if-changed={english}");
    let source = Messages::read(Path::new(english))?.rust_source();
    fs::write(Path::new(&env::var("OUT_DIR")?).join("messages.rs"), source)?;

    if env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        println!("cargo::rustc-link-arg-cdylib=--emit-relocs");
    }
    Ok(())
}
