/* Preloaded into one of Bonnet's programs, it stages the fault that $FAULT names. */
#include <errno.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <unistd.h>

static bool staged(const char *fault) {
    const char *chosen = getenv("FAULT");
    return chosen && strcmp(chosen, fault) == 0;
}

static int fail(int code) {
    errno = code;
    return -1;
}

static void die(int unused) {
    (void)unused;
    (void)raise(SIGKILL);
}

__attribute__((constructor)) static void start(void) {
    /* Without its capabilities, root too is bound by a folder's mode. */
    if (staged("unprivileged")) {
        struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
        struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {0};
        syscall(SYS_capset, &header, none);
    }
    /* The timer counts the program's own work, so a busy machine does not move it. */
    if (staged("kill-in-solve")) {
        (void)signal(SIGVTALRM, die);
        setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_usec = 40000}, NULL);
    }
}

/* Every fault lets a first part of the file through. */
ssize_t write(int file, const void *bytes, size_t size) {
    static int calls;
    if (file <= STDERR_FILENO)
        return syscall(SYS_write, file, bytes, size);
    calls++;
    if (calls == 2 && staged("kill-in-write"))
        die(0);
    if (calls == 2 && staged("stop-in-write"))
        (void)raise(SIGSTOP);
    if (calls >= 2 && staged("full-in-write"))
        return fail(ENOSPC);
    if (calls % 2 == 0 && staged("interrupted"))
        return fail(EINTR);
    return syscall(SYS_write, file, bytes, size < 1000 ? size : 1000);
}

/* A network file system may report a full disk only now. */
int fsync(int file) {
    return staged("full-in-sync") ? fail(ENOSPC) : (int)syscall(SYS_fsync, file);
}

int rename(const char *from, const char *to) {
    if (staged("kill-at-rename"))
        die(0);
    return staged("full-at-rename") ? fail(ENOSPC) : renameat(AT_FDCWD, from, AT_FDCWD, to);
}

/* HDF5 forgives ENOSYS by default, but not this code. */
int flock(int file, int operation) {
    return staged("no-locks") ? fail(ENOLCK) : (int)syscall(SYS_flock, file, operation);
}
