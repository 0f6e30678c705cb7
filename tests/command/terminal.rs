//! The prompt, through a real pseudo-terminal.

use crate::support::{Folder, PATIENCE, command, shell};
use rexpect::process::{Signal, WaitStatus};
use rexpect::reader::Options;
use rexpect::session::{PtySession, spawn_with_options};
use std::process::Command;

const PROMPT: &str = "barrec> ";
/// The line editor turns bracketed paste on once it is ready for keys.
const READY: &str = "\x1b[?2004h";

struct Terminal(PtySession);

impl Terminal {
    fn open(folder: &Folder, arguments: &[&str], no_colour: &str) -> Terminal {
        let mut command = command(arguments);
        command.env("NO_COLOR", no_colour);
        Terminal::running(command, folder, "xterm")
    }

    fn running(mut command: Command, folder: &Folder, kind: &str) -> Terminal {
        command.current_dir(folder.path("")).env("TERM", kind);
        command.env("HOME", folder.path("")).env_remove("XDG_DATA_HOME");
        let options = Options::new().timeout_ms(Some(PATIENCE.as_millis() as u64));
        Terminal(spawn_with_options(command, options).unwrap())
    }

    fn at_prompt(folder: &Folder) -> Terminal {
        let mut terminal = Terminal::open(folder, &[], "1");
        terminal.await_text(PROMPT);
        terminal
    }

    /// Gives what came before the text.
    fn await_text(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// Presses the keys, and expects `answer` before the editor is next ready.
    #[track_caller]
    fn expect(&mut self, keys: &str, answer: &str) {
        self.press(keys);
        let shown = self.await_text(READY);
        assert!(shown.contains(answer), "{shown:?}");
    }
}

#[test]
fn definitions_echo_their_types_and_a_failed_entry_changes_nothing() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::at_prompt(&folder);
    terminal.expect("def a = 1\r", "a : Nat");
    terminal.expect("def a = 2; nope\r", "`nope` is not defined");
    terminal.expect("a + 40\r", "41 : Nat");
    terminal.press("\x04");
    terminal.0.exp_eof().unwrap();
}

#[test]
fn an_unfinished_item_continues_and_can_be_abandoned() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::at_prompt(&folder);
    terminal.expect("(20 +\r", "");
    terminal.await_text("...> ");
    terminal.expect("22)\r", "42 : Nat");
    terminal.expect("(1 +\r", "");
    terminal.expect("\x03", "");
    terminal.expect("7\r", "7 : Nat");
    terminal.expect("let x = 1\r", "");
    terminal.expect("\r", "this `let` has no `in`");
}

#[test]
fn a_proof_continues_over_lines_and_is_said_to_be_proved() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::at_prompt(&folder);
    terminal.expect("theorem above : \\forall\tn. \\exists\tm. m > n =\r", "");
    terminal.expect("λn. have h : n + 1 > n = clearly\r", "");
    terminal.expect("in (n + 1, h)\r", "`above` is proved");
    terminal.expect("above 4\r", "5 : Nat");
    terminal.press(":set tests 100000000; :check ∀n. n == n\r");
    // Without the comma this would match the echo of the entry, and Ctrl-C could come before the run.
    terminal.0.exp_regex(r"tests \d+,").unwrap();
    terminal.expect("\x03", "no counterexample in");
}

#[test]
fn a_new_line_can_be_forced_and_a_block_pasted() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::at_prompt(&folder);
    terminal.expect("max 1\x1b\r  9\r", "9 : Nat");
    terminal.expect("max 1 \\\r", "");
    terminal.expect("  8\r", "8 : Nat");
    terminal.expect("\x1b[200~def a = 5\r\rdef b =\r  a * a\rb + 1\x1b[201~\r", "26 : Nat");
}

#[test]
fn tab_completes_names_symbols_and_paths() {
    let folder = Folder::with(&[("my lesson.t", "def answer = 42")]);
    let mut terminal = Terminal::at_prompt(&folder);
    terminal.expect(":loa\t my\t\r", "Loaded my lesson.t: 1 definition.");
    terminal.expect("def \\phi\t = ans\t\r", " : Nat");
    terminal.expect("φ\r", "42 : Nat");
}

#[test]
fn a_long_run_shows_its_progress_and_stops_at_ctrl_c() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::at_prompt(&folder);
    terminal.expect("def leaves n = BR (\\_ p. p 0 + p 1) (\\_. 1) (\\_. n) []; def slow = leaves 60\r", "slow : Nat");
    for _ in 0..2 {
        terminal.press("slow\r");
        terminal.0.exp_regex(r"calls \d+, depth \d+, \d").unwrap();
        terminal.expect("\x03", "interrupted");
    }
    terminal.expect("leaves 2\r", "8 : Nat");
}

#[test]
fn an_interrupted_script_dies_of_the_signal_so_that_a_shell_loop_ends() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::open(&folder, &["-e", "iterate (10 ^ 15) succ 0"], "1");
    terminal.await_text("Ctrl-C stops");
    terminal.press("\x03");
    terminal.0.exp_eof().unwrap();
    assert!(matches!(terminal.0.process_mut().wait().unwrap(), WaitStatus::Signaled(_, Signal::SIGINT, _)));
}

