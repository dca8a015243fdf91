//! Serves the contacts on a port of the loopback address, or prints the OpenAPI document.

use std::io;
use std::net::Ipv4Addr;
use std::process::ExitCode;

use schema_core_examples::contacts;
use tokio::net::TcpListener;

#[tokio::main(flavor = "current_thread")]
async fn main() -> io::Result<ExitCode> {
    let argument = std::env::args().nth(1).unwrap_or_default();
    let (router, document) = contacts::service();
    if argument == "--openapi" {
        println!("{}", serde_json::to_string_pretty(&document)?);
    } else if let Ok(port) = argument.parse() {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
        println!("listening on http://{}", listener.local_addr()?);
        axum::serve(listener, router).await?;
    } else {
        eprintln!("usage: axum_service PORT | --openapi");
        return Ok(ExitCode::from(2));
    }
    Ok(ExitCode::SUCCESS)
}
