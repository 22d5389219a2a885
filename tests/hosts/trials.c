/* trials NAME [NUMBER]: one thing that a host does with threads or processes. Status 0 is a pass. */
#include <GL/osmesa.h>
#include <dirent.h>
#include <malloc.h>
#include <pthread.h>
#include <string.h>
#include <sys/wait.h>

#include "frames.h"

enum { THREADS = 8, FRAMES = 3, PATIENCE_SECONDS = 300 };

static Window first;
static uint64_t expected[THREADS];
static int number, turns, stopping;

static void run_threads(void *(*function)(void *))
{
    pthread_t threads[THREADS];
    leave();
    for (intptr_t i = 0; i < THREADS; i++)
        CHECK(pthread_create(&threads[i], NULL, function, (void *)i) == 0);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
}

static void draw_frames(intptr_t thread, void *share, void (*between)(intptr_t thread))
{
    Window window = open_window(LARGE, share);
    for (int i = 0; i < FRAMES; i++) {
        start_frame((thread + i) % THREADS);
        between(thread);
        CHECK(end_frame(&window) == expected[(thread + i) % THREADS]);
    }
    close_window(window);
}

static void make_and_delete_objects(intptr_t thread)
{
    GLuint names[20], lists = glGenLists(20);
    glGenTextures(20, names);
    glBindTexture(GL_TEXTURE_2D, names[thread]);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 8, 8, 0);
    CHECK(glIsTexture(names[thread]) && !glIsTexture(names[thread + 1]) && glIsList(lists + 19));
    glDeleteTextures(20, names);
    glDeleteLists(lists, 20);
}

/* With the same contents, so that either version gives the same picture. */
static void replace_list(intptr_t thread) { define_list(LARGE / 8 + 1); }

static void *separate(void *thread) { return draw_frames((intptr_t)thread, NULL, make_and_delete_objects), NULL; }
static void *sharing(void *thread) { return draw_frames((intptr_t)thread, first.context, make_and_delete_objects), NULL; }
static void *replacing(void *thread) { return draw_frames((intptr_t)thread, first.context, replace_list), NULL; }

/* All want the one context. A thread's last turn ends with the thread, unreleased. */
static void *taking_turns(void *thread)
{
    for (int i = 0; i < FRAMES; i++) {
        leave();
        while (!try_to_enter(&first)) {
            CHECK(strstr(swglGetFailure(), "another thread") && !swglGetCurrentContext());
            usleep(1000);
        }
        CHECK(frame(&first, turns % THREADS) == expected[turns % THREADS]);
        turns++;
    }
    return NULL;
}

static OSMesaContext passed_around;
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;

/* No thread releases it. While the next one takes over, the last goes on to another context or ends. */
static void *taking_over(void *thread)
{
    Window own = open_window(SMALL, NULL);
    for (int i = 0; i < FRAMES; i++) {
        enter(&own);
        pthread_mutex_lock(&turn);
        CHECK(OSMesaMakeCurrent(passed_around, first.pixels, GL_UNSIGNED_BYTE, LARGE, LARGE));
        OSMesaPixelStore(OSMESA_Y_UP, 0);
        CHECK(frame(&first, turns % THREADS) == expected[turns % THREADS]);
        turns++;
        pthread_mutex_unlock(&turn);
    }
    close_window(own);
    return NULL;
}

static void take_over_in_turns(void)
{
    passed_around = OSMesaCreateContext(OSMESA_RGBA, (OSMesaContext)first.context);
    run_threads(taking_over);
    CHECK(turns == THREADS * FRAMES);
    OSMesaDestroyContext(passed_around);
}

static void *destroy_first(void *unused)
{
    destroy_handles(&first);
    return NULL;
}

static void destroyed_elsewhere(void)
{
    pthread_t thread;
    start_frame(1);
    pthread_create(&thread, NULL, destroy_first, NULL);
    frame(&first, 2);
    pthread_join(thread, NULL);
    CHECK(frame(&first, 3) == expected[3]);
    leave();
}

static void *draw_until_stopped(void *unused)
{
    while (!__atomic_load_n(&stopping, __ATOMIC_RELAXED))
        sharing(NULL);
    return NULL;
}

