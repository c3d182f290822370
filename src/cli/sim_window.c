#include "sim_window.h"

#if CLI_WITH_WINDOW

#include "wait.h"

#define SDL_MAIN_HANDLED
#include <SDL.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* SDL gives no descriptor to wait on. */
    SERVE_US = 20000,
    /* The line waits while we paint, so painting rests this many times as long as it took. */
    PAINT_REST = 10,
    /* A touchpad's tap is shorter than any finger's, and would fall between a host's polls. */
    HOLD_US = 80000,
    COMFORTABLE_WIDTH = 1024,
    COMFORTABLE_HEIGHT = 768,
    PIXEL_BYTES = 4,
    BORDER_GREY = 0x40,
    FIRST_LETTER_CODE = 10,
};

struct sim_window {
    dispwire_sim *sim;
    SDL_Window *frame;
    SDL_Surface *shown; /* the screen as last painted, a pixel a pixel */
    bool exposed;       /* all of the window needs painting */
    SDL_Point origin;   /* of the screen in the window */
    int scale;
    uint64_t serve_at_us, paint_at_us, hold_until_us;

    SDL_Event event; /* a press or release that waits for the hold to end, if `has_event` */
    bool has_event;
    SDL_Point finger;
    bool finger_down, finger_moved;
    bool complained;
};

static int largest_scale(const SDL_Surface *screen, int width, int height)
{
    int scale = SDL_min(width / screen->w, height / screen->h);

    return SDL_max(scale, 1);
}

static int first_scale(const SDL_Surface *screen)
{
    SDL_Rect desktop;

    if (SDL_GetDisplayUsableBounds(0, &desktop) != 0)
        return 1;
    return largest_scale(screen, SDL_min(desktop.w, COMFORTABLE_WIDTH),
                         SDL_min(desktop.h, COMFORTABLE_HEIGHT));
}

/* Returns the band of rows that differed. */
static SDL_Rect copy_screen(sim_window *window)
{
    const dispwire_image *screen = dispwire_sim_get_screen(window->sim);
    size_t row_bytes = (size_t)screen->width * PIXEL_BYTES;
    SDL_Rect band = {.w = screen->width};

    for (int y = 0; y < screen->height; y++) {
        const uint8_t *from = (const uint8_t *)screen->pixels + (size_t)y * screen->stride;
        uint8_t *to = (uint8_t *)window->shown->pixels + (ptrdiff_t)y * window->shown->pitch;

        if (!window->exposed && memcmp(to, from, row_bytes) == 0)
            continue;
        memcpy(to, from, row_bytes);
        if (band.h == 0)
            band.y = y;
        band.h = y - band.y + 1;
    }
    return band;
}

/* A panel may turn its picture. */
static bool follow_size(sim_window *window)
{
    const dispwire_image *screen = dispwire_sim_get_screen(window->sim);

    if (screen->width == window->shown->w)
        return true;
    SDL_Surface *turned = SDL_CreateRGBSurfaceWithFormat(0, screen->width, screen->height,
                                                         PIXEL_BYTES * 8, SDL_PIXELFORMAT_RGB888);

    if (!turned)
        return false;
    SDL_FreeSurface(window->shown);
    window->shown = turned;
    window->exposed = true;
    SDL_SetWindowSize(window->frame, turned->w * window->scale, turned->h * window->scale);
    return true;
}

static bool paint(sim_window *window)
{
    if (!follow_size(window))
        return false;
    SDL_Surface *surface = SDL_GetWindowSurface(window->frame);
    SDL_Rect band = copy_screen(window);

    if (!surface || band.h == 0)
        return surface != NULL;
    int scale = window->scale = largest_scale(window->shown, surface->w, surface->h);
    window->origin.x = (surface->w - window->shown->w * scale) / 2;
    window->origin.y = (surface->h - window->shown->h * scale) / 2;
    SDL_Rect target = {window->origin.x, window->origin.y + band.y * scale, band.w * scale,
                       band.h * scale};

    if (window->exposed)
        SDL_FillRect(surface, NULL,
                     SDL_MapRGB(surface->format, BORDER_GREY, BORDER_GREY, BORDER_GREY));
    if (SDL_BlitScaled(window->shown, &band, surface, &target) != 0)
        return false;
    if (window->exposed)
        target = surface->clip_rect;
    window->exposed = SDL_UpdateWindowSurfaceRects(window->frame, &target, 1) != 0;
    return !window->exposed;
}

