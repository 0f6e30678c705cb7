//! Generates the parser from `grammar/`, and the lists of the files that the binary carries.

use std::error::Error;
use std::path::{Path, PathBuf};

const EMBEDDED: [(&str, &str); 4] =
    [("stdlib", "stdlib"), ("exercises", "course/exercises"), ("checks", "course/checks"), ("lessons", "docs/course")];

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    for (name, folder) in EMBEDDED {
        std::fs::write(out.join(name).with_extension("rs"), embed(Path::new(folder))?)?;
    }
    lalrpop::Configuration::new().set_in_dir("grammar").set_out_dir(out).emit_rerun_directives(true).process()
}

/// An expression for the name and text of each script, page and picture in `folder`, in order of names.
fn embed(folder: &Path) -> Result<String, Box<dyn Error>> {
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut paths: Vec<PathBuf> = folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<_>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| ["t", "md", "svg"].iter().any(|it| extension == *it)));
    paths.sort();
    let entries = paths.iter().map(|path| {
        let name = path.file_name().unwrap_or_default();
        format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?})))")
    });
    Ok(format!("&[{}]", entries.collect::<Vec<_>>().join(", ")))
}
