/* The flex lexer. It scans the caller's buffer in place, and keeps its state in globals. */
%option 8bit batch never-interactive noyywrap noinput nounput prefix="@NAME@_"
%{
#include "consumer.h"
#define YY_DECL static inline int next(void)
#define EMIT(kind) return kind
#define SKIP
%}
%%
@RULES@
<<EOF>> { return END; }
.|\n { EMIT(ERROR); }
%%
struct digest @NAME@(char *text, size_t length) {
    struct digest digest = {0};
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    for (int kind; (kind = next()) != END;)
        fold(&digest, kind, yytext - text, yytext - text + yyleng);
    yy_delete_buffer(buffer);
    return digest;
}
