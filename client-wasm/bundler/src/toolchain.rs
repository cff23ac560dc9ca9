//! Finds a Rust toolchain that can build for the browser.

use std::{env, fs, process::Command};

use anyhow::{Result, bail};

/// The target that browsers run.
pub const TARGET: &str = "wasm32-unknown-unknown";

/// What the outer build sets for its own target, and would mislead the inner one.
const OUTER_SETTINGS: [&str; 6] = [
    "CARGO_BUILD_TARGET",
    "CARGO_ENCODED_RUSTFLAGS",
    "CARGO_TARGET_DIR",
    "CLIPPY_ARGS",
    "RUSTC_WORKSPACE_WRAPPER",
    "RUSTFLAGS",
];

/// A `cargo` command with [`TARGET`]: the running toolchain's, or else another of rustup's.
pub fn cargo() -> Result<Command> {
    let tool = |variable, default: &str| {
        Command::new(env::var_os(variable).unwrap_or_else(|| default.into()))
    };
    let mut cargo = if has_target(tool("RUSTC", "rustc")) {
        tool("CARGO", "cargo")
    } else if let Some(name) = installed().into_iter().find(|name| has_target(via(name, "rustc"))) {
        via(&name, "cargo")
    } else {
        bail!(
            "The client needs Rust's {TARGET} target, and no installed toolchain has it.\n\
             Get it with `rustup target add {TARGET}`, or run `scripts/wasm-toolchain`,\n\
             which can also build it from Debian's packages. Then build again."
        );
    };
    for setting in OUTER_SETTINGS {
        cargo.env_remove(setting);
    }
    Ok(cargo)
}

fn via(toolchain: &str, tool: &str) -> Command {
    let mut command = Command::new("rustup");
    command.args(["run", toolchain, tool]);
    // These name the running toolchain's compiler and libraries.
    for variable in ["RUSTC", "RUSTDOC", "CARGO", "LD_LIBRARY_PATH"] {
        command.env_remove(variable);
    }
    command
}

fn installed() -> Vec<String> {
    printed(Command::new("rustup").args(["toolchain", "list"]))
        .lines()
        .filter_map(|line| line.split_whitespace().next().map(String::from))
        .collect()
}

fn has_target(mut rustc: Command) -> bool {
    let folder = printed(rustc.args(["--print", "target-libdir", "--target", TARGET]));
    fs::read_dir(folder.trim()).is_ok_and(|entries| {
        entries.flatten().any(|entry| entry.file_name().to_string_lossy().starts_with("libstd-"))
    })
}

/// Empty where the command is missing or fails.
fn printed(command: &mut Command) -> String {
    let output = command.output().map(|output| output.stdout).unwrap_or_default();
    String::from_utf8_lossy(&output).into_owned()
}
