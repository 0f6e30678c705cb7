//! Generates the parser from `grammar/`, and the lists of the modules in `stdlib/` and of the exercises.

use std::error::Error;
use std::path::{Path, PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    std::fs::write(out.join("stdlib.rs"), embed(Path::new("stdlib"))?)?;
    std::fs::write(out.join("exercises.rs"), embed(Path::new("course/exercises"))?)?;
    lalrpop::Configuration::new().set_in_dir("grammar").set_out_dir(out).emit_rerun_directives(true).process()
}

/// An expression for the name and text of each `.t` file in `folder`, in order of names.
fn embed(folder: &Path) -> Result<String, Box<dyn Error>> {
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut paths: Vec<PathBuf> = folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<_>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "t"));
    paths.sort();
    let entries = paths.iter().map(|path| {
        let name = path.file_stem().unwrap_or_default();
        format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?})))")
    });
    Ok(format!("&[{}]", entries.collect::<Vec<_>>().join(", ")))
}
