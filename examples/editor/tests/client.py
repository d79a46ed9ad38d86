"""Drives the server named by the first argument with pygls's client, over its standard streams.

The expected tokens come from a text and a tokenizer kept here, which share nothing with lexgen.
"""

import asyncio
import logging
import random
import re
import sys
import unittest

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams, JsonRpcMethodNotFound
from pygls.lsp.client import LanguageClient

SERVER = sys.argv.pop(1)
URI = "file:///a.toy"
FILE = types.TextDocumentIdentifier(URI)
TOKEN = re.compile(
    r"(?P<comment>//[^\r\n]*)|(?P<keyword>(fn|let)\b)|(?P<variable>[^\W0-9]\w*)"
    r'|(?P<number>[0-9]+)|(?P<string>"[^"]*")|"[^"]*|(?P<operator>[-+*/=])|.',
    re.DOTALL,
)


def width(text):
    return len(text.encode("utf-16-le")) // 2


def lines(text):
    """Where each line starts, and its text."""
    starts = [0] + [end.end() for end in re.finditer(r"\r\n|\r|\n", text)]
    return list(zip(starts, re.split(r"\r\n|\r|\n", text)))


def offset(text, line, character):
    if line >= len(lines(text)):
        return len(text)
    start, content = lines(text)[line]
    return start + len(content.encode("utf-16-le")[: 2 * character].decode("utf-16-le", "ignore"))


def types_of_characters(text):
    """For each character, the type and the start of its token."""
    found = []
    while (start := len(found)) < len(text):
        token = TOKEN.match(text, start)
        kind, end = token.lastgroup, token.end()
        if text.startswith("/*", start):
            kind, end, depth = None, len(text), 0
            for mark in re.compile(r"/\*|\*/").finditer(text, start):
                depth += 1 if mark[0] == "/*" else -1
                if depth == 0:
                    kind, end = "comment", mark.end()
                    break
        found += [(kind, start)] * (end - start)
    return found


def expected_tokens(text):
    """The line, column, length and type of each token's part on each line."""
    of_characters, tokens = types_of_characters(text), {}
    for line, (start, content) in enumerate(lines(text)):
        column = 0
        for letter, (kind, token) in zip(content, of_characters[start:]):
            if kind:
                tokens.setdefault((line, token), [line, column, 0, kind])[2] += width(letter)
            column += width(letter)
    return [tuple(token) for token in tokens.values()]


def between(start, end):
    return types.Range(types.Position(*start), types.Position(*end))


def replace(start, end, text):
    return types.TextDocumentContentChangePartial(between(start, end), text)


class Client(LanguageClient):
    async def server_exit(self, server):
        self.status = server.returncode


