#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/case/case_files.hpp"
#include "scenario/edit.hpp"
#include "scenario/filters.hpp"

namespace skyloom::core::scenario {

/// A case's clean tables, for the edits whose values are cells. The reader then checks them like any other case.
class EditedTables {
 public:
  explicit EditedTables(const CaseData& data);

  void apply(const Edit& edit);
  /// Throws `InputError` with the reader's faults.
  CaseData read(Diagnostics& warnings) const;

 private:
  using Row = std::map<std::string, std::string, std::less<>>;
  using Rows = std::vector<Row>;

  Rows& rows_of(std::string_view table);
  void split_into_days(std::string_view table);
  std::vector<std::size_t> matches(const Edit& edit, std::string_view table);
  void free_seats(const std::string& fleet);

  io::CaseFiles files_;
  std::map<std::string, Rows, std::less<>> parsed_;  ///< These stand in for their files.
  bool weekly_;
  std::shared_ptr<const Traffic> traffic_;  ///< No edit changes it, and it may be long, so it is not written out.
};

}  // namespace skyloom::core::scenario
