//! Builds the client, for `main.rs` to embed.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "client")]
    {
        let package = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
        if let Err(error) = bundler::embed(&std::path::Path::new(&package).join("..")) {
            eprintln!("\n{error:#}");
            std::process::exit(1);
        }
    }
}