/* Once is enough to tell that the panel has no touch screen, or no keys. */
static void check_input(sim_window *window, dispwire_status status)
{
    if (status == DISPWIRE_OK || window->complained)
        return;
    window->complained = true;
    cli_say("input from the window is ignored: %s", dispwire_sim_error_message(window->sim));
}

static void report_finger(sim_window *window)
{
    window->finger_moved = false;
    check_input(window, dispwire_sim_touch(window->sim, 0, window->finger_down, window->finger.x,
                                           window->finger.y));
}

/* A finger that slides off the screen stays at its edge. False if it did. */
static bool place_finger(sim_window *window, int window_x, int window_y)
{
    SDL_Rect area = {window->origin.x, window->origin.y, window->shown->w * window->scale,
                     window->shown->h * window->scale};
    SDL_Point pixel = {SDL_min(SDL_max(window_x - area.x, 0), area.w - 1) / window->scale,
                       SDL_min(SDL_max(window_y - area.y, 0), area.h - 1) / window->scale};

    if (pixel.x != window->finger.x || pixel.y != window->finger.y)
        window->finger_moved = true;
    window->finger = pixel;
    return SDL_PointInRect(&(SDL_Point){window_x, window_y}, &area);
}

static void take_button(sim_window *window, const SDL_MouseButtonEvent *button)
{
    bool down = button->state == SDL_PRESSED;

    if (down == window->finger_down || (!place_finger(window, button->x, button->y) && down))
        return;
    if (!down && window->finger_moved)
        report_finger(window);
    window->finger_down = down;
    report_finger(window);
}

/* Digits go by their place, since some layouts need Shift for them. In SDL, 0 comes after 9. */
static int key_code(SDL_Keysym key)
{
    if (key.scancode >= SDL_SCANCODE_1 && key.scancode <= SDL_SCANCODE_0)
        return ((int)key.scancode - SDL_SCANCODE_1 + 1) % FIRST_LETTER_CODE;
    if (key.scancode >= SDL_SCANCODE_KP_1 && key.scancode <= SDL_SCANCODE_KP_0)
        return ((int)key.scancode - SDL_SCANCODE_KP_1 + 1) % FIRST_LETTER_CODE;
    return key.sym >= SDLK_a && key.sym <= SDLK_z ? key.sym - SDLK_a + FIRST_LETTER_CODE : -1;
}

static bool is_panel_key(const SDL_Event *event)
{
    return (event->type == SDL_KEYDOWN || event->type == SDL_KEYUP) && !event->key.repeat &&
           key_code(event->key.keysym) >= 0;
}

static bool is_left_button(const SDL_Event *event)
{
    return (event->type == SDL_MOUSEBUTTONDOWN || event->type == SDL_MOUSEBUTTONUP) &&
           event->button.button == SDL_BUTTON_LEFT;
}

/* False once the window is closed. */
static bool take_events(sim_window *window, uint64_t now_us)
{
    const SDL_Event *event = &window->event;

    while (window->has_event || SDL_PollEvent(&window->event)) {
        bool is_key = is_panel_key(event);
        bool is_button = is_left_button(event);

        window->has_event = (is_key || is_button) && now_us < window->hold_until_us;
        if (window->has_event)
            break;
        if (event->type == SDL_QUIT)
            return false;
        if (event->type == SDL_WINDOWEVENT)
            window->exposed = true;
        else if (event->type == SDL_MOUSEMOTION)
            place_finger(window, event->motion.x, event->motion.y);
        else if (is_key)
            check_input(window, dispwire_sim_key(window->sim, 0, event->type == SDL_KEYDOWN,
                                                 key_code(event->key.keysym)));
        else if (is_button)
            take_button(window, &event->button);
        if (is_key || is_button)
            window->hold_until_us = now_us + HOLD_US;
    }
    /* Only the latest place: a mouse can report faster than the line can carry. */
    if (window->finger_down && window->finger_moved)
        report_finger(window);
    return true;
}

