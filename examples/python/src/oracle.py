"""Prints what `tokenize` makes of the standard library's top-level modules, and of the
sources given as arguments.

The first line is `split` or `whole`: how this Python treats f-strings. Each source follows
as its name, its text and its tokens, with a NUL after each of the three. A token is a line
`KIND START END`, in bytes of UTF-8.
"""

import io
import itertools
import pathlib
import sys
import tokenize


def sources():
    for path in sorted(pathlib.Path(tokenize.__file__).parent.glob("*.py")):
        with tokenize.open(path) as file:
            yield path.name, file.read()
    for text in sys.argv[1:]:
        yield ascii(text), text


def tokens(text):
    lines = io.StringIO(text, newline="\n").readlines()
    starts = [0, *itertools.accumulate(len(line.encode()) for line in lines)]

    def offset(row, column):
        if row > len(lines):
            return starts[-1]
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    for token in tokenize.generate_tokens(iter(lines).__next__):
        kind = tokenize.tok_name[token.type].replace("_", "").replace("TSTRING", "FSTRING")
        start = offset(*token.start)
        # 3.12 miscounts the end column of a string whose lines are not all ASCII.
        end = start + len(token.string.encode()) if kind == "STRING" else offset(*token.end)
        yield f"{kind} {start} {end}\n"


out = sys.stdout.buffer
out.write(b"split\n" if hasattr(tokenize, "FSTRING_START") else b"whole\n")
for name, text in sources():
    out.write(f"{name}\0{text}\0{''.join(tokens(text))}\0".encode())
