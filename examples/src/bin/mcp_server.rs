//! Serves the room finder to an MCP client on standard input and output.

use rmcp::ServiceExt;
use schema_core_examples::rooms::Rooms;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    Rooms.serve(rmcp::transport::stdio()).await?.waiting().await?;
    Ok(())
}
