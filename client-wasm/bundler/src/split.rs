//! Cuts the app into the module that shows the first screen and the parts that follow it.

use std::{fs, path::Path};

use anyhow::{Context, Result, anyhow};
use wasm_split_cli_support::{Options, transform};

use crate::pack::pack;

/// The script that fetches the parts, as the app's bindings import it.
pub const LOADER: &str = "parts.js";

/// The part that every visit fetches, as the app's `#[wasm_split]` attributes name it.
const PLANNER_PART: &str = "planner";

/// A module that was cut off the app.
pub struct Part {
    pub file_name: String,
    pub wasm: Vec<u8>,
    /// Whether the planner itself needs it.
    pub in_first_load: bool,
}

/// All that was cut off the app.
pub struct Parts {
    pub modules: Vec<Part>,
    /// The text of [`LOADER`].
    pub loader: String,
}

/// Writes what remains of the module at `whole` to `main`.
pub fn split(whole: &Path, main: &Path) -> Result<Parts> {
    let wasm = fs::read(whole)?;
    let folder = main.parent().context("the main module has no folder")?;
    let link_name = format!("./{LOADER}");
    let mut options = Options::new(&wasm);
    (options.output_dir, options.main_out_path) = (folder, main);
    (options.link_name, options.main_module) = (&link_name, "./running.js");
    let mut cut = transform(options).map_err(|error| anyhow!("{error:#}"))?;
    cut.split_modules.sort();

    let in_first_load =
        cut.prefetch_map.get(PLANNER_PART).context("the app has no planner part")?;
    let part = |path: &Path| {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Part {
            file_name: format!("{stem}.wasm"),
            wasm: pack(&fs::read(path)?)?,
            in_first_load: in_first_load.contains(&stem),
        })
    };
    Ok(Parts {
        modules: cut.split_modules.iter().map(|path| part(path)).collect::<Result<_>>()?,
        loader: fs::read_to_string(folder.join(LOADER))?,
    })
}
