//! A page without a browser: it speaks `src/engine/protocol.rs` and keeps what it is sent.

use std::collections::BTreeMap;
use std::net::TcpStream;

use serde_json::{Map, Value, json};
use tokio_tungstenite::tungstenite::{self, ClientRequestBuilder, WebSocket};

use super::server::Server;

pub struct Page {
    pub socket: WebSocket<TcpStream>,
    /// Values by unit id.
    pub units: BTreeMap<String, Value>,
    pub diagnostics: Vec<Value>,
    /// Every message since the socket opened.
    pub received: Vec<Value>,
    last_request: u64,
}

impl Page {
    /// `headers` go with both the page's request and its socket's.
    pub fn open(server: &Server, query: &str, headers: &[(&str, &str)]) -> Self {
        let html = server.request("GET", &format!("/?{query}"), headers).text();
        let boot = html.split_once("id=\"wiz-boot\">").and_then(|(_, it)| it.split_once("</script>"));
        let boot: Value = serde_json::from_str(boot.unwrap_or_else(|| panic!("{html}")).0).unwrap();
        let token = boot["token"].as_str().unwrap();
        let address = format!("ws://127.0.0.1:{}/__wiz/socket?token={token}", server.port);
        let request = (headers.iter())
            .fold(ClientRequestBuilder::new(address.parse().unwrap()), |request, (name, value)| {
                request.with_header(*name, *value)
            });
        let mut page = Self {
            socket: tungstenite::client(request, server.connect()).unwrap().0,
            units: BTreeMap::new(),
            diagnostics: Vec::new(),
            received: Vec::new(),
            last_request: 0,
        };
        page.take(&boot);
        let units = boot["units"].as_object().unwrap();
        let held: Map<_, _> = units.iter().map(|(id, unit)| (id.clone(), unit["hash"].clone())).collect();
        page.send(json!({
            "type": "hello", "page": boot["page"], "build": boot["build"], "query": query,
            "wanted": boot["wanted"], "showing": boot["wanted"], "locales": [], "held": held,
        }));
        page.want(&[]);
        page
    }

    pub fn send(&mut self, message: Value) {
        self.socket.send(message.to_string().into()).unwrap();
    }

    /// Asks for modules and waits for the reply, which follows whatever the server had to say before.
    pub fn want(&mut self, modules: &[&str]) {
        self.last_request += 1;
        let request = self.last_request;
        self.send(json!({ "type": "want", "request": request, "wanted": modules, "locales": [] }));
        self.until(|page| page.received.last().is_some_and(|it| it["reply"] == request));
    }

    /// Takes messages until the page is as `is_done` wants it.
    pub fn until(&mut self, is_done: impl Fn(&Self) -> bool) {
        while !is_done(self) {
            let message = self.socket.read().unwrap_or_else(|error| {
                panic!("{error}, with {:#?} and {:#?}", self.received.last(), self.diagnostics)
            });
            if let tungstenite::Message::Text(text) = message {
                let message = serde_json::from_str(&text).unwrap();
                self.take(&message);
                self.received.push(message);
            }
        }
    }

    /// Whether any unit has this text in its JSON.
    pub fn holds(&self, text: &str) -> bool {
        self.units.values().any(|unit| unit.to_string().contains(text))
    }

    pub fn until_holding(&mut self, text: &str) {
        self.until(|page| page.holds(text));
    }

    /// The first diagnostic with this code.
    pub fn diagnostic(&self, code: &str) -> Option<&Value> {
        self.diagnostics.iter().find(|it| it["code"] == code)
    }

    fn take(&mut self, message: &Value) {
        let units = message["units"].as_object().into_iter().flatten();
        self.units.extend(units.map(|(id, unit)| (id.clone(), unit["value"].clone())));
        if let Some(diagnostics) = message["diagnostics"].as_array() {
            self.diagnostics.clone_from(diagnostics);
        }
    }
}
