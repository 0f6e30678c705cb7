//! Draws call trees and tables, for the terminal and for files.

mod comment;
mod drawing;
pub mod grid;
#[cfg(test)]
mod hostile_text;
mod line;
mod table;
mod tree;

pub use comment::comment_as_markdown;
pub use table::{Cell, Row, Table};
pub use tree::{Folding, Tree};

/// All that some picture can be saved as.
pub const EXTENSIONS: &[&str] = &["svg", "html", "dot", "json", "csv", "md", "tex"];

pub enum Picture {
    Tree(Tree),
    Table(Table),
}

impl Picture {
    pub fn extensions(&self) -> &'static [&'static str] {
        match self {
            Picture::Tree(_) => &["svg", "html", "dot", "json"],
            Picture::Table(_) => &["csv", "md", "tex", "svg"],
        }
    }

    /// The contents of a file with this lower-case extension, or else a message that names the formats that fit.
    pub fn export(&self, extension: &str, folding: Folding) -> Result<String, String> {
        match (self, extension) {
            (Picture::Tree(tree), "svg") => Ok(tree.svg(folding)),
            (Picture::Tree(tree), "html") => Ok(tree.page(folding)),
            (Picture::Tree(tree), "dot") => Ok(tree.dot(folding)),
            (Picture::Tree(tree), "json") => Ok(tree.json()),
            (Picture::Tree(_), _) => Err("a tree can be saved as .svg, .html, .dot or .json".to_owned()),
            (Picture::Table(table), "csv") => Ok(table.csv()),
            (Picture::Table(table), "md") => Ok(table.markdown()),
            (Picture::Table(table), "tex") => Ok(table.latex()),
            (Picture::Table(table), "svg") => Ok(table.plot()),
            (Picture::Table(_), _) => Err("a table can be saved as .csv, .md, .tex or .svg".to_owned()),
        }
    }
}

/// Such as `{"BR": 4}`.
pub fn calls_as_json(calls: crate::core::Calls) -> serde_json::Value {
    calls.iter().map(|(recursor, count)| (recursor.name(), count)).collect()
}
