// Running other programs. Node cannot both stream to one and wait for it without its event loop.
#pragma once

#include <array>
#include <string>
#include <vector>

namespace splisp::platform {

struct Launch {
  /// The first is the program, which is looked for on the PATH unless it has a slash.
  std::vector<std::string> words;
  std::vector<std::string> environment;
  std::string folder;
  /// For standard input, output and error: whether it is a pipe, rather than this process's own.
  std::array<bool, 3> isPiped;
};

struct Process {
  /// An `errno` negated, if it did not start.
  int id;
  /// This process's ends of the pipes, which never block; -1 where there is none.
  std::array<int, 3> pipes;
};

Process startProcess(const Launch& launch);

inline constexpr int STILL_RUNNING = -1;

/// Does not wait. Death by a signal is 128 more than its number, as in a shell.
int takeExitStatus(int id);

/// Until one of the pipes can be used, the time is up, or a signal comes.
void waitForPipes(const std::vector<int>& reading, const std::vector<int>& writing,
                  int milliseconds);

}  // namespace splisp::platform
