#pragma once

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace skyloom {

/// One fault in the input, in the user's terms.
struct Diagnostic {
  bool is_error = true;  ///< Otherwise a warning.
  std::string file;      ///< May be empty, as may `column`.
  int row = 0;           ///< As a spreadsheet numbers it; zero for the whole file.
  std::string column;
  std::string cause;    ///< The same words for every fault of one kind, so that they group.
  std::string message;  ///< This fault, with its values and any suggestion.
};

/// The faults as text: grouped by cause, errors first, with a few examples of each.
std::string describe(const std::vector<Diagnostic>& diagnostics);

/// Bad input or options, or an output that cannot be written. Any other exception is a fault in Skyloom.
class InputError : public std::runtime_error {
 public:
  InputError(const std::string& message, std::vector<Diagnostic> diagnostics)
      : std::runtime_error(message), diagnostics_(std::move(diagnostics)) {}

  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace skyloom
