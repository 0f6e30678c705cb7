//! Runs a part of a document, with the definitions of the rest.

use crate::syntax::parse;
use crate::syntax::tree::Item;
use crate::{Host, Interpreter, Script, Status};

/// Takes in the definitions, imports and settings of every item that checks, as a prompt would, and runs nothing.
pub fn declare(interpreter: &mut Interpreter, script: &Script, host: &mut dyn Host) {
    interpreter.without_running(host, |interpreter, host| interpreter.enter_each(script, host));
}

/// Runs the item with this index in the [`outline`](super::outline()), with the definitions and settings before it.
pub fn run_one(interpreter: &mut Interpreter, script: &Script, index: usize, host: &mut dyn Host) -> Status {
    let items: Vec<Item> = parse(script.text()).collect();
    for earlier in items[..index].chunks(1) {
        interpreter.without_running(host, |interpreter, host| {
            let (status, _) = interpreter.run_item(script, earlier, host);
            status
        });
    }
    let (status, _) = interpreter.run_item(script, &items[index..], host);
    status
}
