//! Builds the site: a folder of static files, from `web/page/`, `web/engine/` and `certs/`.

use anyhow::{Context, Result, ensure};
use clap::Parser;
use serde_json::json;
use std::path::{Path, PathBuf};
use std::{env, fs, process::Command};
use sumsq::{Archive, BigInt, Contents, Listing};

const TARGET: &str = "wasm32-unknown-unknown";
const CATALOGUE: &str = "catalogue.html";
/// The files of the checkout that the site has as they are.
const COPIED: [&str; 11] = [
    "src/known/page/elements.js",
    "src/known/page/look.css",
    "web/page/cards.js",
    "web/page/engine.js",
    "web/page/families.js",
    "web/page/links.js",
    "web/page/main.js",
    "web/page/site.css",
    "web/page/verdicts.js",
    "web/page/worker.js",
    "CITATION.cff",
];

/// Build the site into a folder that any file server can host
#[derive(Parser)]
struct Arguments {
    /// The folder. Files of an earlier build are replaced, and any others are left
    #[arg(default_value = "target/www")]
    folder: PathBuf,
}

fn main() -> Result<()> {
    let Arguments { folder } = Arguments::parse();
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let read = |path: &str| {
        fs::read_to_string(checkout.join(path)).with_context(|| format!("cannot read {path}"))
    };
    let write = |name: &str, text: &str| {
        let path = folder.join(name);
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))
    };

    let archive = Archive::open(checkout.join("certs"))?;
    let contents = archive.contents()?;
    // The page identifies by the library's catalogue, and links to the archive's.
    ensure!(
        contents.catalogue() == read("data/catalogue.txt")?,
        "data/catalogue.txt is stale; run `cargo run --release -- archive catalogue --force -o data/catalogue.txt`"
    );
    fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
    build_engine(&checkout, &folder)?;
    for path in COPIED {
        write(path.rsplit('/').next().unwrap_or(path), &read(path)?)?;
    }
    for format in [Listing::Csv, Listing::Jsonl, Listing::Gp] {
        write(
            &format!("classes.{format}"),
            &contents.export(format, None, None),
        )?;
    }
    let front = read("web/page/index.html")?
        .replace("<!-- largest -->", &largest(&contents)?)
        .replace("<!-- records -->", &contents.records_html(CATALOGUE));
    write("index.html", &front)?;
    let way_back = format!("<body>{}", read("web/page/catalogue-nav.html")?);
    write(
        CATALOGUE,
        &archive.report()?.replacen("<body>", &way_back, 1),
    )?;
    eprintln!("the site is in {}", folder.display());
    Ok(())
}

/// Compiles the library to WebAssembly, and writes that with the JavaScript that loads it.
fn build_engine(checkout: &Path, folder: &Path) -> Result<()> {
    let built = checkout.join("target/engine");
    let status = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
        .args([
            "build",
            "--locked",
            "--package",
            "sumsq-engine",
            "--profile",
            "site",
        ])
        .args(["--target", TARGET, "--target-dir"])
        .arg(&built)
        .current_dir(checkout)
        .status()
        .context("cannot run cargo")?;
    ensure!(
        status.success(),
        "the library did not compile to WebAssembly; if the target is missing, run `rustup target add {TARGET}`"
    );
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(built.join(TARGET).join("site/sumsq_engine.wasm"))
        .web(true)?
        .omit_default_module_path(false)
        .remove_name_section(true)
        .generate(folder)
}

/// The lowest class of the largest shape, as JSON for the front page.
fn largest(contents: &Contents) -> Result<String> {
    let last = contents
        .classes(None)
        .pop()
        .context("the archive has no solution")?;
    let class = contents
        .classes(Some(last.known.class.solution().shape()))
        .remove(0)
        .known
        .class;
    let solution = class.solution();
    let texts = |numbers: &[BigInt]| Vec::from_iter(numbers.iter().map(BigInt::to_string));
    let data = json!({
        "id": class.id().to_string(),
        "shape": solution.shape().to_string(),
        "height": solution.height().to_string(),
        "a": texts(solution.a()),
        "b": texts(solution.b()),
        "roots": Vec::from_iter(solution.roots().iter().map(|row| texts(row))),
    });
    Ok(data.to_string())
}
