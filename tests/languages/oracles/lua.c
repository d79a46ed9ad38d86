/* Runs Lua's own scanner. oracle.rs describes the input and the output. */

#include <stdio.h>
#include <string.h>

#include "lauxlib.h"
#include "ldo.h"
#include "llex.h"
#include "lstring.h"
#include "ltable.h"

static const char *source, *unread;
static Mbuffer buffer;

static const char *read_all(lua_State *state, void *data, size_t *size) {
    const char *text = unread;
    *size = strlen(text);
    unread += *size;
    return text;
}

static int scan(lua_State *state) {
    ZIO input;
    LexState scanner = {.buff = &buffer, .h = luaH_new(state)};
    /* Lua drops such a line as it loads a file. */
    unread = source + (*source == '#' ? strcspn(source, "\n") : 0);
    luaZ_init(state, &input, read_all, NULL);
    luaX_setinput(state, &scanner, &input, luaS_new(state, ""), zgetc(&input));
    for (luaX_next(&scanner); scanner.t.token != TK_EOS; luaX_next(&scanner)) {
        int token = scanner.t.token == TK_FLT ? TK_INT : scanner.t.token;
        /* The scanner is one character ahead. */
        long end = (scanner.current == EOZ ? unread : input.p - 1) - source;
        if (token < FIRST_RESERVED && !strchr("+-*/%^#&~|<>=(){}[];:,.", token)) {
            printf("stray %ld\n", end);
        } else {
            printf("%d %ld\n", token, end);
        }
    }
    return 0;
}

int main(void) {
    char *line = NULL;
    size_t room = 0;
    while (getdelim(&line, &room, 0, stdin) > 0) {
        lua_State *state = luaL_newstate();
        lua_gc(state, LUA_GCSTOP);
        luaZ_initbuffer(state, &buffer);
        source = line;
        lua_pushcfunction(state, scan);
        if (lua_pcall(state, 0, 0, 0) == LUA_OK) {
            puts("end");
        } else {
            puts(strstr(lua_tostring(state, -1), "too large near") ? "value" : "error");
        }
        luaZ_freebuffer(state, &buffer);
        lua_close(state);
    }
    return 0;
}
