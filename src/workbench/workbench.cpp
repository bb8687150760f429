#include "workbench/workbench.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <thread>

#include "io/system/output.hpp"
#include "workbench/http_server.hpp"
#include "workbench/routes.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): not every system's headers declare it.

namespace skyloom::workbench {
namespace {

#ifdef __APPLE__
constexpr const char* kOpener = "open";
#else
constexpr const char* kOpener = "xdg-open";
#endif

/// Other users can read a program's arguments, so the browser is given a private file that leads to the address.
/// Where there is no browser, the printed address serves.
void open_browser(const std::string& address, const std::filesystem::path& scratch) {
  std::string file = (scratch / "skyloom.html").string();
  core::io::write_file(file, R"(<!doctype html><meta http-equiv="refresh" content="0;url=)" + address + "\">\n");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
  }
  // In a group of its own, so that Ctrl-C stops the workbench and not the browser.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  std::string program = kOpener;
  const std::array<char*, 3> arguments{program.data(), file.data(), nullptr};
  pid_t child = 0;
  if (posix_spawnp(&child, kOpener, &actions, &attributes, arguments.data(), environ) == 0) {
    std::thread([child] { ::waitpid(child, nullptr, 0); }).detach();
  }
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
}

}  // namespace

void serve(const ServeOptions& options, const std::atomic<bool>& stop) {
  Routes routes(options.airline, stop);
  HttpServer server(
      options.port, [&routes](const Request& request) { return routes.get(request); },
      [&routes](const Request& request) { return routes.post(request); });
  options.on_listening(server.address());
  if (options.opens_browser) open_browser(server.address(), routes.scratch_folder());
  server.serve_until(stop);
}

}  // namespace skyloom::workbench
