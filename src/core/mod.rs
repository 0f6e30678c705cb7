//! The small typed language that the checker produces and everything after it consumes.

mod build;
mod choice;
mod omitted;
mod primitive;
mod program;
mod recursor;
mod term;
mod type_printer;
mod types;

pub use crate::syntax::operator::{Associates, Operator};
pub use crate::syntax::tree::{End, Quantifier};
pub use choice::{Choice, SolverType};
pub use omitted::omitted_types;
pub use primitive::Primitive;
pub use program::{Definition, DefinitionId, Program};
pub use recursor::{Calls, Recursor, RecursorInfo};
pub use term::{Pattern, Term, TermKind, Variable};
pub use type_printer::TypePrinter;
pub use types::{Class, Classes, Scheme, Type, TypeKind, TypeVariable};
