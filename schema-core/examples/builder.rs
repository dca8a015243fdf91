//! Makes the schema and the decoder of a form whose questions are known only at run time.

use std::error::Error;

use schema_core::Constraint;
use schema_core::build::{BuildError, Decoder, boolean, dynamic_object, integer, object, string, try_one_of};
use serde_json::{Map, Value};

/// What a database might hold.
enum Question {
    YesOrNo,
    Count { most: i64 },
    Choice(Vec<String>),
}

#[derive(Debug)]
struct Reply {
    name: String,
    answers: Map<String, Value>,
}

fn reply(questions: &[(&str, Question)]) -> Result<Decoder<Reply>, BuildError> {
    let mut answers = dynamic_object().deny_unknown_fields();
    for (key, question) in questions {
        match question {
            Question::YesOrNo => answers.field_or(key, boolean(), false)?,
            Question::Count { most } => {
                answers.field(key, integer().minimum(0).try_constrain(Constraint::Maximum((*most).into()))?)?;
            }
            Question::Choice(choices) => answers.field(key, try_one_of(choices)?)?,
        }
    }
    Ok(object()
        .field("name", string().min_length(1).describe("Full name"))
        .field("answers", answers.build())
        .build(|(name, answers)| Reply { name, answers }))
}

fn main() -> Result<(), Box<dyn Error>> {
    let reply = reply(&[
        ("meal", Question::Choice(vec!["fish".to_owned(), "vegan".to_owned()])),
        ("guests", Question::Count { most: 2 }),
        ("parking", Question::YesOrNo),
    ])?;
    println!("{:#}", reply.json_schema());

    let Reply { name, answers } = reply.decode(r#"{"name": "Ada", "answers": {"meal": "fish", "guests": 1}}"#)?;
    println!("{name} answered {}", Value::Object(answers));

    if let Err(errors) = reply.decode_all(r#"{"name": "", "answers": {"meal": "Vegan", "guests": 5}}"#) {
        errors.iter().for_each(|error| println!("{error}"));
    }
    Ok(())
}
