#pragma once

#include <string>
#include <vector>

namespace skyloom::core::io {

/// What became of one part of the input.
struct Input {
  std::string file;
  std::string kind;     ///< `file`, `sheet`, `column`, `rows` or `comments`.
  std::string name;     ///< A heading, or the numbers of rows; empty for a whole file or sheet.
  std::string read_as;  ///< The table or the column. Empty if it was not read.
  std::string note;
};

using Inputs = std::vector<Input>;

}  // namespace skyloom::core::io
