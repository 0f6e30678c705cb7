//! The names of the rules, as `:step` prints them.

use crate::core::{Operator, Recursor, Term};
use crate::evaluation::Stop;
use crate::source::Name;
use dashu_int::UBig;

pub enum Rule {
    /// The term reads the same after it, so it is not shown.
    Unseen,
    Named(&'static str),
    Operator(Operator),
    Definition(Name),
    /// A whole call of a function of the prelude.
    Prelude(Name),
    /// The equation of `BR` or `sBR` with its test decided. `BR` compares the control with a size.
    BarTest {
        recursor: Recursor,
        is_bar: bool,
        control: Term,
        size: Option<UBig>,
    },
}

impl Rule {
    pub fn describe(&self, unicode: bool, print: impl FnOnce(&Term) -> Result<String, Stop>) -> Result<String, Stop> {
        Ok(match self {
            Rule::Unseen => String::new(),
            Rule::Named(name) => (*name).to_owned(),
            Rule::Operator(operator) => operator_rule(*operator).to_owned(),
            Rule::Definition(name) => format!("definition of {name}"),
            Rule::Prelude(name) => format!("{name}, from the prelude"),
            Rule::BarTest { recursor, is_bar, control, size } => {
                let (branch, comparison, verb) = if *is_bar {
                    ("bar", Operator::Less, "is")
                } else {
                    ("extend", Operator::GreaterOrEqual, "is not")
                };
                let reason = match size {
                    Some(size) => format!("{} size {size}", comparison.symbol(unicode)),
                    None => format!("{verb} in the domain"),
                };
                format!("{}-{branch}: control {} {reason}", recursor.name(), print(control)?)
            }
        })
    }
}

fn operator_rule(operator: Operator) -> &'static str {
    match operator {
        Operator::Implies => "implies",
        Operator::Or => "or",
        Operator::And => "and",
        Operator::Equal | Operator::NotEqual => "equality",
        Operator::Merge => "merge",
        Operator::Update => "update",
        Operator::Concat => "concatenation",
        _ => "arithmetic",
    }
}
