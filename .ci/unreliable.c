// For LD_PRELOAD: the call that FAIL_CALL names fails on each path that matches FAIL_PATH.
#define _GNU_SOURCE
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

static int fails(const char *call, int file, int error) {
  char link[64], path[4096] = "";
  snprintf(link, sizeof link, "/proc/self/fd/%d", file);
  if (readlink(link, path, sizeof path - 1) < 0) path[0] = 0;
  if (strcmp(call, getenv("FAIL_CALL")) || fnmatch(getenv("FAIL_PATH"), path, 0)) return 0;
  errno = error;
  return 1;
}

int fsync(int file) { return fails("fsync", file, EDQUOT) ? -1 : syscall(SYS_fsync, file); }
int syncfs(int file) { return fails("syncfs", file, EDQUOT) ? -1 : syscall(SYS_syncfs, file); }
int close(int file) { return fails("close", file, EDQUOT) ? -1 : syscall(SYS_close, file); }
int flock(int file, int how) { return fails("flock", file, ENOLCK) ? -1 : syscall(SYS_flock, file, how); }

int linkat(int from, const char *old, int to, const char *new, int flags) {
  return fails("linkat", from, EPERM) ? -1 : syscall(SYS_linkat, from, old, to, new, flags);
}
