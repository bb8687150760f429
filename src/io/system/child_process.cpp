#include "io/system/child_process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sstream>
#include <system_error>
#include <thread>

namespace skyloom::core::io {
namespace {

bool is_runnable(const std::filesystem::path& file) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(file, ignored) && access(file.c_str(), X_OK) == 0;
}

/// Starts the program as the leader of a new process group. Returns zero, or the system's error number.
int spawn_in_own_group(std::vector<std::string> words, const std::filesystem::path& log, pid_t& child) {
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
  posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const int error = posix_spawnp(&child, arguments.front(), &files, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  return error;
}

/// Leaves the child unreaped, so that no other process can take its id before its group is killed.
bool has_ended(pid_t child) {
  siginfo_t info{};
  if (waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT) != 0) return errno != EINTR;
  return info.si_pid != 0;
}

}  // namespace

std::optional<std::filesystem::path> find_program(const std::string& name) {
  if (name.find('/') != std::string::npos) return is_runnable(name) ? std::optional(name) : std::nullopt;
  const char* search_path = std::getenv("PATH");
  std::istringstream folders(search_path != nullptr ? search_path : "/bin:/usr/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    std::filesystem::path file = std::filesystem::path(folder) / name;
    if (is_runnable(file)) return file;
  }
  return std::nullopt;
}

std::optional<std::string> run_program(const std::vector<std::string>& words, const std::filesystem::path& log,
                                       const Deadline& deadline) {
  const Deadline stopwatch;
  pid_t child = 0;
  if (const int error = spawn_in_own_group(words, log, child)) {
    return "could not be started: " + std::generic_category().message(error);
  }
  bool ended = has_ended(child);
  for (int pause = 1; !ended && !deadline.passed(); pause = std::min(2 * pause, 20)) {
    std::this_thread::sleep_for(std::chrono::milliseconds(pause));
    ended = has_ended(child);
  }
  kill(-child, SIGKILL);
  if (!ended) kill(child, SIGKILL);  // It may have left its group.
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }

  if (!ended && deadline.interrupted()) return "was interrupted";
  if (!ended) return fmt::format("gave no reply in {:.1f} s, and was stopped", stopwatch.elapsed());
  if (WIFSIGNALED(status))
    return fmt::format("was ended by signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
  if (WEXITSTATUS(status) != 0) return fmt::format("ended with exit status {}", WEXITSTATUS(status));
  return std::nullopt;
}

}  // namespace skyloom::core::io
