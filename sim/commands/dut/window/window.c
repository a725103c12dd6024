#include "window.h"

#include <stdlib.h>
#include <string.h>

#ifdef PANELSIM_SDL2
#define SDL_DISABLE_IMMINTRIN_H
#include <SDL.h>
#include <dlfcn.h>

#include "base/text.h"
#include "font.h"
#include "support/process.h"

// clang-format off
#define CALLS(X) \
    X(Init) X(Quit) X(SetHint) X(GetError) \
    X(GetCurrentVideoDriver) X(CreateWindow) X(DestroyWindow) X(GetWindowSurface) \
    X(UpdateWindowSurface) X(CreateRGBSurfaceWithFormat) X(FreeSurface) X(UpperBlitScaled) \
    X(FillRect) X(MapRGB) X(PollEvent) X(GetKeyFromName) \
    X(GetDisplayUsableBounds) X(SetWindowSize)
// clang-format on

enum { LINE_HEIGHT = FONT_HEIGHT + 5, MARGIN = 4, NARROWEST = 640, LONGEST_LINE = 240 };

struct window {
#define X(name) __typeof__(SDL_##name) *name; /* NOLINT(bugprone-macro-parentheses) */
    CALLS(X)
#undef X
    SDL_Window *frame;
    SDL_Surface *picture;
    struct {
        char text[LONGEST_LINE];
        enum window_style style;
    } lines[WINDOW_LINES];
    bool picture_changed;
};

