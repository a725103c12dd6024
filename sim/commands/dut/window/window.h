/* window.h: an SDL2 window with a picture and a few lines of text. SDL2 is loaded only when a
 * window is opened. A build without its headers cannot open windows. */
#pragma once
#include "picture/picture.h"

enum { WINDOW_LINES = 4 };

enum window_style { WINDOW_PLAIN, WINDOW_GOOD, WINDOW_WARNING, WINDOW_BAD };

struct window_event {
    bool closes; /* The close button or Escape. */
    int key;     /* Or 0. */
    bool down;
};

/* NULL on failure. */
struct window *window_open(const char *title, int width, int height, struct pnl_error *error);
void window_close(struct window *window);

/* Makes room for a picture of this size. */
void window_resize(struct window *window, int width, int height);

/* Returns 0 for an unknown name. */
int window_key_named(const struct window *window, const char *name);
bool window_next_event(struct window *window, struct window_event *event);

/* Both copy their argument, which window_draw() then shows. */
void window_set_picture(struct window *window, const struct pnl_picture *picture);
void window_set_line(struct window *window, unsigned line, enum window_style style,
                     const char *text);
void window_draw(struct window *window);
