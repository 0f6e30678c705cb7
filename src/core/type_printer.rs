//! Writes types as they can be typed back in.

use super::{Scheme, Type, TypeKind, TypeVariable};
use crate::stack::deep;

#[derive(Clone, Copy)]
pub struct TypePrinter {
    pub unicode: bool,
    /// Whether an alias is shown by its name rather than its meaning.
    pub aliases: bool,
    /// Past this many bytes, the rest is left out.
    pub width: usize,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Arrow,
    Sum,
    Product,
    Applied,
    Atom,
}

impl TypePrinter {
    /// For results: whole, with aliases expanded.
    pub fn expanded(unicode: bool) -> TypePrinter {
        TypePrinter { unicode, aliases: false, width: usize::MAX }
    }

    /// For documentation: whole, as it was declared.
    pub fn declared(unicode: bool) -> TypePrinter {
        TypePrinter { unicode, aliases: true, width: usize::MAX }
    }

    /// `Discrete X => X -> X -> Bool`
    pub fn scheme(self, scheme: &Scheme) -> String {
        let constraints: Vec<String> = (scheme.variables.iter())
            .flat_map(|variable| variable.classes.iter().map(|class| format!("{class:?} {}", variable.name)))
            .collect();
        let ty = self.ty(&scheme.ty, &scheme.variables);
        let arrow = if self.unicode { "⇒" } else { "=>" };
        match &constraints[..] {
            [] => ty,
            [only] => format!("{only} {arrow} {ty}"),
            several => format!("({}) {arrow} {ty}", several.join(", ")),
        }
    }

    pub fn ty(self, ty: &Type, variables: &[TypeVariable]) -> String {
        let mut writer = Writer { printer: self, variables, text: String::new() };
        if writer.write(ty, Level::Arrow).is_none() {
            writer.text += "...";
        }
        writer.text
    }
}

struct Writer<'a> {
    printer: TypePrinter,
    variables: &'a [TypeVariable],
    text: String,
}

impl Writer<'_> {
    /// Gives nothing once the text is too wide.
    fn write(&mut self, ty: &Type, context: Level) -> Option<()> {
        let kind = if self.printer.aliases { ty.written() } else { ty.kind() };
        let bracketed = self.level(kind) < context;
        self.push(if bracketed { "(" } else { "" }, if bracketed { "(" } else { "" })?;
        deep(|| self.write_bare(kind))?;
        self.text += if bracketed { ")" } else { "" };
        Some(())
    }

    fn level(&self, kind: &TypeKind) -> Level {
        match kind {
            TypeKind::Arrow(..) => Level::Arrow,
            TypeKind::Sum(..) => Level::Sum,
            TypeKind::Product(..) => Level::Product,
            TypeKind::Partial(key, _) if !matches!(key.kind(), TypeKind::Nat) => Level::Applied,
            TypeKind::Seq(_) | TypeKind::Partial(..) if !self.printer.unicode => Level::Applied,
            TypeKind::Alias(_, arguments, _) if !arguments.is_empty() => Level::Applied,
            _ => Level::Atom,
        }
    }

    fn write_bare(&mut self, kind: &TypeKind) -> Option<()> {
        match kind {
            TypeKind::Nat => self.push("Nat", "ℕ"),
            TypeKind::Bool => self.push("Bool", "𝔹"),
            TypeKind::Unit => self.push("Unit", "𝟙"),
            TypeKind::Variable(index) => self.applied(&self.variables[*index].name, []),
            TypeKind::Seq(element) => self.postfix("Seq", "*", element),
            TypeKind::Partial(key, value) if matches!(key.kind(), TypeKind::Nat) => self.postfix("Dagger", "†", value),
            TypeKind::Partial(key, value) => self.applied("Partial", [key, value]),
            TypeKind::Alias(name, arguments, _) => self.applied(name, arguments),
            TypeKind::Product(left, right) => {
                self.infix((left, Level::Applied), (" * ", " × "), (right, Level::Product))
            }
            TypeKind::Sum(left, right) => self.infix((left, Level::Product), (" + ", " + "), (right, Level::Sum)),
            TypeKind::Arrow(left, right) => self.infix((left, Level::Sum), (" -> ", " → "), (right, Level::Arrow)),
        }
    }

    fn applied<'t>(&mut self, name: &str, arguments: impl IntoIterator<Item = &'t Type>) -> Option<()> {
        self.push(name, name)?;
        for argument in arguments {
            self.text.push(' ');
            // `Partial D* X` would be read as a product.
            let is_starred = self.printer.unicode && matches!(argument.kind(), TypeKind::Seq(_));
            self.text += if is_starred { "(" } else { "" };
            self.write(argument, Level::Atom)?;
            self.text += if is_starred { ")" } else { "" };
        }
        Some(())
    }

    fn postfix(&mut self, name: &str, symbol: &str, argument: &Type) -> Option<()> {
        if !self.printer.unicode {
            return self.applied(name, [argument]);
        }
        self.write(argument, Level::Atom)?;
        self.push(symbol, symbol)
    }

    fn infix(&mut self, left: (&Type, Level), (ascii, unicode): (&str, &str), right: (&Type, Level)) -> Option<()> {
        self.write(left.0, left.1)?;
        self.push(ascii, unicode)?;
        self.write(right.0, right.1)
    }

    fn push(&mut self, ascii: &str, unicode: &str) -> Option<()> {
        (self.text.len() < self.printer.width).then(|| self.text += if self.printer.unicode { unicode } else { ascii })
    }
}