#[test]
fn a_huge_value_is_shortened_unless_asked_for_whole() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::at_prompt(&folder);
    terminal.expect("[0..2000]\r", "...] : Seq Nat");
    terminal.expect(":full [0..2000]\r", "1999, 2000] : Seq Nat");
}

#[test]
fn save_asks_before_overwriting() {
    let folder = Folder::with(&[("a.t", "-- precious")]);
    let mut terminal = Terminal::at_prompt(&folder);
    terminal.expect("def a = 1\r", "a : Nat");
    for (answer, remark, contents) in [("\r", "Nothing was saved", "-- precious"), ("y\r", "Saved", "def a = 1\n")] {
        terminal.press(":save a.t\r");
        terminal.await_text("Overwrite it?");
        terminal.expect(answer, remark);
        assert_eq!(folder.read("a.t"), contents);
    }
}

#[test]
fn history_lasts_and_two_prompts_keep_each_other_s() {
    let folder = Folder::with(&[]);
    let mut first = Terminal::at_prompt(&folder);
    let mut second = Terminal::at_prompt(&folder);
    first.expect("100 + 1\r", "101");
    second.expect("200 + 2\r", "202");
    first.expect("300 + 3\r", "303");
    for (ups, answer) in [(3, "101 : Nat"), (3, "202 : Nat")] {
        Terminal::at_prompt(&folder).expect(&format!("{}\r", "\x1b[A".repeat(ups)), answer);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_history_in_the_released_format_opens() {
    let folder = Folder::with(&[(".local/share/barrec/history", "#V2\n(\\\\φ. φ)\\n  42\n")]);
    Terminal::at_prompt(&folder).expect("\x1b[A\r", "42 : Nat");
}

#[test]
fn colour_is_for_terminals_without_no_color() {
    let folder = Folder::with(&[]);
    let is_coloured = |no_colour| {
        let mut terminal = Terminal::open(&folder, &[], no_colour);
        terminal.await_text(PROMPT);
        terminal.press("if nope\r\r:quit\r");
        let shown = terminal.0.exp_eof().unwrap();
        shown
            .split("\x1b[")
            .skip(1)
            .any(|code| code.trim_start_matches(|c: char| c.is_numeric() || c == ';').starts_with('m'))
    };
    assert!(is_coloured("") && !is_coloured("1"));
    assert!(!folder.run(&["-e", "nope"]).errors.contains('\x1b'));
}

#[test]
fn a_redirected_prompt_is_edited_on_the_terminal_and_logs_only_results() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::running(shell("barrec > log"), &folder, "xterm");
    terminal.await_text(PROMPT);
    terminal.expect("6 * 7\r", "");
    terminal.press("\x04");
    terminal.0.exp_eof().unwrap();
    assert_eq!(folder.read("log"), "42 : Nat\n");
}

#[test]
fn ctrl_c_abandons_an_entry_on_every_terminal_that_cannot_edit() {
    for kind in ["dumb", "emacs", "cons25"] {
        let folder = Folder::with(&[]);
        let mut terminal = Terminal::running(command(&[]), &folder, kind);
        let mut shown = terminal.await_text(PROMPT);
        for (keys, awaited) in [("def x = 10 +\n", "...> "), ("\x03", PROMPT), ("2 * 3\n", PROMPT), ("x\n", PROMPT)] {
            terminal.press(keys);
            shown += &terminal.await_text(awaited);
        }
        assert!(
            shown.contains("6 : Nat") && shown.contains("`x` is not defined") && !shown.contains('\x1b'),
            "{shown}"
        );
    }
}

#[test]
fn the_pager_stops_at_q_without_enter() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::running(shell("stty rows 12 cols 80; barrec"), &folder, "xterm");
    terminal.await_text("barrec>");
    terminal.press(":step rec 0 (\\_ r. r + 1) 50\r");
    terminal.await_text("q to stop");
    terminal.expect(" ", "rec-succ");
    terminal.expect("q", "");
    terminal.expect("1 + 1\r", "2 : Nat");
}

#[test]
#[cfg(target_os = "linux")]
fn a_damaged_history_keeps_what_is_readable_and_takes_new_entries() {
    const FILE: &str = ".local/share/barrec/history";
    let folder = Folder::with(&[]);
    folder.write(FILE, b"#V\xff\n40 + 2\n\xff\xfe\0\ncut sho");
    Terminal::at_prompt(&folder).expect("\x1b[A\x1b[A\x1b[A\r", "42 : Nat");
    assert!(std::fs::read(folder.path(FILE)).unwrap().ends_with(b"\xff\xfe\0\ncut sho\n40 + 2\n"));

    // No file may grow past one block here, so neither shortening the history nor adding to it can succeed.
    let long: String = (0..25_000).map(|entry| format!("{entry}\n")).collect();
    folder.write(FILE, format!("#V2\n{long}"));
    let mut terminal = Terminal::running(shell("trap '' XFSZ; ulimit -f 1; barrec"), &folder, "xterm");
    terminal.await_text("barrec>");
    terminal.expect("1 + 1\r", "The history cannot be kept");
    assert_eq!(folder.read(FILE).lines().count(), 25_001);
    Terminal::at_prompt(&folder).expect("\x1b[A\r", "24999 : Nat");
    assert_eq!(folder.read(FILE).lines().count(), 10_001);
}
