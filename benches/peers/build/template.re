/* The re2c lexer. No rule reads past a NUL, so it needs no bounds checks. */
#include "consumer.h"

struct lexer {
    const unsigned char *start, *cursor, *limit;
};

static inline int next(struct lexer *lexer) {
    const unsigned char *YYCURSOR = lexer->cursor, *YYLIMIT = lexer->limit, *YYMARKER;
#define EMIT(kind) do { lexer->cursor = YYCURSOR; return kind; } while (0)
#define SKIP continue
    for (;;) {
        lexer->start = YYCURSOR;
/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:yyfill:enable = 0;

@RULES@
"\x00" { if (YYCURSOR > YYLIMIT) return END; EMIT(ERROR); }
* { EMIT(ERROR); }
*/
    }
}

struct digest @NAME@(unsigned char *text, size_t length) {
    struct digest digest = {0};
    struct lexer lexer = {text, text, text + length};
    for (int kind; (kind = next(&lexer)) != END;)
        fold(&digest, kind, lexer.start - text, lexer.cursor - text);
    return digest;
}
