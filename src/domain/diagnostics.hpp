#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace skyloom::core {

enum class Severity { warning, error };

/// One fault in the input, in the user's terms.
struct Diagnostic {
  Severity severity = Severity::error;
  std::string file;  ///< May be empty, as may `column`.
  int row = 0;       ///< As a spreadsheet numbers it; zero for the whole file.
  std::string column;
  std::string cause;    ///< The same words for every fault of one kind, so that they group.
  std::string message;  ///< This fault, with its values and any suggestion.
};

using Diagnostics = std::vector<Diagnostic>;

bool has_errors(const Diagnostics& diagnostics);

/// The faults as text: grouped by cause, errors first, with a few examples of each.
std::string describe(const Diagnostics& diagnostics);

/// Bad input or usage, or an output that cannot be written: the user can mend it.
class InputError : public std::runtime_error {
 public:
  explicit InputError(Diagnostics diagnostics);
  explicit InputError(const std::string& message);
  const Diagnostics& diagnostics() const { return diagnostics_; }

 private:
  Diagnostics diagnostics_;
};

}  // namespace skyloom::core
