//! The language server, over its protocol.

mod client;

use crate::support::Folder;
use client::Client;
use serde_json::{Value, json};
use std::io::Write;

fn range([line, start, end]: [u32; 3]) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

#[test]
fn errors_follow_edits_and_are_placed_in_utf16_whatever_the_line_ends() {
    let mut client = Client::new(&[]);
    client.open("a.t", "iterate (10 ^ 15) succ 0\r\ndef e\u{301} (b : 𝔹) = b + 1\r\n");
    let [error] = client.diagnostics("a.t").try_into().unwrap();
    assert_eq!(error["range"], range([1, 18, 19]));
    assert!(error["message"].as_str().unwrap().contains("Hint: A truth value is not a number"));
    let changes = json!([{ "range": range([1, 12, 14]), "text": "ℕ" }]);
    let document = json!({ "uri": client.uri("a.t"), "version": 2 });
    client.tell("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }));
    assert!(client.diagnostics("a.t").is_empty());
    assert!(client.hover("a.t", [1, 17]).contains("b : Nat"));
}

#[test]
fn an_import_sees_unsaved_text_and_shows_its_errors() {
    let mut client = Client::new(&[("my lib/b.t", "import \"c.t\"\ndef b = c"), ("my lib/c.t", "def c = oops")]);
    client.open("a.t", "1\nimport \"my lib/b.t\"\nb");
    let [error] = client.diagnostics("a.t").try_into().unwrap();
    assert_eq!(
        (&error["range"], &error["relatedInformation"][0]["location"]["range"]),
        (&range([1, 7, 19]), &range([0, 8, 12]))
    );
    client.open("my lib/c.t", "def c = 1");
    assert!(client.diagnostics("a.t").is_empty());
    assert_eq!(
        client.ask_at("definition", "a.t", [2, 0]),
        json!({ "uri": client.uri("my lib/b.t"), "range": range([1, 4, 5]) })
    );
}

#[test]
fn a_client_that_can_watch_files_is_asked_to_and_is_believed() {
    let watching = json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } });
    let mut client = Client::offering(watching, &[("b.t", "def c = 1")]);
    let [asked] = client.sent("client/registerCapability").try_into().unwrap();
    assert_eq!(asked["registrations"][0]["method"], "workspace/didChangeWatchedFiles");
    assert_eq!(asked["registrations"][0]["registerOptions"], json!({ "watchers": [{ "globPattern": "**/*.t" }] }));
    client.send_text(r#"{ "jsonrpc": "2.0", "id": 1, "result": null }"#);
    client.open("a.t", "import \"b.t\"\nb");
    assert_eq!(client.diagnostics("a.t").len(), 1);

    // This change keeps the file's length and time, so only the client can tell of it.
    client.folder.write("new.t", "def b = 1");
    client.folder.shell("touch -r b.t new.t; mv new.t b.t", "").succeeds();
    client.tell("workspace/didChangeWatchedFiles", json!({ "changes": [{ "uri": client.uri("b.t"), "type": 2 }] }));
    assert!(client.hover("a.t", [1, 0]).contains("b : Nat"));
    assert!(client.diagnostics("a.t").is_empty());
}

#[test]
fn errors_follow_the_disk_for_a_client_that_cannot_watch_it() {
    let mut client = Client::new(&[("b.t", "import \"c.t\"\ndef b = c"), ("new.t", "def c = 1")]);
    assert!(client.sent("client/registerCapability").is_empty());
    client.open("a.t", "import \"b.t\"\nb");
    let first_error = |client: &mut Client| client.diagnostics("a.t")[0]["message"].to_string();
    assert!(first_error(&mut client).contains("no such file"));
    client.folder.shell("mv new.t c.t", "").succeeds();
    assert!(client.diagnostics("a.t").is_empty());
    client.folder.shell("echo 'def c = oops' > new.t; mv new.t c.t", "").succeeds();
    assert!(first_error(&mut client).contains("oops"));
    client.folder.shell("rm c.t", "").succeeds();
    assert!(first_error(&mut client).contains("no such file"));
}

