//! Keeps the name of a recursion. After `def Phi ε q φ = BR step id φ`, its calls read `Phi ε q φ s`.

use super::Reducer;
use super::graph::{Kind, Node};
use crate::core::Primitive;

/// So many are remembered, since every part of every line is looked up among them.
const MOST_FOLDS: usize = 100;

/// A use of a definition that stands for a bar recursor with all but its state.
pub struct Fold {
    recursion: Node,
    name: Node,
}

/// The recursor and its parameters, if the node lacks just the state.
fn recursion(node: &Node) -> Option<(Primitive, Vec<Node>)> {
    let mut parameters = Vec::new();
    let mut head = node.kind();
    while let Kind::Apply(function, parameter) = &*head
        && parameters.len() < 3
    {
        parameters.push(parameter.clone());
        head = function.kind();
    }
    match *head {
        Kind::Primitive(bar @ Primitive::Bar(_), _) if bar.arity() == parameters.len() + 1 => Some((bar, parameters)),
        _ => None,
    }
}

impl Reducer<'_> {
    /// Tells whether `body` will go on being shown as `node`, the use of a definition that unfolds to it.
    pub(super) fn keep_folded(&mut self, node: &Node, body: &Node) -> bool {
        let Some((_, parameters)) = recursion(body) else { return false };
        if !self.is_on_blackboard(node) {
            return false;
        }
        let (head, arguments) = node.spine();
        // Each parameter must be a value, or be visible as an argument of the name. Otherwise steps would happen
        // inside it that the reader cannot see.
        let is_harmless = |parameter: &Node| match *parameter.kind() {
            Kind::Lambda(_) | Kind::Global(..) | Kind::Primitive(..) if self.is_value(parameter) => true,
            _ => arguments.iter().any(|argument| argument.address() == parameter.address()),
        };
        if !parameters.iter().all(is_harmless) {
            return false;
        }
        let Kind::Global(id, types) = &*head else { return false };
        if self.folds.len() == MOST_FOLDS {
            self.folds.remove(0);
        }
        let name = arguments.iter().fold(self.make(Kind::Global(*id, types.clone())), |f, a| self.applied(&f, a));
        self.folds.push(Fold { recursion: body.clone(), name });
        true
    }

    /// What is shown for a node.
    pub(super) fn folded(&self, node: &Node) -> Node {
        let identity = |node| {
            recursion(node)
                .map(|(recursor, parameters)| (recursor, Vec::from_iter(parameters.iter().map(Node::address))))
        };
        let fold = identity(node)
            .and_then(|ours| self.folds.iter().rfind(|fold| identity(&fold.recursion).as_ref() == Some(&ours)));
        fold.map_or(node, |fold| &fold.name).clone()
    }
}
