//! Types into a long script over the language server's protocol.

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use std::io::BufReader;
use std::path::PathBuf;
use std::process::Stdio;
use std::time::Instant;
use wait4::Wait4;

const LINES: usize = 2_000;
const THEOREMS: usize = 100;
const MOST_MILLISECONDS: f64 = 50.0;
const URI: &str = "untitled:long";

/// The median time from a keystroke to its diagnostics, in milliseconds, and the server's peak memory in megabytes.
fn typing(text: &str, keystrokes: usize) -> (f64, f64) {
    let mut server = super::barrec().arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = server.stdin.take().unwrap();
    let mut output = BufReader::new(server.stdout.take().unwrap());
    let mut exchange = |message: Message| {
        let started = Instant::now();
        message.write(&mut input).unwrap();
        (Message::read(&mut output).unwrap().unwrap(), 1e3 * started.elapsed().as_secs_f64())
    };
    let notice = |method: &str, params: Value| Notification::new(format!("textDocument/{method}"), params).into();
    exchange(Request::new(1.into(), "initialize".into(), json!({ "capabilities": {} })).into());
    exchange(notice(
        "didOpen",
        json!({ "textDocument": { "uri": URI, "languageId": "barrec", "version": 0, "text": text } }),
    ));
    let mut times = Vec::new();
    for stroke in 0..keystrokes {
        // An unknown name is typed on the first line, and deleted again.
        let range = json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 0, "character": stroke % 2 } });
        let changes = json!([{ "range": range, "text": if stroke % 2 == 0 { "q" } else { "" } }]);
        let params = json!({ "textDocument": { "uri": URI, "version": stroke }, "contentChanges": changes });
        let (Message::Notification(reply), time) = exchange(notice("didChange", params)) else {
            panic!("no diagnostics")
        };
        assert_eq!(reply.params["diagnostics"].as_array().unwrap().len(), 1 - stroke % 2, "{}", reply.params);
        times.push(time);
    }
    drop(input);
    times.sort_by(f64::total_cmp);
    (times[keystrokes / 2], server.wait4().unwrap().rusage.maxrss as f64 / 1e6)
}

/// Copies of the scripts, in turn, until there are enough. A copy would see the definitions of the one before, so each gets
/// names of its own.
fn copies(paths: &[PathBuf], is_enough: impl Fn(&str) -> bool) -> String {
    let name = regex::Regex::new(r"(?m)^(?:def|theorem) (\w+)").unwrap();
    let mut text = "\n".to_owned();
    for (index, path) in paths.iter().cycle().enumerate() {
        let script = std::fs::read_to_string(path).unwrap();
        let names: Vec<&str> = name.captures_iter(&script).map(|found| found.get(1).unwrap().as_str()).collect();
        let own = regex::Regex::new(&format!(r"\b({})\b", names.join("|"))).unwrap();
        text += &own.replace_all(&script, format!("${{1}}_{index}"));
        if is_enough(&text) {
            break;
        }
    }
    text
}

pub fn editor() -> bool {
    let text = copies(&super::scripts_in("course/solutions"), |text| text.lines().count() >= LINES);
    let [(_, early), (time, late)] = [100, 2_000].map(|keystrokes| typing(&text, keystrokes));
    println!("In {} lines, a keystroke takes {time:.0} ms.", text.lines().count());
    println!("The server's peak memory is {early:.0} MB after 100 keystrokes, and {late:.0} MB after 2,000.");

    let count = |text: &str| text.matches("\ntheorem ").count();
    let sources = ["course/solutions/12-proofs.t", "examples/dickson.t", "examples/ramsey.t"].map(PathBuf::from);
    let theorems = copies(&sources, |text| count(text) >= THEOREMS);
    let (among_theorems, _) = typing(&theorems, 100);
    println!("Among {} theorems, a keystroke takes {among_theorems:.0} ms.", count(&theorems));
    super::is_near_target("A keystroke", time.max(among_theorems) / MOST_MILLISECONDS) && late < 1.5 * early
}
