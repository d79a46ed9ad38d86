//! A language server on standard input and output: diagnostics, and semantic tokens.

use std::collections::HashMap;
use std::error::Error;

use lexgen::Locator;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{Request as _, SemanticTokensFullRequest, SemanticTokensRangeRequest};
use lsp_types::{
    Diagnostic, DiagnosticSeverity, DidChangeTextDocumentParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, PublishDiagnosticsParams, Range, SemanticTokens,
    SemanticTokensParams, SemanticTokensRangeParams, TextDocumentSyncKind, Uri,
};
use serde_json::{from_value, json};

use crate::document::{position, Document};
use crate::highlight::{highlight, LEGEND};
use crate::parser::parse;

type Fallible<T> = Result<T, Box<dyn Error>>;

const NOT_OPEN: &str = "the document is not open";

pub fn serve() -> Fallible<()> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::INCREMENTAL },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": LEGEND.map(|row| row.0), "tokenModifiers": [] },
            "full": true,
            "range": true,
        },
    }))?;
    let mut server = Server::default();
    while let Ok(message) = connection.receiver.recv() {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => {
                // The thread that writes ends when its channel closes.
                drop(connection);
                return Ok(threads.join()?);
            }
            Message::Request(request) => connection.sender.send(server.answer(request).into())?,
            Message::Notification(notification) => match server.note(notification) {
                Ok(Some(uri)) => connection.sender.send(server.diagnostics(uri).into())?,
                Ok(None) => {}
                Err(error) => eprintln!("a notification was dropped: {error}"),
            },
            Message::Response(_) => {}
        }
    }
    Err("the client left without a shutdown".into())
}

#[derive(Default)]
struct Server {
    documents: HashMap<String, Document>,
}

impl Server {
    /// Follows a notification, and says which document it changed.
    fn note(&mut self, Notification { method, params }: Notification) -> Fallible<Option<Uri>> {
        Ok(Some(match method.as_str() {
            DidOpenTextDocument::METHOD => {
                let opened = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                self.documents.insert(opened.uri.to_string(), Document::new(opened.text)?);
                opened.uri
            }
            DidChangeTextDocument::METHOD => {
                let params: DidChangeTextDocumentParams = from_value(params)?;
                let uri = params.text_document.uri;
                let mut document = self.documents.remove(uri.as_str()).ok_or(NOT_OPEN)?;
                params.content_changes.iter().try_for_each(|change| document.change(change))?;
                self.documents.insert(uri.to_string(), document);
                uri
            }
            DidCloseTextDocument::METHOD => {
                let uri = from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.documents.remove(uri.as_str());
                uri
            }
            _ => return Ok(None),
        }))
    }

    /// The mistakes of a document, or none if it is closed.
    fn diagnostics(&self, uri: Uri) -> Notification {
        let mut diagnostics = Vec::new();
        if let Some(Document { text, tokens }) = self.documents.get(uri.as_str()) {
            let mut locator = Locator::new(text);
            for mistake in parse(text, tokens).1 {
                let start = position(&mut locator, mistake.span.start);
                let range = Range::new(start, position(&mut locator, mistake.span.end));
                let plain = Diagnostic::new_simple(range, mistake.message);
                diagnostics.push(Diagnostic { severity: Some(DiagnosticSeverity::ERROR), ..plain });
            }
        }
        let params = PublishDiagnosticsParams::new(uri, diagnostics, None);
        Notification::new(PublishDiagnostics::METHOD.to_owned(), params)
    }

    fn answer(&self, Request { id, method, params }: Request) -> Response {
        let asked = match method.as_str() {
            SemanticTokensFullRequest::METHOD => {
                from_value(params).map(|it: SemanticTokensParams| (it.text_document.uri, None))
            }
            SemanticTokensRangeRequest::METHOD => from_value(params)
                .map(|it: SemanticTokensRangeParams| (it.text_document.uri, Some(it.range))),
            _ => return Response::new_err(id, ErrorCode::MethodNotFound as i32, method),
        };
        match asked.map_err(Box::from).and_then(|(uri, range)| self.tokens(&uri, range)) {
            Ok(tokens) => Response::new_ok(id, tokens),
            Err(error) => Response::new_err(id, ErrorCode::InvalidParams as i32, error.to_string()),
        }
    }

    fn tokens(&self, uri: &Uri, range: Option<Range>) -> Fallible<SemanticTokens> {
        let document = self.documents.get(uri.as_str()).ok_or(NOT_OPEN)?;
        let bytes = range.map_or(0..document.text.len(), |range| document.span(range));
        Ok(SemanticTokens { result_id: None, data: highlight(document, bytes) })
    }
}
