//! Gives every file a name that holds its hash, and points the files at each other.

use std::{collections::BTreeMap, fs, path::Path};

use anyhow::{Context, Error, Result, bail, ensure};
use base64::{Engine, engine::general_purpose::STANDARD};
use message_compiler::Messages;
use serde_json::{Value, json};
use sha2::{Digest, Sha384};

use crate::{
    comments::without_comments,
    compile::Modules,
    folder::names_in,
    split::{LOADER, Part, Parts},
};

/// The scripts in `js/` that the app does not import.
const ENTRY_POINTS: [&str; 3] = ["boot.js", "service-worker.js", "worker-host.js"];

/// A file as the server hands it out.
pub struct File {
    pub path: String,
    pub content: Vec<u8>,
}

impl File {
    pub fn media_type(&self) -> Result<&'static str> {
        Ok(match self.path.rsplit('.').next() {
            Some("css") => "text/css; charset=utf-8",
            Some("html") => "text/html; charset=utf-8",
            Some("js") => "text/javascript; charset=utf-8",
            Some("png") => "image/png",
            Some("svg") => "image/svg+xml",
            Some("wasm") => "application/wasm",
            Some("webmanifest") => "application/manifest+json",
            _ => bail!("no media type is known for {}", self.path),
        })
    }
}

struct Asset {
    hashed_name: String,
    integrity: String,
}

#[derive(Default)]
struct Site {
    files: Vec<File>,
    assets: BTreeMap<String, Asset>,
}

impl Site {
    /// Adds `assets/STEM-HASH.EXT`, and returns how a script beside it fetches it.
    fn asset(&mut self, name: &str, content: Vec<u8>) -> Value {
        let digest = Sha384::digest(&content);
        let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
        let hashed_name = format!("{stem}-{}.{extension}", short(&digest));
        let integrity = format!("sha384-{}", STANDARD.encode(digest));
        let reference = json!({"url": format!("./{hashed_name}"), "integrity": integrity});
        self.files.push(File { path: format!("assets/{hashed_name}"), content });
        self.assets.insert(name.to_owned(), Asset { hashed_name, integrity });
        reference
    }

    /// Adds a script, which may import the assets that were added before it as `./NAME`.
    fn script(&mut self, name: &str, source: String) -> Value {
        let linked = self.assets.iter().fold(source, |source, (name, asset)| {
            // Only after `from`: bindings also name modules as the WebAssembly knows them.
            ['"', '\''].iter().fold(source, |source, quote| {
                let import = |name: &str| format!("from {quote}./{name}{quote}");
                source.replace(&import(name), &import(&asset.hashed_name))
            })
        });
        self.asset(name, linked.into_bytes())
    }

    /// Adds the app's parts, and returns their loader with each one's hashed name and integrity.
    /// Those that few visits need go on `on_demand`.
    fn parts(&mut self, parts: Parts, on_demand: &mut Vec<String>) -> Result<String> {
        let fetch = |url: &Value| format!("fetch(new URL({url}, import.meta.url)");
        let mut loader = parts.loader;
        for Part { file_name, wasm, in_first_load } in parts.modules {
            let asset = self.asset(&format!("app-{file_name}"), wasm);
            on_demand.extend(self.paths().pop().filter(|_| !in_first_load));
            let plain = fetch(&json!(format!("./{file_name}")));
            ensure!(loader.contains(&plain), "{LOADER} does not fetch {file_name} as expected");
            let checked =
                format!("{}, {{ integrity: {} }}", fetch(&asset["url"]), asset["integrity"]);
            loader = loader.replace(&plain, &checked);
        }
        Ok(loader)
    }

    /// Adds a file under its own name, with each `{url NAME}` and `{integrity NAME}` filled in.
    fn page(&mut self, path: &str, template: String) {
        let filled = self.assets.iter().fold(template, |text, (name, asset)| {
            text.replace(&format!("{{url {name}}}"), &format!("assets/{}", asset.hashed_name))
                .replace(&format!("{{integrity {name}}}"), &asset.integrity)
        });
        self.files.push(File { path: path.to_owned(), content: filled.into_bytes() });
    }

