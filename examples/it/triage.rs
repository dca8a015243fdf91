use schema_core::DecodeErrors;
use schema_core_examples::triage::{CANNED_REPLIES, PROMPT, Priority, Ticket, ask};
use serde_json::{Value, json};

#[test]
fn a_bad_reply_is_answered_with_its_errors() {
    let mut requests = Vec::new();
    let ticket: Ticket = ask(PROMPT, 2, |request| {
        requests.push(request.clone());
        Ok(CANNED_REPLIES[requests.len() - 1].to_owned())
    })
    .unwrap();
    let labels = vec!["billing".to_owned()];
    assert_eq!(ticket, Ticket { title: "Charged twice".to_owned(), priority: Priority::High, labels, order: None });

    let [first, second] = &requests[..] else { panic!("{requests:?}") };
    let schema = &first["response_format"]["json_schema"]["schema"];
    assert_eq!(schema["required"], json!(["title", "priority", "labels", "order"]));
    assert_eq!(schema["additionalProperties"], false);
    for reply in CANNED_REPLIES {
        assert!(jsonschema::is_valid(schema, &serde_json::from_str::<Value>(reply).unwrap()), "{reply}");
    }
    assert_eq!(second["messages"][1], json!({"role": "assistant", "content": CANNED_REPLIES[0]}));
    assert_eq!(
        second["messages"][2]["content"],
        "Mend these errors and answer again:\n\
         at title: expected at most 40 characters, got 55 (line 1, column 10)\n\
         at labels[1]: items must be unique, and this repeats item 0 (line 1, column 106)"
    );
}

#[test]
fn retries_end() {
    let mut calls = 0;
    let error = ask::<Ticket>(PROMPT, 2, |_| {
        calls += 1;
        Ok(CANNED_REPLIES[0].to_owned())
    })
    .unwrap_err();
    assert_eq!(calls, 3);
    assert_eq!(error.downcast::<DecodeErrors>().unwrap().len(), 2);
}
