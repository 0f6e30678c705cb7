//! What the page can ask for. A request has a `text`, and the `context` of scripts whose definitions come before it.

use crate::page::{Page, diagnostic, shortened, stretch};
use barrec::course::finding::{Candidate, choose, exercise_named, visible_path};
use barrec::course::{Attempt, Conditions, Course, Exercise, MEMORY_LIMIT};
use barrec::editing::{self, SYMBOLS};
use barrec::{Interpreter, Position, Problem, Script, Status};
use serde_json::{Value, json};
use std::path::Path;

#[derive(Default)]
pub struct Service {
    page: Page,
    /// The last context, and an interpreter that has taken it in.
    prepared: Option<(Vec<String>, Interpreter)>,
}

fn interpreter_with(context: &[String]) -> Interpreter {
    let mut interpreter = Interpreter::new();
    interpreter.set_memory_limit(MEMORY_LIMIT);
    context.iter().for_each(|text| editing::declare(&mut interpreter, &Script::new("earlier", text), &mut ()));
    interpreter
}

impl Service {
    pub fn answer(&mut self, request: &Value) -> Option<Value> {
        let string = |field: &str| request[field].as_str().unwrap_or_default();
        let context: Vec<String> = serde_json::from_value(request["context"].clone()).unwrap_or_default();
        let script = Script::new(string("name"), string("text"));
        self.page.begin(string("task") == "enter");
        match string("task") {
            "describe" => Some(description()),
            "run" => Some(json!(interpreter_with(&context).run_script(&script, &mut self.page) == Status::Success)),
            "export" => self
                .page
                .pictures
                .get(request["index"].as_u64()? as usize)?
                .as_ref()?
                .export(string("format"))
                .ok()
                .map(Value::from),
            "attempt" => self.attempt(&script),
            "recognise" => recognise(request),
            "choose" => self.choose(string("name"), request),
            task => {
                self.prepared.take_if(|(known, _)| *known != context);
                let (known, interpreter) =
                    self.prepared.get_or_insert_with(|| (context.clone(), interpreter_with(&context)));
                if task != "enter" {
                    return assist(task, interpreter, &script, request);
                }
                known.push(string("text").to_owned());
                Some(json!(interpreter.enter(&script, &mut self.page) == Status::Success))
            }
        }
    }

    fn judge(&mut self, exercise: &Exercise, script: &Script) -> Attempt {
        let conditions = Conditions { folder: Path::new(""), timeout: None, runs_scratch: true };
        exercise.attempt(script, interpreter_with(&[]), conditions, &mut self.page)
    }

    /// Which of several `files` is taken for an exercise, and why.
    fn choose(&mut self, name: &str, request: &Value) -> Option<Value> {
        let exercise = exercise_called(name)?;
        let candidate = |file: &Value| {
            Some(Candidate {
                path: file["path"].as_str()?.to_owned(),
                script: Script::new(name, file["text"].as_str()?),
            })
        };
        let candidates: Vec<Candidate> = request["files"].as_array()?.iter().filter_map(candidate).collect();
        let choice = choose(&exercise, &candidates, |script| self.judge(&exercise, script))?;
        Some(json!({ "path": choice.chosen.path, "reason": choice.reason }))
    }

    fn attempt(&mut self, script: &Script) -> Option<Value> {
        let attempt = self.judge(&exercise_called(script.name())?, script);
        let placed = |problem: &Problem| {
            let location = problem.location();
            let line = location.start().line;
            let place = if location.script() == script {
                format!("Line {line}")
            } else {
                format!("Line {line} of {}", location.script().name())
            };
            shortened(&format!("{place}: {}", editing::summary(problem)))
        };
        let verdicts = attempt
            .verdicts
            .iter()
            .map(|verdict| json!({ "state": verdict.state.word(), "problem": verdict.problem.as_ref().map(placed) }));
        Some(json!({ "verdicts": verdicts.collect::<Value>(), "printed": shortened(&attempt.printed.join("\n")) }))
    }
}

fn exercise_called(name: &str) -> Option<Exercise> {
    Course::built_in().exercises.into_iter().find(|exercise| exercise.file_name == name)
}

/// For each of the `paths` that is not hidden: its plain form, and the exercise that it may be.
fn recognise(request: &Value) -> Option<Value> {
    let exercises = Course::built_in().exercises;
    let describe = |path: &Value| {
        let path = visible_path(path.as_str()?)?;
        let exercise = exercise_named(&exercises, &path).map(|index| &exercises[index].file_name);
        Some(json!({ "path": path, "exercise": exercise }))
    };
    Some(request["paths"].as_array()?.iter().map(describe).collect())
}

/// The questions of an editor.
fn assist(task: &str, interpreter: &Interpreter, script: &Script, request: &Value) -> Option<Value> {
    let analysis = interpreter.analyse(script, &mut ());
    let number = |field: &str| request[field].as_u64().map(|number| number as usize);
    let place = || Some(Position { line: number("line")?, column: number("column")? });
    Some(match task {
        "hover" => {
            let hover = editing::hover(&analysis, place()?)?;
            json!({ "at": stretch(&hover.location), "code": shortened(&hover.code), "prose": hover.prose })
        }
        "complete" => {
            let (word, found) = editing::complete(&analysis, script, place()?);
            let options = found.iter().map(|it| json!({ "label": it.label, "detail": it.detail }));
            json!({ "at": stretch(&word), "options": options.collect::<Value>() })
        }
        _ => analysis.problems().iter().chain(analysis.warnings()).map(diagnostic).collect(),
    })
}

/// What the page needs to know at its start.
fn description() -> Value {
    let course = Course::built_in();
    let exercises = course.exercises.iter().map(|exercise| {
        let goals = exercise.goals.iter().map(|goal| json!({ "name": goal.name, "task": goal.task, "hints": goal.hints }));
        json!({ "name": exercise.file_name, "blank": exercise.blank.text(), "lesson": course.lesson(exercise), "goals": goals.collect::<Value>() })
    });
    json!({ "symbols": SYMBOLS, "exercises": exercises.collect::<Value>() })
}
