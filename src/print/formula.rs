//! Writes a formula so that it means the same where its local names are in scope.

use super::annotations::{Site, sites};
use super::hidden::{hiding, written_out};
use super::types::parameters;
use super::{CAREFUL_BYTES, Extras, Printed, Printer, types, writer};
use crate::core::{Definition, DefinitionId, Pattern, Term, TermKind, Type, TypeKind, TypePrinter, Variable};
use crate::syntax::tree::Quantifier;
use crate::types::{Binding, Checked, Context, Purpose, Rank};
use rustc_hash::FxHashMap;

/// The quantifier and the type of each quantified variable, by its id.
pub type Quantifiers = FxHashMap<usize, (Quantifier, Type)>;

pub struct Formula {
    /// A quantifier is a lambda in it. Its binders have distinct ids.
    pub term: Term,
    pub quantifiers: Quantifiers,
    /// Its free variables, whose names differ.
    pub locals: Vec<(Variable, Type)>,
    /// The type variables that inference has yet to settle. No annotation is written for their sake.
    pub unknowns: Vec<usize>,
}

impl Printer<'_> {
    pub fn formula(&self, formula: &Formula) -> Printed {
        let scope = &hiding(self.scope, formula.locals.iter().map(|(variable, _)| &variable.name));
        Printer { scope, ..*self }.formula_in_scope(formula)
    }

    fn formula_in_scope(&self, formula: &Formula) -> Printed {
        let term = written_out(&formula.term, self.program, self.scope);
        let ranges = term.subterms().filter_map(|part| Some(Site::of_range(part, range(part, formula)?.1)));
        let is_abbreviation = |id| self.program[id].has_quantifier;
        let ours: Vec<Site> = ranges.chain(sites(&term, self.program, &is_abbreviation)).collect();
        let extras = &mut Extras { quantifiers: Some(&formula.quantifiers), ..Extras::default() };
        let printed = self.annotated(&term, extras, &mut (), |extras, text| {
            if ours.is_empty() || text.len() > CAREFUL_BYTES {
                return ours.iter().collect();
            }
            let pairs = ours.iter().zip(self.reread(&term, formula, extras).unwrap_or_default());
            pairs
                .filter(|(ours, theirs)| ours.is_undecided_in(theirs, &formula.unknowns))
                .map(|(ours, _)| ours)
                .collect()
        });
        printed.unwrap_or_else(|_| Printed::too_long())
    }

    /// For a formula whose types are not known.
    pub(super) fn formula_without_types(&self, formula: &Formula) -> Printed {
        let term = written_out(&formula.term, self.program, self.scope);
        let extras = Extras { quantifiers: Some(&formula.quantifiers), ..Extras::default() };
        writer::write(self, &term, &extras, &mut ()).unwrap_or_else(|_| Printed::too_long())
    }

    /// The sites that inference finds in the formula with these annotations.
    ///
    /// It reads the formula as a function of its type variables, its locals, and a value for each quantifier, where
    /// `∀x. A` is `let x = value in A`. So the function's type tells what each quantifier would range over.
    fn reread(&self, term: &Term, formula: &Formula, extras: &Extras) -> Option<Vec<Site>> {
        let mut stand_in = StandIn { formula, extras, annotations: FxHashMap::default(), values: Vec::new() };
        let body = stand_in.term(term);
        let values = stand_in.values.len();
        let function = Term::lambdas(stand_in.values.iter().map(Pattern::from), body);
        let extras = Extras { annotations: stand_in.annotations, ..Extras::default() };
        let variables = (0..self.scheme.variables.len()).map(|index| ("_", Type::new(TypeKind::Variable(index))));
        let locals = formula.locals.iter().map(|(variable, ty)| (&*variable.name, ty.clone()));
        let mut binders = Vec::new();
        for (name, ty) in variables.chain(locals) {
            let ty = types::text(TypePrinter::expanded(false), &ty, &self.scheme.variables, self.scope);
            binders.push(format!("({name} : {ty})"));
        }
        binders.push("_".to_owned());
        let text = writer::write(self, &function, &extras, &mut ()).ok()?.text;
        let text = format!("\\{}. {text}", binders.join(" "));

        // A term cannot use an abbreviation that has a quantifier, so each gets a double that it can.
        let mut program = self.program.clone();
        let mut scope = self.scope.clone();
        let mut doubles: Vec<DefinitionId> = Vec::new();
        for part in term.subterms() {
            if let TermKind::Global(id, _) = part.kind()
                && let Definition { name, scheme, term, has_quantifier: true, .. } = &self.program[*id]
            {
                let double = program.add(Definition {
                    name: name.clone(),
                    scheme: scheme.clone(),
                    term: term.clone(),
                    in_prelude: false,
                    in_library: false,
                    has_quantifier: false,
                });
                scope.values.insert(name.clone(), Rank::Own, Binding::Definition(double));
                doubles.push(double);
            }
        }
        let Checked { term, scheme } = Context::new(&text, &program, &scope).whole_text(Purpose::ShowType)?;
        let ranges = parameters(&scheme.ty).skip(binders.len()).take(values).map(|ty| Site::of_range(&term, ty));
        Some(ranges.chain(sites(&term, &program, &|id| doubles.contains(&id))).collect())
    }
}

/// The variable and its type, if the term is a quantifier.
fn range<'a>(term: &'a Term, formula: &'a Formula) -> Option<(&'a Variable, &'a Type)> {
    let TermKind::Lambda(Pattern::Variable(variable), _) = term.kind() else { return None };
    Some((variable, &formula.quantifiers.get(&variable.id)?.1))
}

/// Makes the term that is read in place of a formula.
struct StandIn<'a> {
    formula: &'a Formula,
    extras: &'a Extras<'a>,
    annotations: FxHashMap<usize, Type>,
    /// One for each quantifier.
    values: Vec<Variable>,
}

impl StandIn<'_> {
    fn term(&mut self, term: &Term) -> Term {
        let annotation = self.extras.annotations.get(&term.address());
        let Some((variable, _)) = range(term, self.formula) else {
            let copy = Term::new(term.map_parts(|part| self.term(part)));
            self.annotations.extend(annotation.map(|ty| (copy.address(), ty.clone())));
            return copy;
        };
        let value = Variable { id: usize::MAX / 4 + self.values.len(), name: format!("_{}", self.values.len()).into() };
        let used = Term::local(&value);
        self.values.push(value);
        self.annotations.extend(annotation.map(|ty| (used.address(), ty.clone())));
        let body = crate::stack::deep(|| self.term(term.scoped_parts()[0].1));
        Term::let_in(variable, used, body)
    }
}
