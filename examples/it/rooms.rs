use rmcp::ServiceExt;
use rmcp::model::CallToolRequestParams;
use schema_core_examples::rooms::Rooms;
use serde_json::{Value, json};

#[tokio::test]
async fn a_client_lists_and_calls_the_tool() {
    let (server_end, client_end) = tokio::io::duplex(4096);
    let server = tokio::spawn(async { Rooms.serve(server_end).await.unwrap().waiting().await.unwrap() });
    let client = ().serve(client_end).await.unwrap();

    let tools = client.list_all_tools().await.unwrap();
    let [tool] = &tools[..] else { panic!("{tools:?}") };
    let schema = Value::Object((*tool.input_schema).clone());
    assert_eq!(
        schema["properties"]["people"],
        json!({"type": "integer", "description": "How many people are coming.", "minimum": 1, "maximum": 40})
    );
    let validator = jsonschema::validator_for(&schema).unwrap();

    let cases = [
        (json!({"people": 10}), Ok("Library, Hall")),
        (json!({"people": 2, "needs": {"all_of": ["whiteboard", {"any_of": ["screen"]}]}}), Ok("Library")),
        (json!({"people": 30, "needs": "whiteboard"}), Ok("No room fits.")),
        (json!({}), Err("at people: required field is missing")),
        (
            json!({"people": 2, "needs": {"all_of": [{"any_of": []}]}}),
            Err("at needs.all_of[0].any_of: expected at least 1 item, got 0"),
        ),
        (
            json!({"needs": "screens", "people": "2"}),
            Err(
                "at needs: expected one of [screen, whiteboard, any_of, all_of], got \"screens\"; help: did you mean \"screen\"? | \
                 at people: expected integer, got string; help: remove the quotes",
            ),
        ),
    ];
    for (arguments, expected) in cases {
        assert_eq!(validator.is_valid(&arguments), expected.is_ok(), "{arguments}");
        let call = CallToolRequestParams::new(tool.name.clone()).with_arguments(arguments.as_object().unwrap().clone());
        let result = client.call_tool(call).await.unwrap();
        let text = result.content[0].as_text().unwrap().text.as_str();
        let is_error = result.is_error == Some(true);
        assert_eq!(
            if is_error { Err(text.trim_start_matches("failed to deserialize parameters: ")) } else { Ok(text) },
            expected
        );
    }

    client.cancel().await.unwrap();
    server.await.unwrap();
}
