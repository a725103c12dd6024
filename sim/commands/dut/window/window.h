/* window.h: a picture with some lines of text below it, on SDL2. The library is loaded only when a
 * window is opened, and a build without its headers has no windows. */
#pragma once
#include "picture/picture.h"

enum { WINDOW_LINES = 4 };

enum window_tone { WINDOW_PLAIN, WINDOW_GOOD, WINDOW_WARY, WINDOW_BAD };

struct window_event {
    bool closes; /* By its button, or by Escape. */
    int key;     /* Or 0. */
    bool down;
};

/* NULL on failure. */
struct window *window_open(const char *title, int width, int height, struct pnl_error *error);
void window_close(struct window *window);

/* 0 for a name that no key has. */
int window_key_named(const struct window *window, const char *name);
bool window_next_event(struct window *window, struct window_event *event);

/* Both are copied, and shown by window_draw(). */
void window_set_picture(struct window *window, const struct pnl_picture *picture);
void window_set_line(struct window *window, unsigned line, enum window_tone tone, const char *text);
void window_draw(struct window *window);
