//! Every recorded call as JSON, one on each line.

use super::{Tree, describe};
use crate::machine::Call;
use crate::view::calls_as_json;
use serde_json::{Value, json};

/// The columns that the states of all calls may take together. Written whole, those of a path grow as its square.
const STATE_COLUMNS: usize = 20_000_000;

impl Tree {
    pub(in crate::view) fn json(&self) -> String {
        let calls = &self.trace.calls;
        let term = json!(self.term);
        let result = json!(self.result);
        let counts = calls_as_json(self.trace.counts);
        let mut text = format!(r#"{{"term":{term},"result":{result},"counts":{counts},"calls":["#);
        for (id, call) in calls.iter().enumerate() {
            text += if id == 0 { "\n" } else { ",\n" };
            text += &object(id, call, self.state(id, STATE_COLUMNS / calls.len(), str::to_owned)).to_string();
        }
        text + "\n]}\n"
    }
}

fn object(id: usize, call: &Call, state: String) -> Value {
    let added = call.added.iter().map(|entry| json!({ "key": *entry.key, "value": *entry.value }));
    json!({
        "id": id,
        "parent": call.parent,
        "recursor": call.recursor.name(),
        "state": state,
        "size": call.size,
        "added": added.collect::<Value>(),
        "control": call.control.as_deref(),
        "reads": describe::points_read(call).collect::<Value>(),
        "bar": call.is_bar,
        "result": *call.result,
    })
}
