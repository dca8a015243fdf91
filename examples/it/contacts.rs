//! The service over loopback. Its own OpenAPI document judges each request and response.

use std::net::{Ipv4Addr, SocketAddr};

use schema_core_examples::contacts;
use serde_json::{Value, json};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};

struct Service {
    address: SocketAddr,
    document: Value,
}

impl Service {
    async fn start() -> Self {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await.unwrap();
        let address = listener.local_addr().unwrap();
        tokio::spawn(axum::serve(listener, contacts::service().0).into_future());
        Self { address, document: exchange(address, "get", "/openapi.json", "").await.2 }
    }

    async fn send(&self, method: &str, path: &str, body: Value) -> (u16, Value) {
        let (status, media_type, answer) = exchange(self.address, method, path, &body.to_string()).await;
        let operation = &self.document["paths"]
            [if path.starts_with("/contacts/") { "/contacts/{id}" } else { "/contacts" }][method];
        if let Some(request) = operation.get("requestBody") {
            assert_eq!(self.admits(&request["content"]["application/json"], &body), status != 422, "{body}");
        }
        let responses = &operation["responses"];
        let response = responses.get(status.to_string()).unwrap_or(&responses["default"]);
        match media_type {
            Some(media_type) => assert!(self.admits(&response["content"][media_type], &answer), "{answer}"),
            None => assert!(response.is_object() && response.get("content").is_none(), "{status}"),
        }
        (status, answer)
    }

    fn admits(&self, media: &Value, instance: &Value) -> bool {
        let schema = json!({"allOf": [media["schema"]], "components": self.document["components"]});
        jsonschema::options().should_validate_formats(true).build(&schema).unwrap().is_valid(instance)
    }
}

/// The status, media type and body of the response.
async fn exchange(address: SocketAddr, method: &str, path: &str, body: &str) -> (u16, Option<String>, Value) {
    let request = format!(
        "{} {path} HTTP/1.1\r\nhost: {address}\r\nconnection: close\r\n\
         content-type: application/json\r\ncontent-length: {}\r\n\r\n{body}",
        method.to_uppercase(),
        body.len(),
    );
    let mut stream = TcpStream::connect(address).await.unwrap();
    stream.write_all(request.as_bytes()).await.unwrap();
    let mut response = String::new();
    stream.read_to_string(&mut response).await.unwrap();
    let (head, body) = response.split_once("\r\n\r\n").unwrap();
    let status = head.split(' ').nth(1).unwrap().parse().unwrap();
    let media_type = head.lines().find_map(|line| line.strip_prefix("content-type: ")).map(str::to_owned);
    (status, media_type, if body.is_empty() { Value::Null } else { serde_json::from_str(body).unwrap() })
}

#[tokio::test]
async fn one_struct_is_created_read_and_patched() {
    let service = Service::start().await;
    let phone = json!([{"kind": "phone", "number": "1"}]);
    let created =
        service.send("post", "/contacts", json!({"name": "Home", "channels": phone, "door_code": "1234"})).await;
    assert_eq!(created, (201, json!({"id": 0, "name": "Home", "channels": phone})));

    for (patch, patched) in [
        (json!({"name": "Work"}), json!({"id": 0, "name": "Work", "channels": phone})),
        (json!({"channels": null, "door_code": "4321"}), json!({"id": 0, "name": "Work", "channels": []})),
    ] {
        assert_eq!(service.send("patch", "/contacts/0", patch).await, (200, patched.clone()));
        assert_eq!(service.send("get", "/contacts/0", Value::Null).await, (200, patched));
    }
    assert_eq!(service.send("patch", "/contacts/1", json!({})).await.0, 404);
}

#[tokio::test]
async fn the_list_is_filtered_and_paged() {
    let service = Service::start().await;
    for name in ["Ada", "Bob", "Adam", "Adele"] {
        assert_eq!(service.send("post", "/contacts", json!({"name": name})).await.0, 201);
    }
    let (_, page) = service.send("get", "/contacts?name=Ad&offset=1&limit=1", Value::Null).await;
    assert_eq!(page, json!([{"id": 2, "name": "Adam", "channels": []}]));
    let (status, problem) = service.send("get", "/contacts?limit=0", Value::Null).await;
    assert_eq!((status, &problem["errors"][0]["parameter"]), (400, &json!("limit")));
}

#[tokio::test]
async fn a_bad_body_gets_every_error_and_changes_nothing() {
    let service = Service::start().await;
    let (_, contact) = service.send("post", "/contacts", json!({"name": "Home"})).await;
    for (method, path, body, expected) in [
        (
            "post",
            "/contacts",
            json!({"door_code": "1", "name": ""}),
            &["#/door_code min_length", "#/name min_length"][..],
        ),
        ("post", "/contacts", json!({"id": 7}), &["#/id read_only", "#/name missing_field"]),
        ("patch", "/contacts/0", json!({"name": "Work", "channels": 5}), &["#/channels type_mismatch"]),
        ("patch", "/contacts/0", json!({"id": 7, "name": null}), &["#/id read_only", "#/name type_mismatch"]),
    ] {
        let (status, problem) = service.send(method, path, body).await;
        let place =
            |error: &Value| format!("{} {}", error["pointer"].as_str().unwrap(), error["code"].as_str().unwrap());
        assert_eq!(status, 422);
        assert_eq!(problem["errors"].as_array().unwrap().iter().map(place).collect::<Vec<_>>(), expected);
    }
    assert_eq!(service.send("get", "/contacts/0", Value::Null).await, (200, contact));
    assert_eq!(service.send("get", "/contacts/1", Value::Null).await.0, 404);
}