#[test]
fn a_uri_keeps_the_spelling_that_the_editor_gave_it() {
    let mut client = Client::new(&[("my [1]/b.t", "def b = 1")]);
    let uri = format!("file://{}", client.folder.path("my [1]/φ^|.t").display());
    let item = json!({ "uri": uri, "languageId": "barrec", "version": 1, "text": "import \"b.t\"\nb + oops" });
    client.tell("textDocument/didOpen", json!({ "textDocument": item }));
    let published = client.receive()["params"].take();
    assert_eq!(published["uri"], uri);
    assert_eq!(published["diagnostics"][0]["range"], range([1, 4, 8]));
    let place = json!({ "textDocument": { "uri": uri }, "position": { "line": 1, "character": 0 } });
    assert_eq!(client.ask("textDocument/definition", place)["uri"], client.uri("my %5B1%5D/b.t"));
}

#[test]
#[cfg(unix)]
fn a_definition_is_opened_by_the_links_that_led_to_it() {
    let names = ["real/work/b.t", "real/work/in/c.t", "real/d.t", "d.t", "far/e.t"];
    let mut client = Client::new(&names.map(|name| (name, "def x = 1")));
    let links = "ln -s real/work link; ln -s ../../far link/lib; touch link/in/own.t; ln -s in/own.t link/alias.t";
    client.folder.shell(links, "").succeeds();
    for (document, import, target) in [
        ("link/a.t", "b.t", "link/b.t"),
        ("link/a.t", "./in/c.t", "link/in/c.t"),
        ("link/a.t", "lib/e.t", "link/lib/e.t"),
        ("link/a.t", "../d.t", "real/d.t"),
        ("link/in/a.t", "../b.t", "link/b.t"),
        ("link/alias.t", "c.t", "link/in/c.t"),
    ] {
        client.open(document, &format!("import \"{import}\"\nx"));
        assert_eq!(client.ask_at("definition", document, [1, 0])["uri"], client.uri(target), "{import}");
    }
    client.open("real/work/b.t", "def x = true");
    assert!(client.hover("link/in/a.t", [1, 0]).contains("x : Bool"));
}

#[test]
#[cfg(unix)]
fn a_definition_is_opened_by_the_link_to_the_workspace() {
    let folder = Folder::with(&[("real/b.t", "def x = 1")]);
    folder.shell("ln -s real link", "").succeeds();
    let opening = json!({ "capabilities": {}, "rootPath": folder.path("link") });
    let mut client = Client::start(folder, opening);
    client.open("real/a.t", "import \"b.t\"\nx");
    assert_eq!(client.ask_at("definition", "real/a.t", [1, 0])["uri"], client.uri("link/b.t"));
}

#[test]
fn hover_knows_names_theorems_and_holes_in_items_with_errors() {
    let mut client = Client::new(&[]);
    let proof = "theorem t (P : Nat -> Bool) : P 0 -> exists n. P n = \\h. (0, ?goal)";
    client.open("a.t", &format!("import classical\ndef f count = oops (mu count ?test)\n{proof}\nleastValue"));
    let expected = [
        ([1, 21], "Bounded search"),
        ([1, 24], "count : Nat"),
        ([1, 30], "?test : Nat -> Bool\n-- in scope:\ncount : Nat"),
        ([2, 63], "?goal : P 0\n-- in scope:\nP : Nat -> Bool\nh : P 0"),
        ([3, 2], "theorem leastValue (f : X -> Nat) : ∃x. ∀y. f x <= f y"),
    ];
    for (place, text) in expected {
        let shown = client.hover("a.t", place);
        assert!(shown.contains(text), "{shown}");
    }
}

#[test]
fn a_definition_in_the_library_is_a_file_to_open() {
    let mut client = Client::new(&[]);
    client.open("a.t", "import spector\nsolveSpector");
    let target = client.ask_at("definition", "a.t", [1, 3]);
    let text = std::fs::read_to_string(&target["uri"].as_str().unwrap()["file://".len()..]).unwrap();
    assert!(
        text.lines()
            .nth(target["range"]["start"]["line"].as_u64().unwrap() as usize)
            .unwrap()
            .starts_with("def solveSpector")
    );
    assert_eq!(client.ask_at("definition", "a.t", [0, 9])["uri"], target["uri"]);
}

