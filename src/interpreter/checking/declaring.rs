//! Takes a checked `def`, `type`, `theorem` or `formula` into the definitions and the scope.
//!
//! One that was rejected is declared too, as broken, so that its users draw no further errors.

use super::Check;
use crate::core::{Definition, Scheme};
use crate::interpreter::declaration::{Addition, Declaration, Heading, Kind, Meaning, keyword};
use crate::interpreter::host::Status;
use crate::interpreter::plan::{Action, Plan};
use crate::limits;
use crate::logic::Stated;
use crate::source::Diagnostic;
use crate::syntax::tree::{Identifier, Item};
use crate::types::{Checked, OrErrors};
use std::rc::Rc;

impl Check<'_, '_> {
    pub(super) fn declare_definition(
        &mut self,
        item: &Item,
        name: &Identifier,
        checked: OrErrors<Checked>,
        plan: &mut Plan,
    ) -> OrErrors<()> {
        let checked = checked.inspect_err(|_| self.declare_rejected(item, plan))?;
        let id = self.definitions.program.add(self.definition(name, checked));
        self.declare(item, Meaning::Value(id), plan);
        Ok(())
    }

    pub(super) fn declare_alias(&mut self, item: &Item, alias: OrErrors<Scheme>, plan: &mut Plan) -> OrErrors<()> {
        let alias = alias.inspect_err(|_| self.declare_rejected(item, plan))?;
        self.declare(item, Meaning::Alias(Some(Rc::new(alias))), plan);
        Ok(())
    }

    /// A theorem also gets an action, which tests the steps that are not proved.
    pub(super) fn declare_statement(
        &mut self,
        item: &Item,
        name: &Identifier,
        stated: OrErrors<Stated>,
        plan: &mut Plan,
    ) -> OrErrors<()> {
        let Stated { definition, has_quantifier, statement } =
            stated.inspect_err(|_| self.declare_rejected(item, plan))?;
        let id = self.definitions.program.add(Definition { has_quantifier, ..self.definition(name, definition) });
        let basis = statement.basis.clone();
        self.definitions.statements.insert_mut(id, statement);
        let declaration = self.declare(item, Meaning::Value(id), plan);

        if let Some(basis) = basis {
            self.report_theorem(&declaration, &basis, plan);
            plan.actions.push((item.span, Action::Theorem(declaration, basis, plan.scope.clone())));
        }
        Ok(())
    }

    /// Whatever an item with a syntax error was to bring into scope must not be missed later.
    pub(super) fn declare_broken(&mut self, item: &Item, plan: &mut Plan) {
        if keyword(item, &plan.script) == Some("import") {
            plan.scope.is_incomplete = true;
        } else {
            self.declare_rejected(item, plan);
        }
    }

    fn declare_rejected(&mut self, item: &Item, plan: &mut Plan) {
        let Some(heading) = Heading::of(item, &plan.script) else { return };
        let meaning = if heading.kind == Kind::Type { Meaning::Alias(None) } else { Meaning::Broken };
        self.declare(item, meaning, plan);
    }

    fn definition(&self, name: &Identifier, Checked { term, scheme }: Checked) -> Definition {
        Definition {
            name: name.name.clone(),
            scheme,
            term,
            // The prelude is the first module, and is listed only once it has been read.
            in_prelude: self.definitions.modules.is_empty(),
            in_library: self.in_library,
            has_quantifier: false,
        }
    }

    fn declare(&mut self, item: &Item, meaning: Meaning, plan: &mut Plan) -> Rc<Declaration> {
        let Heading { name, kind, is_private, statement } =
            Heading::of(item, &plan.script).expect("the item declares a name");
        let declaration = Rc::new(Declaration {
            name: name.name.clone(),
            kind,
            meaning,
            is_private,
            documentation: item.documentation.clone(),
            location: plan.script.at(item.span),
            name_span: name.span,
            statement,
        });
        if let Some(versions) = &mut self.versions {
            versions.note_declaration(&declaration);
        }
        self.count_type_parts(&declaration);
        self.definitions.declarations.push_back_mut(declaration.clone());
        plan.add(Addition::Own(declaration.clone()));
        declaration
    }

    /// Types that each grow a little on the one before take quadratic time and memory, though none is past its limit.
    fn count_type_parts(&mut self, declaration: &Declaration) {
        let size = match &declaration.meaning {
            Meaning::Value(id) => self.definitions.program[*id].scheme.ty.size(),
            Meaning::Alias(Some(alias)) => alias.ty.size(),
            Meaning::Alias(None) | Meaning::Broken => 0,
        };
        if size > limits::LARGE_TYPE {
            self.large_type_parts += size;
        }
        if self.large_type_parts > limits::LARGE_TYPES_IN_ALL {
            let title = "the types of these definitions are too large together";
            let label = format!("this passes the limit of {} parts", limits::LARGE_TYPES_IN_ALL);
            self.error(Diagnostic::new(title, declaration.location.span, label));
            self.abandoned = Some(Status::Failed);
        }
    }
}
