#pragma once

#include <string>
#include <vector>

#include "domain/limits.hpp"
#include "skyloom/skyloom.hpp"

namespace skyloom::cli {

/// On standard output, ending the last line. Throws `InputError` if it cannot be written, unless the reader has left.
void print_output(const std::string& text);
/// On standard error, ending the last line.
void print_message(const std::string& text);
void print_diagnostics(const std::vector<Diagnostic>& diagnostics);

/// Reads the case and prints its warnings.
Case read_aloud(const std::string& path);

/// On a terminal, one line that is redrawn and in the end erased. In a log, a plain line now and then.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { erase(); }

  void show(const Progress& progress);
  void erase();

 private:
  core::Deadline clock_;
  bool terminal_;
  bool drawn_ = false;
  double shown_at_ = 0;
  std::string stage_;
};

}  // namespace skyloom::cli