#[test]
fn it_outlines_completes_and_mends() {
    let mut client = Client::new(&[]);
    client.open("a.t", "-- Twice.\ndef double n = 2 * n\ndoubel 1\nreverse [1]\nimport sp\n:st\ndef broken = \\ph");
    let outline = client.ask_at("documentSymbol", "a.t", [0, 0]);
    assert_eq!([&outline[0]["name"], &outline[1]["name"]], ["double", "broken"]);
    assert_eq!(outline[0]["selectionRange"], range([1, 4, 10]));
    for (place, label, edit) in [
        ([2, 3], "double", "double"),
        ([4, 9], "spector", "spector"),
        ([5, 3], "stats", "stats"),
        ([6, 16], "\\phi", "φ"),
    ] {
        let items = client.ask_at("completion", "a.t", place);
        let item = items.as_array().unwrap().iter().find(|item| item["label"] == label).unwrap();
        assert_eq!(item["textEdit"]["newText"], edit);
        assert_eq!(item["filterText"], label);
    }
    for (line, place, text) in [(2, [2, 0, 6], "double"), (3, [0, 0, 0], "import sequences\n\n")] {
        let edits = &client.ask_at("codeAction", "a.t", [line, 1])[0]["edit"]["changes"][client.uri("a.t")];
        assert_eq!(*edits, json!([{ "range": range(place), "newText": text }]));
    }
}

#[test]
fn hover_is_markdown_only_for_a_client_that_prefers_it() {
    let plain = json!({ "kind": "plaintext", "value": "twice : Nat\n\n[2] * n.\n  twice" });
    let marked = "```barrec\ntwice : Nat\n```\n\n\\[2] \\* n.\n\n```barrec\ntwice\n```";
    for (formats, contents) in [
        (Value::Null, &plain),
        (json!(["plaintext"]), &plain),
        (json!(["plaintext", "markdown"]), &plain),
        (json!(["html", "markdown"]), &json!({ "kind": "markdown", "value": marked })),
    ] {
        let mut client = Client::offering(json!({ "textDocument": { "hover": { "contentFormat": formats } } }), &[]);
        client.open("a.t", "-- [2] * n.\n--   twice\ndef twice = 2 + 2");
        assert_eq!(client.ask_at("hover", "a.t", [2, 5])["contents"], *contents);
    }
}

#[test]
fn a_client_that_offers_nothing_gets_flat_symbols_and_only_commands() {
    for capabilities in [json!({}), Value::Null, json!({ "textDocument": [], "workspace": { "applyEdit": false } })] {
        let mut client = Client::offering(capabilities, &[]);
        client.open("a.t", "def double n = 2 * n\ndoubel 1");
        let location = json!({ "uri": client.uri("a.t"), "range": range([0, 0, 20]) });
        let symbols = client.ask_at("documentSymbol", "a.t", [0, 0]);
        assert_eq!(symbols, json!([{ "name": "double", "kind": 12, "location": location }]));
        let actions = client.ask_at("codeAction", "a.t", [1, 0]);
        assert_eq!(actions[0]["command"], "barrec.run");
        assert_eq!(actions[1], Value::Null);
    }
}

#[test]
fn without_action_literals_a_fix_is_a_command_that_asks_for_its_edit() {
    let mut client = Client::offering(json!({ "workspace": { "applyEdit": true } }), &[]);
    client.open("a.t", "def double n = 2 * n\ndoubel 1");
    let fix = client.ask_at("codeAction", "a.t", [1, 0])[0].take();
    assert_eq!(fix["title"], "Change to `double`");
    assert_eq!(client.ask("workspace/executeCommand", fix), Value::Null);
    let changes = json!({ client.uri("a.t"): [{ "range": range([1, 0, 6]), "newText": "double" }] });
    assert_eq!(client.sent("workspace/applyEdit"), [json!({ "edit": { "changes": changes } })]);
}

