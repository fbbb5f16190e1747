/* Preloaded into Debian's Trigger Rally, so that a test can race with no screen.
 *
 * It stands in for OpenGL, and clicks through the menus to the first map. It leaves every joystick
 * call alone. In the race, each letter on standard input is a command, and gets one line of JSON:
 *
 *     t  hold the throttle key      o  let go of it      ?  only report
 */
#define _GNU_SOURCE
#include <SDL2/SDL.h>
#include <dlfcn.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

/* Byte offsets in the game's own objects. They fit only version 0.6.6.1 on x86-64. */
enum {
    APP_SCREEN = 536,
    APP_HANDBRAKE_NAME = 960, /* the std::string that names the handbrake's action */
    APP_HANDBRAKE_INPUT = 1428,
    APP_RACE = 2216,
    RACE_CARS = 32,
    RACE_SECONDS = 364,
    CAR_HANDBRAKE = 56,
    CAR_METRES_PER_SECOND = 224,
};
enum { SCREEN_MENU = 10, SCREEN_CARS = 11, SCREEN_RACE = 12 };
enum { FRAME_US = 50000 };

static float number_at(const char *object, int offset) { return *(const float *)(object + offset); }
static char *pointer_at(const char *object, int offset) { return *(char *const *)(object + offset); }

/* With no context, OpenGL's own functions do nothing. These must also give an answer. */

static void draw_nothing(void) {}

SDL_Window *SDL_CreateWindow(const char *title, int x, int y, int width, int height, Uint32 flags) {
    SDL_Window *(*create)(const char *, int, int, int, int, Uint32) = dlsym(RTLD_NEXT, __func__);
    return create(title, x, y, width, height, flags & ~SDL_WINDOW_OPENGL);
}

SDL_GLContext SDL_GL_CreateContext(SDL_Window *window) { return window; }

int glewInit(void) {
    const char *extensions[] = {"__glewActiveTextureARB", "__glewDrawRangeElements"};
    for (size_t i = 0; i < SDL_arraysize(extensions); i++) {
        void (**function)(void) = dlsym(RTLD_DEFAULT, extensions[i]);
        *function = draw_nothing;
    }
    return 0;
}

const char *glGetString(int which) { return "no screen"; }
void glGetIntegerv(int which, int *largest_texture) { *largest_texture = 4; }
int gluScaleImage(void) { return 0; }

void glGetFloatv(int which, float *matrix) {
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++) matrix[4 * row + column] = row == column;
}

/* The game's main object is a local of main(), so search the stack for a string that it holds.
 * A short std::string starts with a pointer to its own text, 16 bytes further on. */
static char *find_app(char *from) {
    extern char *__libc_stack_end;
    for (char *place = from; place < __libc_stack_end; place += sizeof(void *)) {
        char *text = place + 16;
        if (pointer_at(place, 0) == text && strcmp(text, "handbrake") == 0)
            return place - APP_HANDBRAKE_NAME;
    }
    fputs("this is not the Trigger Rally that the offsets fit\n", stderr);
    _exit(1);
}

static SDL_Event key(SDL_Keycode code) {
    return (SDL_Event){.key = {.type = SDL_KEYDOWN, .keysym.sym = code}};
}

static SDL_Event point(int x, int y) {
    return (SDL_Event){.motion = {.type = SDL_MOUSEMOTION, .x = x, .y = y}};
}

static SDL_Event click(int x, int y) {
    return (SDL_Event){
        .button = {.type = SDL_MOUSEBUTTONDOWN, .button = SDL_BUTTON_LEFT, .x = x, .y = y}};
}

static void post(SDL_Event event) { SDL_PushEvent(&event); }

/* "Single race", the first map, and "race". The menu needs a frame between two events. */
static void go_through_the_menu(void) {
    static size_t frame;
    SDL_Event steps[] = {
        point(400, 350), click(400, 350), point(110, 170), click(110, 170), key(SDLK_RETURN)};
    size_t step = frame / 2;
    if (frame++ % 2 && step < SDL_arraysize(steps)) post(steps[step]);
}

static void obey_the_test(const char *app) {
    const char *race = pointer_at(app, APP_RACE);
    const char *car = pointer_at(pointer_at(race, RACE_CARS), 0);
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    char command;

    if (number_at(race, RACE_SECONDS) <= 0) return; /* still counting down */
    if (poll(&input, 1, 0) <= 0) return;
    if (read(STDIN_FILENO, &command, 1) != 1) _exit(0);

    Uint8 *keys_held = (Uint8 *)SDL_GetKeyboardState(NULL);
    if (command == 't' || command == 'o') keys_held[SDL_SCANCODE_UP] = command == 't';
    dprintf(STDOUT_FILENO, "{\"seconds\": %f, \"input\": %f, \"handbrake\": %f, \"kmh\": %f}\n",
            number_at(race, RACE_SECONDS), number_at(app, APP_HANDBRAKE_INPUT),
            number_at(car, CAR_HANDBRAKE), 3.6 * number_at(car, CAR_METRES_PER_SECOND));
}

/* The game calls this once a frame. */
void SDL_GL_SwapWindow(SDL_Window *window) {
    static const char *app;
    if (!app) app = find_app(__builtin_frame_address(0));
    usleep(FRAME_US);
    switch (*(const int *)(app + APP_SCREEN)) {
    case SCREEN_MENU: go_through_the_menu(); break;
    case SCREEN_CARS: post(key(SDLK_RETURN)); break;
    case SCREEN_RACE: obey_the_test(app); break;
    }
}