static bool load(struct window *w, struct pnl_error *error)
{
    static const char *const names[] = {"libSDL2-2.0.so.0", "libSDL2-2.0.0.dylib"};
    void *library = NULL, *call = NULL;
    for (size_t i = 0; !library && i < PNL_COUNT(names); i++)
        library = dlopen(names[i], RTLD_NOW | RTLD_LOCAL);
#define X(name)                                                                                    \
    if (!library || !(call = dlsym(library, "SDL_" #name)))                                        \
        return PNL_FAIL(error, "a window needs SDL2, from the package libsdl2-2.0-0");             \
    memcpy(&w->name, &call, sizeof call);
    CALLS(X)
#undef X
    return true;
}

static int bar_height(int dot)
{
    return (WINDOW_LINES * LINE_HEIGHT + MARGIN) * dot;
}

static int dot_size(int width)
{
    return width >= 2 * NARROWEST ? 2 : 1;
}

/* The window's size for a picture, within the screen. */
static SDL_Rect size_for(const struct window *w, int width, int height)
{
    SDL_Rect screen = {0, 0, 1920, 1080};
    w->GetDisplayUsableBounds(0, &screen);
    const int zoom = width < NARROWEST ? NARROWEST / width : 1;
    const int wide = width * zoom < NARROWEST ? NARROWEST : width * zoom,
              high = height * zoom + bar_height(dot_size(wide));
    return (SDL_Rect){.w = wide < screen.w ? wide : screen.w,
                      .h = high < screen.h ? high : screen.h};
}

static bool create(struct window *w, const char *title, int width, int height,
                   struct pnl_error *error)
{
#ifndef __APPLE__
    if (!getenv("DISPLAY") && !getenv("WAYLAND_DISPLAY") && !getenv("SDL_VIDEODRIVER"))
        return PNL_FAIL(error, "there is no display for a window");
#endif
    w->SetHint("SDL_NO_SIGNAL_HANDLERS", "1");
    w->SetHint("SDL_FRAMEBUFFER_ACCELERATION", "0");
    const bool started = w->Init(SDL_INIT_VIDEO) == 0;
    const char *driver = started ? w->GetCurrentVideoDriver() : NULL;
    if (!driver ||
        (!getenv("SDL_VIDEODRIVER") && (!strcmp(driver, "offscreen") || !strcmp(driver, "dummy"))))
        return PNL_FAIL(error, "there is no display for a window");
    const SDL_Rect size = size_for(w, width, height);
    char caption[120] = "";
    pnl_append(caption, sizeof caption, "panelsim: %s", title);
    w->frame = w->CreateWindow(caption, SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, size.w,
                               size.h, SDL_WINDOW_RESIZABLE);
    return w->frame || PNL_FAIL(error, "cannot open a window: %s", w->GetError());
}

struct window *window_open(const char *title, int width, int height, struct pnl_error *error)
{
    struct window *window = must_allocate(1, sizeof *window);
    window->picture_changed = true;
    if (load(window, error) && create(window, title, width, height, error))
        return window;
    window_close(window);
    return NULL;
}

void window_close(struct window *window)
{
    if (window->picture)
        window->FreeSurface(window->picture);
    if (window->frame)
        window->DestroyWindow(window->frame);
    if (window->Quit)
        window->Quit();
    free(window);
}

void window_resize(struct window *window, int width, int height)
{
    const SDL_Rect size = size_for(window, width, height);
    window->SetWindowSize(window->frame, size.w, size.h);
}

int window_key_named(const struct window *window, const char *name)
{
    return window->GetKeyFromName(pnl_same_name(name, "enter") ? "return" : name);
}

bool window_next_event(struct window *window, struct window_event *event)
{
    SDL_Event e;
    if (!window->PollEvent(&e))
        return false;
    const bool is_key = (e.type == SDL_KEYDOWN || e.type == SDL_KEYUP) && !e.key.repeat;
    *event =
        (struct window_event){.key = is_key ? e.key.keysym.sym : 0, .down = e.type == SDL_KEYDOWN};
    event->closes = e.type == SDL_QUIT || event->key == SDLK_ESCAPE;
    window->picture_changed |= e.type == SDL_WINDOWEVENT;
    return true;
}

void window_set_picture(struct window *window, const struct pnl_picture *picture)
{
    struct window *w = window;
    if (w->picture && (w->picture->w != picture->width || w->picture->h != picture->height)) {
        w->FreeSurface(w->picture);
        w->picture = NULL;
    }
    if (!w->picture)
        w->picture = w->CreateRGBSurfaceWithFormat(0, picture->width, picture->height, 32,
                                                   SDL_PIXELFORMAT_RGB888);
    uint8_t levels[1024] = {0};
    for (unsigned value = 0; value < 1U << picture->bpc; value++)
        levels[value] = (uint8_t)pnl_change_depth(value, picture->bpc, 8);
    for (int y = 0; w->picture && y < picture->height; y++) {
        const uint32_t *from = pnl_picture_row(picture, y);
        uint32_t *to = (uint32_t *)w->picture->pixels + y * (w->picture->pitch / 4);
        for (int x = 0; x < picture->width; x++)
            to[x] = (uint32_t)(levels[from[x] >> 20 & 1023] << 16 |
                               levels[from[x] >> 10 & 1023] << 8 | levels[from[x] & 1023]);
    }
    w->picture_changed = true;
}

void window_set_line(struct window *window, unsigned line, enum window_style style,
                     const char *text)
{
    snprintf(window->lines[line].text, LONGEST_LINE, "%s", text);
    window->lines[line].style = style;
}

/* Scales the picture to fit. It is enlarged only by whole factors. */
static void draw_picture(struct window *w, SDL_Surface *surface, int room)
{
    w->FillRect(surface, NULL, w->MapRGB(surface->format, 16, 16, 16));
    if (!w->picture || room < 1)
        return;
    const double across = (double)surface->w / w->picture->w, down = (double)room / w->picture->h,
                 fit = across < down ? across : down, zoom = fit < 1 ? fit : (int)fit;
    SDL_Rect place = {.w = (int)(zoom * w->picture->w), .h = (int)(zoom * w->picture->h)};
    place.x = (surface->w - place.w) / 2;
    place.y = (room - place.h) / 2;
    w->UpperBlitScaled(w->picture, NULL, surface, &place);
}

static void draw_line(const struct window *w, SDL_Surface *surface, int line, int top, int dot)
{
    static const uint8_t styles[][3] = {
        {220, 220, 220}, {110, 220, 120}, {240, 200, 90}, {255, 120, 110}};
    const uint8_t *style = styles[w->lines[line].style];
    const uint32_t colour = w->MapRGB(surface->format, style[0], style[1], style[2]);
    for (int n = 0; w->lines[line].text[n]; n++)
        for (int i = 0; i < FONT_WIDTH * FONT_HEIGHT; i++) {
            const int x = i % FONT_WIDTH, y = i / FONT_WIDTH;
            const SDL_Rect spot = {(MARGIN + n * (FONT_WIDTH + 1) + x) * dot,
                                   top + (MARGIN + line * LINE_HEIGHT + y) * dot, dot, dot};
            if (spot.x < surface->w && font_has_pixel(w->lines[line].text[n], x, y))
                w->FillRect(surface, &spot, colour);
        }
}

void window_draw(struct window *window)
{
    SDL_Surface *surface = window->GetWindowSurface(window->frame);
    if (!surface)
        return;
    const int dot = dot_size(surface->w);
    const SDL_Rect bar = {0, surface->h - bar_height(dot), surface->w, bar_height(dot)};
    if (window->picture_changed)
        draw_picture(window, surface, bar.y);
    window->picture_changed = false;
    window->FillRect(surface, &bar, window->MapRGB(surface->format, 40, 40, 44));
    for (int line = 0; line < WINDOW_LINES; line++)
        draw_line(window, surface, line, bar.y, dot);
    window->UpdateWindowSurface(window->frame);
}

#else

struct window *window_open(const char *title, int width, int height, struct pnl_error *error)
{
    (void)title, (void)width, (void)height;
    pnl_error_set(error,
                  "this panelsim was built without SDL2; install the package libsdl2-dev, and "
                  "build it again");
    return NULL;
}

/* These are never called, because window_open() fails. */

void window_close(struct window *window)
{
    (void)window;
}

void window_resize(struct window *window, int width, int height)
{
    (void)window, (void)width, (void)height;
}

int window_key_named(const struct window *window, const char *name)
{
    (void)window, (void)name;
    return 0;
}

bool window_next_event(struct window *window, struct window_event *event)
{
    (void)window, (void)event;
    return false;
}

void window_set_picture(struct window *window, const struct pnl_picture *picture)
{
    (void)window, (void)picture;
}

void window_set_line(struct window *window, unsigned line, enum window_style style,
                     const char *text)
{
    (void)window, (void)line, (void)style, (void)text;
}

void window_draw(struct window *window)
{
    (void)window;
}

#endif
