//! Describes what a probe has found, a declaration, or a primitive.

use super::Analysis;
use crate::core::{Primitive, TypePrinter};
use crate::interpreter::declaration::{Declaration, Kind, Meaning};
use crate::interpreter::script::Location;
use crate::types::{Binding, Referent, Scope, Subject, primitive_scheme};

/// What a name or a term is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Description {
    /// Nothing for a term that is not a name.
    pub name: Option<String>,
    /// What sort of thing it is.
    pub kind: Kind,
    /// Its type, or what an alias stands for. For a proof, the formula that it proves.
    pub ty: String,
    /// A theorem as it is written, without its proof; or a `formula` item.
    pub statement: Option<String>,
    /// The comment above its definition. For a theorem, also whether it is proved.
    pub documentation: String,
    /// The name in its definition or binder. A primitive has none.
    pub definition: Option<Location>,
}

impl Analysis {
    pub(super) fn describe_subject(&self, subject: Subject<String>, scope: &Scope) -> Description {
        if let Some(description) = self.describe_global(&subject.referent, scope) {
            return description;
        }
        let (name, kind) = match &subject.referent {
            Referent::Nothing => (None, Kind::Term),
            Referent::Local(name, _) => (Some(name), Kind::Local),
            Referent::Value(name) => (Some(name), Kind::Value),
            Referent::Alias(name) => (Some(name), Kind::Type),
        };
        let binder = if let Referent::Local(_, binder) = subject.referent { Some(binder) } else { None };
        Description {
            name: name.map(|name| name.to_string()),
            kind: if subject.statement.is_some() { Kind::Proof } else { kind },
            ty: subject.statement.unwrap_or(subject.ty),
            statement: None,
            documentation: String::new(),
            definition: binder.map(|binder| self.plan.script.at(binder)),
        }
    }

    /// Nothing unless it names a primitive or a declaration that is in scope.
    fn describe_global(&self, referent: &Referent, scope: &Scope) -> Option<Description> {
        let mut visible = self.definitions.visible(scope);
        let declaration = match referent {
            Referent::Nothing | Referent::Local(..) => return None,
            Referent::Value(name) if let Some(&Binding::Primitive(primitive)) = scope.values.get(name) => {
                return Some(describe_primitive(primitive));
            }
            Referent::Value(name) => visible.rfind(|found| found.name == *name && found.kind != Kind::Type),
            Referent::Alias(name) => visible.rfind(|found| found.name == *name && found.kind == Kind::Type),
        };
        self.describe_declaration(declaration?)
    }

    /// Nothing for a rejected declaration.
    pub(super) fn describe_declaration(&self, declaration: &Declaration) -> Option<Description> {
        let printer = TypePrinter::declared(false);
        let ty = match &declaration.meaning {
            Meaning::Value(id) => printer.scheme(&self.definitions.program[*id].scheme),
            Meaning::Alias(Some(alias)) => printer.ty(&alias.ty, &alias.variables),
            Meaning::Alias(None) | Meaning::Broken => return None,
        };
        let standing = self.definitions.standing(declaration).map(|standing| standing.to_string()).unwrap_or_default();
        let mut paragraphs = vec![&*declaration.documentation];
        paragraphs.extend(standing.lines());
        paragraphs.retain(|paragraph| !paragraph.is_empty());
        Some(Description {
            name: Some(declaration.name.to_string()),
            kind: declaration.kind,
            ty,
            statement: declaration.statement_text(),
            documentation: paragraphs.join("\n\n"),
            definition: Some(declaration.location.script().at(declaration.name_span)),
        })
    }
}

pub(super) fn describe_primitive(primitive: Primitive) -> Description {
    Description {
        name: Some(primitive.info().name.to_owned()),
        kind: Kind::Value,
        ty: TypePrinter::declared(false).scheme(&primitive_scheme(primitive)),
        statement: None,
        documentation: primitive.info().documentation.to_owned(),
        definition: None,
    }
}
