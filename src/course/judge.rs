//! Judges a student's answers against the course's own copy of the exercise.
//!
//! First the student's file is read in its own order, with the course's given definitions in place of theirs. Then each goal
//! meets the course's assertions and checks, in a scope that has the answers and nothing else of the student's.
//! An item that fails leaves the scope, and so costs only the goals that use it.

use super::attempt::{Attempt, State, Verdict};
use super::checks::Answers;
use super::confinement::Confined;
use super::exercise::{Exercise, Part, Role};
use super::placing::{places, words};
use super::runner::{Author, Conditions, Ran, Runner, STEP_LIMIT};
use crate::interpreter::{Declared, Environment};
use crate::print::names_in;
use crate::source::{Diagnostic, Name, Source, Span};
use crate::syntax::lexer::name_of;
use crate::syntax::tree::{Item, ItemKind};
use crate::syntax::{Parsed, has_hole, parse};
use crate::{Host, Interpreter, Problem, Script, Status};
use rustc_hash::FxHashMap;

struct Judge<'a> {
    exercise: &'a Exercise,
    /// The exercise as it is handed out, but with its imports in the student's folder.
    given: Script,
    script: &'a Script,
    items: &'a [Parsed],
    /// For each part, the index of the student's item.
    places: Vec<Option<usize>>,
    runs_scratch: bool,
    runner: Runner<'a>,
    students: Environment,
    /// For each part that has run well, what it declared.
    declared: Vec<Option<Declared>>,
    /// For each name whose definition failed, the verdict on a goal that uses it.
    unfinished: FxHashMap<Name, Verdict>,
    /// The same for an import that failed, whose names are unknown.
    failed_import: Option<Verdict>,
    attempt: Attempt,
}

impl Exercise {
    /// Runs the student's `script` in a new `interpreter`. `host` supplies imports and the clock, and is told nothing.
    pub fn attempt(
        &self,
        script: &Script,
        interpreter: Interpreter,
        conditions: Conditions,
        host: &mut dyn Host,
    ) -> Attempt {
        let items: Vec<Parsed> = parse(script.text()).collect();
        let mut given = Source::new(&format!("{}, as it is handed out", self.file_name), self.blank.text());
        given.folder.clone_from(&script.source().folder);
        let given = Script::of(given);
        let runner = Runner::new(interpreter, conditions.timeout, Confined::new(host, conditions.folder, &given));
        let judge = Judge {
            exercise: self,
            given,
            script,
            items: &items,
            places: places(self, &items, script.text()),
            runs_scratch: conditions.runs_scratch,
            students: runner.fresh.clone(),
            runner,
            declared: vec![None; self.parts.len()],
            unfinished: FxHashMap::default(),
            failed_import: None,
            attempt: Attempt {
                verdicts: vec![Verdict::DONE; self.goals.len()],
                printed: Vec::new(),
                changed: Vec::new(),
                has_strayed: false,
                is_timed_out: false,
                is_interrupted: false,
            },
        };
        judge.judge()
    }
}

impl<'a> Judge<'a> {
    fn judge(mut self) -> Attempt {
        self.read_file();
        for goal in 0..self.exercise.goals.len() {
            if self.attempt.verdicts[goal].state == State::Done {
                self.attempt.verdicts[goal] = self.test_goal(goal).err().unwrap_or(Verdict::DONE);
            }
        }
        // An error that costs a goal is shown with that goal.
        let shown: Vec<String> = self.attempt.verdicts.iter().flat_map(|it| &it.problem).map(rendered).collect();
        self.attempt.printed.retain(|text| !shown.contains(text));
        Attempt {
            has_strayed: self.runner.host.has_refused,
            is_timed_out: self.runner.is_timed_out,
            is_interrupted: self.runner.is_interrupted,
            ..self.attempt
        }
    }

