#include "library/host/forks.h"

#include <pthread.h>

/* A fork that waits has the entrance, so that busy threads cannot keep it waiting in turns. */
static pthread_mutex_t entrance = PTHREAD_MUTEX_INITIALIZER, counting = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t idle = PTHREAD_COND_INITIALIZER;
static int working;

static void before_fork(void) {
    pthread_mutex_lock(&entrance);
    pthread_mutex_lock(&counting);
    while (working > 0)
        pthread_cond_wait(&idle, &counting);
}

static void after_fork(void) {
    pthread_mutex_unlock(&counting);
    pthread_mutex_unlock(&entrance);
}

/* The latest handler runs first. OpenBLAS sets its own as it loads, so this one comes before it. */
static void set_handlers(void) {
    (void)pthread_atfork(before_fork, after_fork, after_fork);
}

void forks_hold(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, set_handlers);
    pthread_mutex_lock(&entrance);
    pthread_mutex_lock(&counting);
    working++;
    pthread_mutex_unlock(&counting);
    pthread_mutex_unlock(&entrance);
}

void forks_release(void) {
    pthread_mutex_lock(&counting);
    if (--working == 0)
        pthread_cond_signal(&idle);
    pthread_mutex_unlock(&counting);
}
