//! The small typed language that the checker produces and everything after it consumes.

mod primitive;
mod program;
mod term;
mod type_printer;
mod types;

pub use crate::syntax::operator::{Associates, Operator};
pub use primitive::{Calls, Primitive, Recursor};
pub use program::{Definition, DefinitionId, Program};
pub use term::{Pattern, Term, TermKind, Variable};
pub use type_printer::TypePrinter;
pub use types::{Class, Classes, Scheme, Type, TypeKind, TypeVariable};