#[test]
fn only_the_kinds_of_action_that_are_asked_for_are_given() {
    let mut client = Client::new(&[]);
    client.open("a.t", "def double n = 2 * n\ndoubel 1");
    for (only, count) in [(Value::Null, 2), (json!(["quickfix"]), 1), (json!(["source.organizeImports"]), 0)] {
        let context = json!({ "diagnostics": [], "only": only });
        let params =
            json!({ "textDocument": { "uri": client.uri("a.t") }, "range": range([1, 0, 0]), "context": context });
        assert_eq!(client.ask("textDocument/codeAction", params).as_array().unwrap().len(), count);
    }
}

#[test]
fn one_item_runs_on_request_without_blocking_the_rest() {
    let mut client = Client::new(&[]);
    client.open("a.t", "def six = 6\niterate (10 ^ 15) succ six\noops\nsix * 7");
    assert_eq!(client.ask_at("codeLens", "a.t", [0, 0]).as_array().unwrap().len(), 3);
    let endless = client.run("a.t", 1);
    assert!(client.hover("a.t", [0, 5]).contains("six : Nat"));
    client.tell("$/cancelRequest", json!({ "id": endless }));
    assert!(client.reply(endless)["output"].as_str().unwrap().contains("interrupted"));
    let short = client.run("a.t", 3);
    assert_eq!(client.reply(short), json!({ "succeeded": true, "output": "42 : Nat" }));
}

#[test]
fn where_there_is_nothing_to_run_the_result_says_so() {
    let mut client = Client::new(&[]);
    client.open("a.t", "1\n\n-- A comment.\n{- Two. -} 2");
    for line in [1, 2] {
        let id = client.run("a.t", line);
        assert_eq!(client.reply(id), json!({ "succeeded": false, "output": "There is no item here to run." }));
    }
    assert_eq!(client.sent("window/showMessage")[0]["message"], "There is no item here to run.");
    let id = client.run("a.t", 3);
    assert_eq!(client.reply(id)["output"], "2 : Nat");
    let id = client.run("closed.t", 0);
    assert_eq!(client.reply(id)["output"], "That document is not open.");
}

#[test]
fn no_message_or_text_ends_the_server_but_exit() {
    let mut client = Client::new(&[]);
    for garbage in ["{", "[]", "", &"[".repeat(100_000), r#"{"method":"textDocument/didOpen","params":7}"#] {
        client.send_text(garbage);
    }
    write!(client.server.stdin.as_ref().unwrap(), "no header\r\nContent-Length: 99999999999999\r\n\r\n").unwrap();
    assert_eq!(client.ask("nonsense", json!({}))["code"], -32601);
    assert_eq!(client.ask("textDocument/hover", json!({}))["code"], -32602);
    assert_eq!(client.ask_at("hover", "closed.t", [0, 0]), Value::Null);
    let item = json!({ "uri": client.uri("half.t"), "languageId": "barrec", "version": 1, "text": "{-HALF-} oops" });
    let opening = json!({ "method": "textDocument/didOpen", "params": { "textDocument": item } });
    client.send_text(&opening.to_string().replace("HALF", "\\ud835"));
    assert_eq!(client.diagnostics("half.t")[0]["range"], range([0, 6, 10]));
    for text in ["(".repeat(100_000), "\0\u{feff}{-".to_owned(), String::new()] {
        client.open("a.t", &text);
        for method in ["hover", "completion", "definition", "documentSymbol", "codeAction"] {
            assert!(
                [[0, 1], [9, u32::MAX]].iter().all(|&place| client.ask_at(method, "a.t", place).get("code").is_none())
            );
        }
    }
    client.ask("shutdown", Value::Null);
    client.tell("exit", Value::Null);
    assert!(client.server.wait().unwrap().success());
}

#[test]
fn a_step_that_is_not_proved_is_a_warning() {
    let mut client = Client::new(&[]);
    client.open("a.t", "theorem easy n : n <= n = clearly\ntheorem hard n : n < 2 ^ n = clearly");
    let diagnostics = client.diagnostics("a.t");
    assert_eq!(Vec::from_iter(diagnostics.iter().map(|it| &it["severity"])), [2]);
    assert_eq!(diagnostics[0]["range"], range([1, 29, 36]));
    assert!(client.hover("a.t", [0, 9]).contains("`easy` is proved"));
    assert!(client.hover("a.t", [1, 9]).contains("`hard` is not proved"));
}
