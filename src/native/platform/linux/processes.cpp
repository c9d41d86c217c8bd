#include "platform/processes.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

namespace splisp::platform {
namespace {

std::vector<char*> pointersTo(const std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  for (const std::string& string : strings) {
    pointers.push_back(const_cast<char*>(string.c_str()));
  }
  pointers.push_back(nullptr);
  return pointers;
}

void closeAll(const std::array<int, 3>& descriptors) {
  for (const int descriptor : descriptors) {
    if (descriptor >= 0) {
      close(descriptor);
    }
  }
}

/// Gives 0 or an `errno`.
int spawn(const Launch& launch, const std::array<int, 3>& pipes, pid_t* id) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; stream++) {
    // Copying a descriptor onto itself clears the close-on-exec flag that Node has set.
    posix_spawn_file_actions_adddup2(&actions, pipes[stream] < 0 ? stream : pipes[stream], stream);
  }
  if (!launch.folder.empty()) {
    posix_spawn_file_actions_addchdir_np(&actions, launch.folder.c_str());
  }

  // Node ignores these two, and a program would inherit that.
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGPIPE);
  sigaddset(&signals, SIGXFSZ);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  const int failure =
      posix_spawnp(id, launch.words.at(0).c_str(), &actions, &attributes,
                   pointersTo(launch.words).data(), pointersTo(launch.environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return failure;
}

}  // namespace

Process startProcess(const Launch& launch) {
  std::array<int, 3> ours{-1, -1, -1};
  std::array<int, 3> theirs{-1, -1, -1};
  int failure = 0;
  for (int stream = 0; stream < 3; stream++) {
    int ends[2];
    if (!launch.isPiped[stream]) {
      continue;
    }
    if (pipe2(ends, O_CLOEXEC) < 0) {
      failure = errno;
      break;
    }
    ours[stream] = ends[stream == STDIN_FILENO ? 1 : 0];
    theirs[stream] = ends[stream == STDIN_FILENO ? 0 : 1];
    fcntl(ours[stream], F_SETFL, O_NONBLOCK);
  }
  pid_t id = 0;
  if (failure == 0) {
    failure = spawn(launch, theirs, &id);
  }
  closeAll(theirs);
  if (failure != 0) {
    closeAll(ours);
  }
  return {failure == 0 ? id : -failure, ours};
}

int takeExitStatus(int id) {
  int status = 0;
  const pid_t ended = waitpid(id, &status, WNOHANG);
  if (ended == 0) {
    return STILL_RUNNING;
  }
  // If something else has collected the status, nobody can know that it was a success.
  if (ended < 0) {
    return 255;
  }
  return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

void waitForPipes(const std::vector<int>& reading, const std::vector<int>& writing,
                  int milliseconds) {
  std::vector<pollfd> wanted;
  for (const int descriptor : reading) {
    wanted.push_back({descriptor, POLLIN, 0});
  }
  for (const int descriptor : writing) {
    wanted.push_back({descriptor, POLLOUT, 0});
  }
  poll(wanted.data(), wanted.size(), milliseconds);
}

}  // namespace splisp::platform