class Session(unittest.IsolatedAsyncioTestCase):
    async def asyncSetUp(self):
        self.client, self.published, self.version = Client("test", "1"), asyncio.Queue(), 0

        @self.client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        def _(params):
            self.published.put_nowait(params.diagnostics)

        await self.client.start_io(SERVER, "--stdio")
        hello = types.InitializeParams(types.ClientCapabilities())
        offered = (await self.client.initialize_async(hello)).capabilities
        self.client.initialized(types.InitializedParams())
        self.assertEqual(offered.text_document_sync.change, types.TextDocumentSyncKind.Incremental)
        self.legend = offered.semantic_tokens_provider.legend.token_types

    async def asyncTearDown(self):
        await self.client.shutdown_async(None)
        self.client.exit(None)
        await self.client.stop()
        self.assertEqual(self.client.status, 0)

    async def diagnostics(self):
        """The next to be published. The limit only keeps a dead server from hanging the test."""
        found = await asyncio.wait_for(self.published.get(), 120)
        return [(str(one.range), one.message) for one in found]

    async def open(self, text):
        item = types.TextDocumentItem(URI, "toy", self.version, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return await self.diagnostics()

    async def change(self, *changes):
        self.version += 1
        file = types.VersionedTextDocumentIdentifier(version=self.version, uri=URI)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(file, changes))
        return await self.diagnostics()

    async def tokens(self, *ends):
        if ends:
            asked = types.SemanticTokensRangeParams(FILE, between(*ends))
            data = (await self.client.text_document_semantic_tokens_range_async(asked)).data
        else:
            asked = types.SemanticTokensParams(FILE)
            data = (await self.client.text_document_semantic_tokens_full_async(asked)).data
        tokens, line, column = [], 0, 0
        for at in range(0, len(data), 5):
            down, right, length, kind, _ = data[at : at + 5]
            line, column = line + down, right if down else column + right
            tokens.append((line, column, length, self.legend[kind]))
        return tokens

    async def test_columns_count_utf16(self):
        self.assertEqual(await self.open('"🐍é" + 𐐀;'), [])
        expected = [(0, 0, 5, "string"), (0, 6, 1, "operator"), (0, 8, 2, "variable")]
        self.assertEqual(await self.tokens(), expected)
        found = await self.change(replace((0, 6), (0, 8), ""))
        self.assertEqual(found, [("0:6-0:8", "expected `;` or an operator, found a name")])

    async def test_a_token_is_cut_at_every_kind_of_line_end(self):
        await self.open("1 /* 🐍\r\n\r\nb\rc\n*/ 2")
        comments = [(0, 2, 5), (2, 0, 1), (3, 0, 1), (4, 0, 2)]
        comments = [(*comment, "comment") for comment in comments]
        self.assertEqual(await self.tokens(), [(0, 0, 1, "number"), *comments, (4, 3, 1, "number")])
        self.assertEqual(await self.tokens((2, 0), (3, 1)), comments)

    async def test_an_opener_takes_the_rest_until_it_is_closed(self):
        await self.open("let a = 1;\n" * 300)
        found = await self.change(replace((1, 0), (1, 0), "/*"))
        self.assertEqual(found, [("1:0-300:0", "the input ends inside a comment")])
        self.assertEqual(len(await self.tokens()), 4)
        self.assertEqual(await self.change(replace((299, 0), (299, 0), "*/")), [])
        self.assertEqual(len(await self.tokens()), 4 + 299 + 4)

    async def test_a_position_out_of_range_is_the_nearest_before_it(self):
        await self.open("a\r\n𐐀b")
        await self.change(replace((0, 99), (0, 99), "x"), replace((99, 0), (2**31 - 1, 5), " 1"))
        await self.change(replace((1, 1), (1, 1), "2 "), replace((1, 5), (1, 4), ""))
        self.assertEqual(await self.tokens(), expected_tokens("ax\r\n2 𐐀 1"))
        self.assertEqual(await self.tokens((7, 0), (8, 0)), [])

    async def test_a_document_can_be_replaced_and_closed(self):
        await self.open("1;")
        self.assertTrue(await self.change(types.TextDocumentContentChangeWholeDocument("fn")))
        self.assertEqual(await self.tokens(), [(0, 0, 2, "keyword")])
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(FILE))
        self.assertEqual(await self.diagnostics(), [])
        with self.assertRaises(JsonRpcInvalidParams):
            await self.tokens()
        with self.assertRaises(JsonRpcMethodNotFound):
            await self.client.text_document_folding_range_async(types.FoldingRangeParams(FILE))

    async def test_random_edits_leave_the_tokens_of_the_whole_text(self):
        pieces = 'fn let a 𐐀 é 12 🐍 # " "é" /* */ /*a*/ // / * ; ( ) ='.split()
        pieces += [" ", " ", "\n", "\r\n", "\r"]
        chance, seen = random.Random(1), 0
        for _ in range(10):
            text = 'fn f(𐐀) { /* 🐍\r\n */ let é = "a\nb" + 12; } // c\r\n' * 15
            await self.open(text)
            for _ in range(15):
                changes = []
                for _ in range(chance.randint(1, 3)):
                    start = (chance.randint(0, len(lines(text))), chance.randint(0, 22))
                    end = (start[0] + chance.choice([0, 0, 0, 1]), start[1] + chance.randint(0, 3))
                    new = "".join(chance.choices(pieces, k=chance.randint(0, 3)))
                    text = text[: offset(text, *start)] + new + text[offset(text, *end) :]
                    changes.append(replace(start, end, new))
                await self.change(*changes)
                expected = expected_tokens(text)
                self.assertEqual(await self.tokens(), expected, repr(text))
                seen += len(expected)
        self.assertGreater(seen, 10_000)


# It would remark on each step that a busy machine makes slow.
logging.getLogger("asyncio").setLevel(logging.ERROR)
unittest.main()
