#include "io/tables/csv_reader.hpp"

#include <algorithm>
#include <limits>

#include "io/tables/csv_writer.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// Without the apostrophe that `CsvWriter` puts before a formula, or the `="007"` that keeps an id's zeros.
std::string_view unguarded(std::string_view cell) {
  if (cell.starts_with('\'') && looks_like_formula(cell)) return cell.substr(1);
  if (cell.starts_with("=\"") && cell.find('"', 2) == cell.size() - 1) return cell.substr(2, cell.size() - 3);
  return cell;
}

class CsvScanner {
 public:
  CsvScanner(const std::string& name, std::string_view text, char separator)
      : sheet_(name, separator), text_(text), separator_(separator) {}

  Sheet scan(int first_row, std::size_t most_rows) && {
    for (row_ = first_row; at_ < text_.size() && sheet_.rows() < most_rows; ++row_) {
      do {
        sheet_.add_cell(unguarded(cell()));
      } while (take(separator_));
      sheet_.end_row(row_);
      take_line_end();
    }
    return std::move(sheet_);
  }

 private:
  bool take(char c) {
    if (at_ == text_.size() || text_[at_] != c) return false;
    ++at_;
    return true;
  }

  void take_line_end() {
    // CR CR LF is what a CRLF becomes when it is written in text mode on Windows.
    if (text_.substr(at_).starts_with("\r\r\n")) ++at_;
    take('\r');
    take('\n');
  }

  std::string_view plain() {
    const std::size_t start = at_;
    while (at_ < text_.size() && text_[at_] != separator_ && text_[at_] != '\n' && text_[at_] != '\r') ++at_;
    return text_.substr(start, at_ - start);
  }

  std::string_view cell() {
    while (take(' ')) {
    }
    if (!take('"')) return plain();
    unquoted_.clear();
    while (true) {
      const std::size_t close = text_.find('"', at_);
      if (close == std::string_view::npos) {
        throw InputError(Diagnostics{{Severity::error, sheet_.name(), row_, "", "unclosed quote",
                                      "a cell opens with a quotation mark that is never closed"}});
      }
      unquoted_ += text_.substr(at_, close - at_);
      at_ = close + 1;
      if (!take('"')) break;
      unquoted_ += '"';
    }
    unquoted_ += plain();
    return unquoted_;
  }

  Sheet sheet_;
  std::string_view text_;
  char separator_;
  std::size_t at_ = 0;
  int row_ = 0;
  std::string unquoted_;
};

/// The separator of a first line such as `sep=;`, or zero.
char declared_separator(std::string_view line) {
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || lower_case(line.substr(0, 4)) != "sep=") return 0;
  const char separator = line[4];
  return separator == '\t' || (separator > ' ' && separator < 0x7F && separator != '"') ? separator : '\0';
}

char likeliest_separator(const std::string& name, std::string_view text, const Columns& columns) {
  if (text.find_first_of(";\t|") == std::string_view::npos) return ',';
  char best = ',';
  std::pair<int, std::size_t> most{0, 0};
  for (const char separator : {',', ';', '\t', '|'}) {
    if (separator != ',' && text.find(separator) == std::string_view::npos) continue;
    std::pair<int, std::size_t> matches{0, 0};
    try {
      const Sheet top = CsvScanner(name, text, separator).scan(1, kHeaderSearchRows);
      matches.first = find_header(top, columns).matches;
      // With no known header, the message should still list the headers one by one.
      if (matches.first == 0 && top.rows() > 0) matches.second = top.width(0);
    } catch (const InputError&) {
      // Only the right separator's faults matter, and the full scan reports those.
      matches = {0, 0};
    }
    if (matches <= most) continue;
    best = separator;
    most = matches;
  }
  return best;
}

}  // namespace

Sheet parse_csv(const std::string& name, std::string_view text, const Columns& columns) {
  const std::string_view first_line = text.substr(0, text.find_first_of("\r\n"));
  const char declared = declared_separator(first_line);
  if (declared != 0) text.remove_prefix(first_line.size());
  const char separator = declared != 0 ? declared : likeliest_separator(name, text, columns);
  // A spreadsheet hides the sep= line, whose line end is still to come, and calls the next one row 1.
  return CsvScanner(name, text, separator).scan(declared != 0 ? 0 : 1, std::numeric_limits<std::size_t>::max());
}

}  // namespace skyloom::core::io