    fn paths(&self) -> Vec<String> {
        self.files.iter().map(|file| file.path.clone()).collect()
    }
}

/// All the client's files, from its folder and its compiled modules.
pub fn assemble(client: &Path, modules: Modules) -> Result<Vec<File>> {
    let english = Messages::read(&client.join("../locales/en")).map_err(Error::msg)?;
    let mut startup_texts = english.startup;
    let mut text = |path: &str| {
        let source = fs::read_to_string(client.join(path))
            .with_context(|| format!("could not read {path}"))?;
        let is_code = path.ends_with(".js") || path.ends_with(".css");
        let source = if is_code { without_comments(&source) } else { source };
        startup_texts.fill(path, source).map_err(Error::msg)
    };
    let mut site = Site::default();

    let mut workers = BTreeMap::new();
    for worker in modules.workers {
        let wasm = site.asset(&format!("worker-{}.wasm", worker.name), worker.wasm);
        let script = site.script(&format!("worker-{}.js", worker.name), worker.script);
        workers.insert(worker.name, json!({"wasm": wasm, "script": script}));
    }
    // Unlocking needs the stretch worker. The others are for things that few visits need.
    let mut on_demand = site.paths();
    on_demand.retain(|path| !path.starts_with("assets/worker-stretch-"));
    let loader = site.parts(modules.parts, &mut on_demand)?;

    for name in names_in(&client.join("static/icons"))? {
        site.asset(&name, fs::read(client.join("static/icons").join(&name))?);
    }
    let sheets = names_in(&client.join("styles"))?;
    let styles: Result<String> =
        sheets.iter().map(|name| text(&format!("styles/{name}"))).collect();
    site.asset("app.css", styles?.into_bytes());

    let assets = json!({
        "app": site.asset("app.wasm", modules.app.wasm),
        "workerHost": site.script("worker-host.js", text("js/worker-host.js")?),
        "workers": workers,
    });
    site.script("assets.js", format!("export default {assets};\n"));
    let mut imported = names_in(&client.join("js"))?;
    imported.retain(|name| name.ends_with(".js") && !ENTRY_POINTS.contains(&name.as_str()));
    for name in &imported {
        site.script(name, text(&format!("js/{name}"))?);
    }
    site.script(LOADER, loader);
    site.script("app.js", modules.app.script);
    site.script("boot.js", text("js/boot.js")?);

    // An `import` cannot carry an integrity hash, but a preload of the same module can.
    let generated = ["assets.js", LOADER, "app.js"];
    let preloads: String = (imported.iter().map(String::as_str).chain(generated))
        .map(|name| {
            format!(
                "<link rel=\"modulepreload\" href=\"{{url {name}}}\" integrity=\"{{integrity {name}}}\">\n"
            )
        })
        .collect();
    site.page("index.html", text("static/index.html")?.replace("<!-- modules -->\n", &preloads));
    site.page("manifest.webmanifest", text("static/manifest.webmanifest")?);

    let mut core = site.paths();
    core.retain(|path| !on_demand.contains(path) && path != "index.html");
    let whole = site.files.iter().fold(Sha384::new(), |hash, file| match &file.path {
        path if path.starts_with("assets/") => hash.chain_update(path),
        _ => hash.chain_update(&file.content),
    });
    let release = json!({"name": short(&whole.finalize()), "core": core, "later": on_demand});
    let worker = format!("const RELEASE = {release};\n{}", text("js/service-worker.js")?);
    site.page("service-worker.js", worker);
    startup_texts.ensure_all_used().map_err(Error::msg)?;
    Ok(site.files)
}

fn short(digest: &[u8]) -> String {
    digest.iter().take(8).map(|byte| format!("{byte:02x}")).collect()
}
