//! Starts the service on loopback.

use std::error::Error;
use std::net::Ipv4Addr;

use customers_axum::{Store, routes};
use resultant::Outcome;
use tokio::net::TcpListener;

#[tokio::main]
async fn main() -> Outcome<(), Box<dyn Error>> {
    serve().await.into()
}

async fn serve() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [port, database] = &arguments[..] else {
        return Err("usage: customers-axum PORT DATABASE, where port 0 takes any free one".into());
    };
    let port: u16 = port.parse().map_err(|_| format!("`{port}` is not a port"))?;
    let store = Store::open(database.as_ref())?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, routes(store)).await?)
}
