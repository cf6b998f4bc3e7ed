/* Keeping a fork of the host apart from the library's work.
 *
 * A child has only the thread that forked, and would wait for ever on any lock that another held:
 * ours, or a threaded OpenBLAS's. That library also ends its own threads at each fork, under the
 * feet of any call that is using them. So a fork waits until no thread is between these two. */
#ifndef BONNET_FORKS_H
#define BONNET_FORKS_H

/* They do not nest. */
void forks_hold(void);
void forks_release(void);

#endif
