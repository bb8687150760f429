#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/sheet.hpp"
#include "io/tables/workbook_formats.hpp"
#include "io/tables/zip_archive.hpp"

namespace skyloom::core::io {

bool is_workbook(std::string_view bytes);

/// An `.xlsx` file in memory, whose bytes must outlive it. Faults throw `InputError`.
class Workbook {
 public:
  Workbook(const std::string& name, std::string_view bytes);

  const std::vector<std::string>& names() const { return names_; }
  bool is_hidden(std::size_t index) const { return hidden_[index]; }
  /// What messages call a sheet.
  std::string shown_name(std::size_t index) const { return name_ + ", sheet " + names_[index]; }
  /// The sheet that is called `table` or `table.csv`, in any case.
  std::optional<std::size_t> find(std::string_view table) const;
  /// Times, dates and padded numbers become the text that the user sees. A formula gives its saved value, and a
  /// merged cell holds for its range.
  Sheet sheet(std::size_t index);

 private:
  void read_strings(const std::string& part);
  void read_styles(const std::string& part);
  std::vector<std::string> commented_cells(const std::string& part);

  std::string name_;
  ZipArchive archive_;
  std::vector<std::string> names_;
  std::vector<bool> hidden_;
  std::vector<std::string> parts_;
  std::vector<std::string> strings_;
  std::vector<NumberFormat> styles_;
  bool from_1904_ = false;
};

}  // namespace skyloom::core::io
