/* Runs PostgreSQL's own scanner. oracle.rs describes the input and the output. */

/* The length of a token is private to this file. */
#include "src_backend_parser_scan.c"

#undef printf

/* What the scanner needs of the server. Values are not decoded, so every integer fits. */
static sigjmp_buf failure;
static bool is_about_a_value;
__thread ErrorContextCallback *error_context_stack;

int errmsg(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = strncmp(format, "%s", 2) ? format : va_arg(arguments, const char *);
    is_about_a_value = strstr(message, "Unicode") || strstr(message, "too long");
    va_end(arguments);
    return 0;
}

bool errstart(int level, const char *domain) { return level >= ERROR; }
bool errstart_cold(int level, const char *domain) { return level >= ERROR; }
void errfinish(const char *file, int line, const char *function) { siglongjmp(failure, 1); }
int errmsg_internal(const char *format, ...) { abort(); }
int errcode(int code) { return 0; }
int errdetail(const char *format, ...) { return 0; }
int errhint(const char *format, ...) { return 0; }
int errposition(int position) { return 0; }
int geterrcode(void) { return 0; }
void *palloc(Size size) { return malloc(size); }
void *repalloc(void *block, Size size) { return realloc(block, size); }
void pfree(void *block) { free(block); }
char *pstrdup(const char *text) { return strdup(text); }
int pg_database_encoding_max_length(void) { return 4; }
int pg_get_client_encoding(void) { return PG_UTF8; }
int pg_mbcliplen(const char *text, int length, int limit) { return Min(length, limit); }
int pg_mbstrlen_with_len(const char *text, int length) { return length; }
int32 pg_strtoint32_safe(const char *text, struct Node *context) { return 0; }
void pg_unicode_to_server(pg_wchar code, unsigned char *text) { *text = 0; }
bool pg_verifymbstr(const char *text, int length, bool is_quiet) { return true; }

static void print(int token, int end) {
    switch (token) {
#define PG_KEYWORD(text, value, category, label) \
    case value: printf(#category " %d\n", end); return;
#include "parser/kwlist.h"
    }
    if (token < 256 && !strchr(",()[].;:+-*/%^<>=", token)) {
        printf("stray %d\n", end);
    } else {
        printf("%d %d\n", token, end);
    }
}

static void scan(const char *source) {
    core_yy_extra_type extra;
    core_YYSTYPE value;
    core_yyscan_t scanner = scanner_init(source, &extra, &ScanKeywords, ScanKeywordTokens);
    int token, start;
    /* A token that takes several matches notes its own end. */
    for (extra.yyllocend = 0; (token = core_yylex(&value, &start, scanner));) {
        int length = ((struct yyguts_t *)scanner)->yyleng_r;
        print(token, extra.yyllocend > start ? extra.yyllocend : start + length);
    }
    scanner_finish(scanner);
}

int main(void) {
    static char *line;
    static size_t room;
    while (getdelim(&line, &room, 0, stdin) > 0) {
        if (sigsetjmp(failure, 0)) {
            puts(is_about_a_value ? "value" : "error");
        } else {
            scan(line);
            puts("end");
        }
    }
    return 0;
}