static pthread_t start_drawing_thread(void)
{
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, draw_until_stopped, NULL) == 0);
    return thread;
}

/* In mid-frame. Both processes finish that frame, and the child goes on to new contexts and children. */
static void fork_and_draw(int generations)
{
    int status;
    start_frame(generations);
    pid_t child = fork();
    alarm(PATIENCE_SECONDS);
    CHECK(end_frame(&first) == expected[generations]);
    if (child == 0) {
        for (int shares = 0; shares < 2; shares++) {
            Window window = open_window(LARGE, shares ? first.context : NULL);
            CHECK(frame(&window, 5) == expected[5]);
            close_window(window);
        }
        enter(&first);
        if (generations > 1)
            fork_and_draw(generations - 1);
        exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void fork_while_drawing(void)
{
    pthread_t threads[] = {start_drawing_thread(), start_drawing_thread()};
    for (int i = 0; i < number; i++)
        fork_and_draw(1);
    __atomic_store_n(&stopping, 1, __ATOMIC_RELAXED);
    pthread_join(threads[0], NULL), pthread_join(threads[1], NULL);
}

static void *exit_now(void *unused) { exit(0); }
static void draw_at_exit(void) { CHECK(frame(&first, 0) == expected[0]); }

/* `number` chooses what is going on when the process ends. */
static void end_process(void)
{
    pthread_t thread;
    if (number % 5 == 1)
        start_frame(1), glBegin(GL_TRIANGLES), glVertex2f(0, 0);
    if (number % 5 == 2)
        start_drawing_thread(), usleep(10 * number);
    if (number % 5 == 3)
        atexit(draw_at_exit);
    if (number % 5 == 4)
        for (pthread_create(&thread, NULL, exit_now, NULL);;)
            frame(&first, 1);
}

static void print_usage(void)
{
    long pages = 0, tasks = -2;
    struct mallinfo2 heap = mallinfo2();
    FILE *file = fopen("/proc/self/statm", "r");
    DIR *folder = opendir("/proc/self/task");
    CHECK(fscanf(file, "%*d %ld", &pages) == 1);
    while (readdir(folder))
        tasks++;
    fclose(file), closedir(folder);
    printf("%zu %ld %ld\n", heap.uordblks + heap.hblkhd, pages * getpagesize(), tasks);
}

/* Prints heap bytes, resident bytes and threads after a tenth of the cycles, and after all. */
static void cycles(void)
{
    for (int i = 1; i <= number; i++) {
        Window window = open_window(i % 100 ? SMALL : LARGE, NULL);
        frame(&window, i);
        if (i % 3 == 0)
            start_frame(i);
        close_window(window);
        if (i == number / 10 || i == number)
            print_usage();
    }
}

static int is(const char *name, const char *wanted) { return strcmp(name, wanted) == 0; }

int main(int count, char **arguments)
{
    const char *name = arguments[1];
    number = count > 2 ? atoi(arguments[2]) : 0;
    alarm(PATIENCE_SECONDS);
    first = open_window(LARGE, NULL);
    for (int i = 0; i < (is(name, "exit") ? FRAMES : THREADS); i++)
        expected[i] = frame(&first, i);
    CHECK(expected[0] != expected[1]);

    if (is(name, "separate") || is(name, "sharing") || is(name, "replacing"))
        run_threads(is(name, "separate") ? separate : is(name, "sharing") ? sharing : replacing);
    else if (is(name, "taking_turns"))
        run_threads(taking_turns), CHECK(turns == THREADS * FRAMES);
    else if (is(name, "taking_over"))
        take_over_in_turns();
    else if (is(name, "destroyed_elsewhere"))
        return destroyed_elsewhere(), 0;
    else if (is(name, "fork"))
        fork_and_draw(3);
    else if (is(name, "fork_while_drawing"))
        fork_while_drawing();
    else if (is(name, "cycles"))
        cycles();
    else if (is(name, "exit"))
        return end_process(), 0;
    else
        CHECK(!"a known trial");

    enter(&first);
    CHECK(frame(&first, 0) == expected[0]);
    close_window(first);
    return 0;
}
