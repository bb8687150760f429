#include "cli/console.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "api/text_table.hpp"

namespace skyloom::cli {
namespace {

constexpr double kRedrawSeconds = 0.1;
constexpr double kLogSeconds = 5;
constexpr const char* kEraseLine = "\r\x1b[K";

bool put(std::FILE* stream, const std::string& text) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

std::string ended(const std::string& text) { return text.empty() || text.ends_with('\n') ? text : text + '\n'; }

bool can_redraw() {
  const char* kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string(kind) != "dumb");
}

/// A line that wrapped could not be redrawn.
std::size_t terminal_room() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col - 1U : 79U;
}

std::string progress_text(double seconds, const Progress& progress) {
  std::string text = fmt::format("{:6.1f} s  {:<12}", seconds, progress.stage);
  if (progress.objective) text += "  best " + grouped(*progress.objective);
  if (progress.bound) text += "  bound " + grouped(*progress.bound);
  if (progress.objective && progress.bound && *progress.objective != 0) {
    text += "  gap " + percent(std::max(0.0, *progress.bound - *progress.objective) / std::abs(*progress.objective), 2);
  }
  return text.erase(text.find_last_not_of(' ') + 1);
}

}  // namespace

void print_output(const std::string& text) {
  if (put(stdout, ended(text)) || errno == EPIPE) return;
  const int cause = errno;
  if (struct stat output{}; cause == EIO && fstat(STDOUT_FILENO, &output) == 0 && S_ISCHR(output.st_mode)) {
    return;  // The terminal has hung up.
  }
  throw InputError("error: standard output cannot be written: " + std::generic_category().message(cause), {});
}

void print_message(const std::string& text) { put(stderr, ended(text)); }

void print_diagnostics(const std::vector<Diagnostic>& diagnostics) { print_message(describe(diagnostics)); }

Case read_aloud(const std::string& path) {
  Case airline = Case::read(path);
  print_diagnostics(airline.warnings());
  return airline;
}

ProgressLine::ProgressLine() : terminal_(can_redraw()) {}

void ProgressLine::show(const Progress& progress) {
  const double now = clock_.elapsed();
  if (progress.stage == stage_ && now - shown_at_ < (terminal_ ? kRedrawSeconds : kLogSeconds)) return;
  stage_ = progress.stage;
  shown_at_ = now;
  const std::string text = progress_text(now, progress);
  put(stderr, terminal_ ? kEraseLine + text.substr(0, terminal_room()) : text + '\n');
  drawn_ = terminal_;
}

void ProgressLine::erase() {
  if (drawn_) static_cast<void>(std::fputs(kEraseLine, stderr));
  drawn_ = false;
}

}  // namespace skyloom::cli
