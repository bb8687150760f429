#include "io/case/workbook_export.hpp"

#include <fmt/core.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdlib>
#include <memory>
#include <system_error>

#include "io/case/case_files.hpp"
#include "io/case/case_settings.hpp"
#include "io/case/case_tables.hpp"
#include "io/system/input.hpp"
#include "io/tables/csv_reader.hpp"
#include "io/tables/csv_writer.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// libxlsxwriter 1.1 writes only to a named file.
class ScratchFile {
 public:
  ScratchFile() {
    std::error_code error;
    folder_ = std::filesystem::temp_directory_path(error).string();
    path_ = folder_ + "/skyloom-XXXXXX";
    const int descriptor = error ? -1 : ::mkstemp(path_.data());
    if (descriptor < 0) {
      throw InputError("cannot make the workbook in the temporary folder: " +
                       (error ? error.message() : std::generic_category().message(errno)));
    }
    ::close(descriptor);
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { ::unlink(path_.c_str()); }

  const std::string& path() const { return path_; }
  char* folder() { return folder_.data(); }

 private:
  std::string folder_;
  std::string path_;
};

/// libxlsxwriter prints numbers in the host program's locale, so this gives the thread a decimal point while it lives.
class PlainLocale {
 public:
  PlainLocale() : plain_(::newlocale(LC_ALL_MASK, "C", nullptr)), before_(::uselocale(plain_)) {}
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;
  ~PlainLocale() {
    ::uselocale(before_);
    if (plain_ != nullptr) ::freelocale(plain_);
  }

 private:
  locale_t plain_;
  locale_t before_;
};

/// Spreadsheets read `_x0041_` as an escape, so its underscore needs one.
std::string escaped_string(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool escape = text.substr(at).starts_with("_x") && at + 6 < text.size() && text[at + 6] == '_';
    result += escape ? "_x005F_" : text.substr(at, 1);
  }
  return result;
}

std::string plan_csv(const Case& airline, const Plan& plan) {
  CsvWriter csv({"flight", "fleet", "origin", "destination", "departure", "arrival"});
  for (const FlightId id : plan.ids()) {
    const Flight& flight = airline.flights()[id];
    csv.text(flight.name).text(plan[id] ? airline.fleets()[plan[id]].name : "");
    csv.text(airline.airports()[flight.origin].name).text(airline.airports()[flight.destination].name);
    csv.verbatim(clock_text(airline.local_departure(id))).verbatim(clock_text(airline.local_arrival(id))).end_row();
  }
  return csv.str();
}

class WorkbookWriter {
 public:
  WorkbookWriter() : book_(nullptr, lxw_workbook_free) {
    lxw_workbook_options options{};
    options.tmpdir = file_.folder();
    book_.reset(workbook_new_opt(file_.path().c_str(), &options));
    if (!book_) throw std::bad_alloc();
    heading_ = workbook_add_format(book_.get());
    format_set_bold(heading_);
    // Text cells stay text when a planner edits them, whatever they look like.
    text_ = workbook_add_format(book_.get());
    format_set_num_format(text_, "@");
  }

  void add(const std::string& name, const std::string& csv, const Columns& columns) {
    const Sheet cells = parse_csv(name, csv, columns);
    lxw_worksheet* sheet = workbook_add_worksheet(book_.get(), name.c_str());
    worksheet_freeze_panes(sheet, 1, 0);
    for (std::size_t column = 0; column < cells.width(0); ++column) {
      const auto spec = std::ranges::find(columns, cells.cell(0, column), &ColumnSpec::name);
      const bool numbers = spec != columns.end() && is_numeric(spec->holds);
      std::size_t widest = 0;
      for (std::size_t row = 0; row < cells.rows(); ++row) {
        const bool text_setting = name == "case" && is_text_setting(cells.cell(row, 0));
        put(sheet, name, row, column, cells.cell(row, column), numbers && !text_setting);
        widest = std::max(widest, cells.cell(row, column).size());
      }
      const auto at = static_cast<lxw_col_t>(column);
      const auto width = static_cast<double>(std::clamp<std::size_t>(widest + 2, 9, 40));
      worksheet_set_column(sheet, at, at, width, numbers ? nullptr : text_);
    }
  }

  std::string finish() {
    if (const lxw_error error = workbook_close(book_.release()); error != LXW_NO_ERROR) {
      throw InputError(fmt::format("cannot make the workbook in {}: {}", file_.folder(), lxw_strerror(error)));
    }
    return read_file(file_.path());
  }

 private:
  void put(lxw_worksheet* sheet, const std::string& name, std::size_t row, std::size_t column, std::string_view cell,
           bool numeric) {
    if (cell.empty()) return;
    const auto r = static_cast<lxw_row_t>(row);
    const auto c = static_cast<lxw_col_t>(column);
    const auto number = numeric ? parse_number(cell) : std::nullopt;
    const lxw_error error =
        number ? worksheet_write_number(sheet, r, c, number->value, nullptr)
               : worksheet_write_string(sheet, r, c, escaped_string(cell).c_str(), row == 0 ? heading_ : text_);
    if (error == LXW_NO_ERROR) return;
    throw InputError(
        fmt::format("row {} of {} does not fit a workbook, which holds 1,048,576 rows of 32,767 "
                    "characters a cell",
                    row + 1, name));
  }

  PlainLocale locale_;
  ScratchFile file_;
  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book_;
  lxw_format* heading_ = nullptr;
  lxw_format* text_ = nullptr;
};

}  // namespace

std::string export_workbook(const Case& airline, const std::optional<Plan>& plan) {
  CaseFiles files = case_files(airline.data());
  files["case.csv"] = settings_table(written_settings(airline.data()));
  WorkbookWriter writer;
  if (plan) writer.add("plan", plan_csv(airline, *plan), plan_columns());
  for (const TableFormat& format : case_tables()) {
    const std::string name(format.name);
    if (const std::string& csv = files[name + ".csv"]; !csv.empty()) writer.add(name, csv, format.columns);
  }
  return writer.finish();
}

}  // namespace skyloom::core::io
