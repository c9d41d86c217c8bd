// Runs a command, then writes its seconds and peak resident kilobytes to descriptor 3.
// Usage: measure LIMIT_SECONDS COMMAND [ARGUMENT...]
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { REPORT = 3 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char** arguments) {
  if (count < 3) return 2;
  fcntl(REPORT, F_SETFD, FD_CLOEXEC);
  double start = now();
  pid_t child = fork();
  if (child == 0) {
    alarm(atoi(arguments[1]));
    execvp(arguments[2], arguments + 2);
    perror(arguments[2]);
    _exit(127);
  }
  int status = 0;
  struct rusage usage;
  if (child < 0 || wait4(child, &status, 0, &usage) < 0) return 2;
  dprintf(REPORT, "%f %ld", now() - start, usage.ru_maxrss);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