    fn parts(&self) -> &'a [Part] {
        &self.exercise.parts
    }

    fn read_file(&mut self) {
        self.supply_missing_parts(0);
        for (place, (item, _)) in self.items.iter().enumerate() {
            let part = self.places.iter().position(|&found| found == Some(place));
            match part.map(|part| (part, self.parts()[part].role)) {
                Some((part, Role::Answer | Role::Declaration)) => {
                    self.declare_part(part);
                    self.supply_missing_parts(part + 1);
                }
                Some(_) if matches!(item.kind, ItemKind::Assert(_)) => {}
                _ if Role::of(item, self.script.text()) == Role::Test && !self.runs_scratch => {}
                _ => self.run_own_item(place),
            }
        }
    }

    /// Up to the next declaration that the student has kept.
    fn supply_missing_parts(&mut self, first: usize) {
        for part in first..self.parts().len() {
            match (self.parts()[part].role, self.places[part]) {
                (Role::Test | Role::Setting, _) => {}
                (_, Some(_)) => return,
                (_, None) => self.declare_part(part),
            }
        }
    }

    fn run_own_item(&mut self, place: usize) {
        let item = &self.items[place].0;
        self.runner.allow_steps(STEP_LIMIT);
        let ran = self.run_students_item(place);
        let Some(verdict) = self.fault(&ran, item, self.script, &self.students) else {
            return self.note_success(item);
        };
        if verdict.state == State::Wrong {
            self.attempt.printed.extend(verdict.problem.iter().map(rendered));
        }
        self.note_failure(item, verdict);
    }

    fn run_students_item(&mut self, place: usize) -> Ran {
        let mut ran = self.runner.run(Author::Student, &mut self.students, self.script, &self.items[place..]);
        self.attempt.printed.append(&mut ran.printed);
        ran
    }

    fn declare_part(&mut self, index: usize) {
        let part = &self.parts()[index];
        self.runner.allow_steps(self.exercise.checks.most_steps(part.goal));
        let outcome = match (part.role, self.places[index]) {
            (Role::Answer, Some(place)) => {
                let ran = self.run_students_item(place);
                self.fault(&ran, &self.items[place].0, self.script, &self.students).map_or(Ok(ran.declared), Err)
            }
            (Role::Answer, None) => Err(self.missing(part)),
            (_, place) => {
                if let (Some(_), None, Some(name)) = (place, self.kept_copy(index), part.name()) {
                    self.attempt.changed.push(name.to_string());
                }
                self.run_given(index).inspect(|declared| self.students.add(declared))
            }
        };
        match outcome {
            Ok(declared) => {
                self.declared[index] = Some(declared);
                self.note_success(part.item());
            }
            Err(verdict) => {
                self.note_failure(part.item(), Verdict::WAITING);
                // Only the first fault of a goal counts, but any says more than waiting does.
                let earlier = &mut self.attempt.verdicts[part.goal];
                if matches!(earlier.state, State::Done | State::Waiting) {
                    *earlier = verdict;
                }
            }
        }
    }

    fn note_success(&mut self, item: &Item) {
        if let Some(name) = item.kind.intended_name() {
            self.unfinished.remove(&name.name);
        }
    }

    fn note_failure(&mut self, item: &Item, for_its_users: Verdict) {
        if let Some(name) = item.kind.intended_name() {
            forget(&mut self.students, item);
            self.unfinished.insert(name.name.clone(), for_its_users);
        } else if matches!(item.kind, ItemKind::Import(_)) {
            self.failed_import = Some(for_its_users);
        }
    }

    /// What a failed item means for a goal that needs it.
    fn fault(&self, ran: &Ran, item: &Item, script: &Script, environment: &Environment) -> Option<Verdict> {
        if ran.status == Status::Success {
            return None;
        }
        let cause = |problem: &Problem| {
            let location = problem.location();
            let name = name_of(location.text());
            let is_unknown = names_in(&name).contains(&name) && environment.scope.values.get(&name).is_none();
            self.unfinished.get(&name).or(self.failed_import.as_ref().filter(|_| is_unknown))
        };
        let own_problem = ran.problems.iter().find(|problem| cause(problem).is_none()).cloned();
        Some(match ran.problems.iter().find_map(cause) {
            _ if has_hole(item, script.text()) => {
                Verdict { state: State::Blank, status: ran.status, problem: own_problem }
            }
            Some(cause) => cause.clone(),
            None => Verdict::wrong(ran.status, own_problem),
        })
    }

    fn missing(&self, part: &Part) -> Verdict {
        let name = &self.exercise.goals[part.goal].name;
        // A syntax error near its name says more than "it is missing".
        let mentions_it = |item: &Item| self.script.source().slice(item.span).contains(name);
        let mut nameless = self.items.iter().filter(|(item, _)| item.kind.intended_name().is_none());
        let mistyped = nameless.find_map(|(item, error)| error.clone().filter(|_| mentions_it(item)));
        let error = mistyped.unwrap_or_else(|| {
            let end = self.script.text().trim_end().len();
            Diagnostic::new(format!("`{name}` is missing"), Span::new(end, end), "this file does not define it")
                .note(format!("Put this back:\n{}", self.given.source().slice(part.item().span)))
        });
        Verdict::wrong(Status::Failed, Some(Problem::new(self.script, error)))
    }

    /// The index of the student's item, if it says just what the given part says.
    fn kept_copy(&self, index: usize) -> Option<usize> {
        let given = words(self.parts()[index].item(), self.given.text());
        self.places[index].filter(|&place| words(&self.items[place].0, self.script.text()) == given)
    }

    fn run_given(&mut self, index: usize) -> Result<Declared, Verdict> {
        let part = &self.parts()[index];
        let mut environment = self.environment_before(index);
        // An exercise may ask in words for a definition that has no hole.
        for name in names_in(self.given.source().slice(part.item().span)) {
            if let (None, Some(&own)) = (environment.scope.values.get(&name), self.students.scope.values.get(&name)) {
                environment.bind(&name, own);
            }
        }
        // The student's copy is run if it is the same, so that an error is shown in their file.
        let (script, parsed) = match self.kept_copy(index) {
            Some(place) => (self.script.clone(), &self.items[place]),
            None => (self.given.clone(), &part.parsed),
        };
        let ran = self.runner.run(Author::Student, &mut environment, &script, std::slice::from_ref(parsed));
        self.fault(&ran, &parsed.0, &script, &environment).map_or(Ok(ran.declared), Err)
    }

    /// What a part sees in the course's copy, with the student's answers in its holes.
    fn environment_before(&mut self, index: usize) -> Environment {
        let mut environment = self.runner.fresh.clone();
        for (part, declared) in self.exercise.parts[..index].iter().zip(&self.declared) {
            match (part.role, declared) {
                (Role::Setting, _) => {
                    self.runner.run(Author::Student, &mut environment, &self.given, std::slice::from_ref(&part.parsed));
                }
                (_, Some(declared)) => environment.add(declared),
                (_, None) => forget(&mut environment, part.item()),
            }
        }
        environment
    }

    fn test_goal(&mut self, goal: usize) -> Result<(), Verdict> {
        let parts = self.parts();
        let indices = |role| (0..parts.len()).filter(move |&index| parts[index].role == role);
        let answers: Vec<usize> = indices(Role::Answer).take(goal + 1).collect();
        let definitions: Vec<_> = answers.iter().map(|&index| self.declared[index].as_ref()?.definition()).collect();
        let most_steps = self.exercise.checks.most_steps(goal);

        if let Some(answer) = definitions[goal] {
            self.runner.allow_steps(most_steps);
            let environment = self.environment_before(answers[goal]);
            let mut ran = self.runner.test_steps(answer, environment);
            if ran.status != Status::Success {
                return Err(Verdict::wrong(ran.status, ran.problems.pop()));
            }
        }

        self.runner.allow_steps(most_steps);
        for index in indices(Role::Test).filter(|&index| parts[index].goal == goal) {
            self.run_given(index)?;
        }
        let name = self.places[answers[goal]].and_then(|place| self.items[place].0.kind.intended_name());
        let location = self.script.at(name.map(|name| name.span).unwrap_or_default());
        let answers = Answers { goals: &self.exercise.goals[..=goal], definitions, location };
        self.exercise.checks.run(answers, &mut self.runner)
    }
}

/// Takes an item's name out of scope, lest an earlier definition or the library's stand in for it.
fn forget(environment: &mut Environment, item: &Item) {
    match (&item.kind, item.kind.intended_name()) {
        (ItemKind::Alias { .. }, Some(name)) => environment.scope.aliases.remove(&name.name),
        (_, Some(name)) => environment.scope.values.remove(&name.name),
        (_, None) => {}
    }
}

fn rendered(problem: &Problem) -> String {
    problem.to_string().trim_end().to_owned()
}