bool sim_window_serve(sim_window *window)
{
    uint64_t now_us = cli_now_us();

    if (!window || now_us < window->serve_at_us)
        return true;
    window->serve_at_us = now_us + SERVE_US;
    if (!take_events(window, now_us))
        return false;
    if (now_us >= window->paint_at_us) {
        uint64_t start_us = cli_now_us();

        paint(window); /* it can fail during a resize, whose event brings another try */
        window->paint_at_us = start_us + (cli_now_us() - start_us) * PAINT_REST;
    }
    return true;
}

int sim_window_timeout_ms(const sim_window *window)
{
    uint64_t now_us = cli_now_us();

    if (!window)
        return -1;
    return now_us < window->serve_at_us ? (int)((window->serve_at_us - now_us) / 1000) + 1 : 0;
}

/* SDL's defaults are a game's. */
static cli_result start_video(void)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetMainReady();

    /* Without a display, SDL falls back on drivers that show nothing. */
    const char *driver = SDL_Init(SDL_INIT_VIDEO) == 0 ? SDL_GetCurrentVideoDriver() : NULL;
    if (!driver || strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0)
        return cli_fail(CLI_FAILED,
                        "cannot open a window: %s; check DISPLAY or WAYLAND_DISPLAY, or use --png",
                        driver ? "there is no display" : SDL_GetError());
    /* X11 takes pixels as they are, so OpenGL need not be loaded. */
    if (strcmp(driver, "x11") == 0)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return CLI_OK;
}

cli_result sim_window_open(dispwire_sim *sim, const char *title, sim_window **window)
{
    const dispwire_image *screen = dispwire_sim_get_screen(sim);
    sim_window *made = *window = malloc(sizeof *made);

    if (!made)
        return cli_fail(CLI_FAILED, "out of memory");
    *made = (sim_window){.sim = sim, .exposed = true};
    CLI_TRY(start_video());
    made->shown = SDL_CreateRGBSurfaceWithFormat(0, screen->width, screen->height, PIXEL_BYTES * 8,
                                                 SDL_PIXELFORMAT_RGB888);
    if (made->shown) {
        int scale = first_scale(made->shown);

        made->frame =
            SDL_CreateWindow(title, SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED,
                             screen->width * scale, screen->height * scale, SDL_WINDOW_RESIZABLE);
    }
    if (!made->frame || !paint(made))
        return cli_fail(CLI_FAILED, "cannot open a window: %s", SDL_GetError());
    SDL_SetWindowMinimumSize(made->frame, screen->width, screen->height);
    SDL_StopTextInput(); /* or an input method would take the keys */
    return CLI_OK;
}

void sim_window_close(sim_window *window)
{
    if (!window)
        return;
    if (window->frame)
        SDL_DestroyWindow(window->frame);
    SDL_FreeSurface(window->shown);
    SDL_Quit();
    free(window);
}

#else

cli_result sim_window_open(dispwire_sim *sim, const char *title, sim_window **window)
{
    (void)sim;
    (void)title;
    *window = NULL;
    return cli_fail(CLI_FAILED, "this build has no window; install SDL2 (Debian: libsdl2-dev) and "
                                "build again with DISPWIRE_WITH_WINDOW");
}

void sim_window_close(sim_window *window)
{
    (void)window;
}

bool sim_window_serve(sim_window *window)
{
    (void)window;
    return true;
}

int sim_window_timeout_ms(const sim_window *window)
{
    (void)window;
    return -1;
}

#endif
