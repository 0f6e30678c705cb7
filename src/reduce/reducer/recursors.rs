//! The rules for the bar recursors. They are the equations of `core::recursor`, read as terms.

use super::forms::Contraction;
use super::graph::{Environment, Kind, Node};
use super::{Grain, Halt, Licence, OrHalt, Reducer};
use crate::core::{Program, Recursor, RecursorInfo, Type, TypeKind};
use crate::reduce::rule::Rule;
use crate::types::{Checked, Context, Purpose, Scope};

impl Reducer<'_> {
    #[inline(never)]
    pub(super) fn contract_recursor(
        &mut self,
        node: &Node,
        recursor: Recursor,
        ty: &Type,
        arguments: &[Node],
    ) -> Contraction {
        if self.aside.licence != Licence::Anything {
            return Err(Halt::Deferred);
        }
        self.progress.calls.add(recursor);
        if self.is_aside(node) {
            self.aside.calls.add(recursor);
        }
        let rule = Rule::Named(recursor.name());
        let right_side = self.right_side(recursor, ty, arguments)?;
        if self.grain == Grain::Detail {
            return Ok((rule, right_side));
        }
        if matches!(*right_side.kind(), Kind::Let(..)) {
            self.step(&right_side)?;
        }
        if recursor.info().has_control {
            return self.test_bar(node, recursor, &right_side);
        }
        // With no control, these could unfold for ever under a binder. So there a call is reduced only if its
        // whole result can be computed.
        if self.binders > 0 {
            if !ty.result_after(arguments.len()).is_first_order() {
                return Err(Halt::Stuck);
            }
            self.complete(&right_side)?;
        }
        Ok((rule, right_side))
    }

    fn right_side(&mut self, recursor: Recursor, ty: &Type, arguments: &[Node]) -> OrHalt<Node> {
        let Checked { term, scheme } = self.equations.entry(recursor).or_insert_with(|| equation(recursor)).clone();
        let mut types = vec![ty.clone(); scheme.variables.len()];
        read_variables(&scheme.ty, ty, &mut types);
        let environment =
            Environment { types: types.into(), is_equation: self.grain != Grain::Detail, ..Default::default() };
        let Kind::Lambda(closure) = &*self.instantiate(&term, &environment)?.kind() else {
            unreachable!("an equation has parameters")
        };
        self.enter(closure, arguments)
    }

    /// Decides `if control < size s then ... else ...` or `if member control u then ... else ...`.
    fn test_bar(&mut self, node: &Node, recursor: Recursor, right_side: &Node) -> Contraction {
        let Kind::If(test, at_bar, extended) = &*right_side.kind() else { unreachable!("the equation has a test") };
        let (control, size) = match &*test.kind() {
            Kind::Binary(_, _, control, size) => (control.clone(), Some(size.clone())),
            _ => {
                let (_member, mut arguments) = test.spine();
                (arguments.remove(0), None)
            }
        };
        self.complete(&control)?;
        let size = size.map(|size| self.number(&size)).transpose()?;
        let is_bar = self.truth(test)?;
        let rule = if self.is_aside(node) {
            Rule::Unseen
        } else {
            Rule::BarTest { recursor, is_bar, control: self.view(&control, &Default::default())?.term, size }
        };
        Ok((rule, if is_bar { at_bar } else { extended }.clone()))
    }
}

/// `BR step base φ s = ...` as the term `\step base φ s. ...`.
fn equation(recursor: Recursor) -> Checked {
    let RecursorInfo { binders, right_side, .. } = recursor.info();
    let text = format!("\\{binders}. {right_side}");
    Context::new(&text, &Program::default(), &Scope::of_primitives())
        .whole_text(Purpose::ShowType)
        .expect("it is well typed")
}

/// Notes what each variable of `general` is in its `instance`.
fn read_variables(general: &Type, instance: &Type, types: &mut [Type]) {
    match general.kind() {
        TypeKind::Variable(index) => types[*index] = instance.clone(),
        kind => {
            for (ours, theirs) in kind.parts().zip(instance.kind().parts()) {
                read_variables(ours, theirs, types);
            }
        }
    }
}
