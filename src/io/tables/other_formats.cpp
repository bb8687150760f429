#include "io/tables/other_formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/system/input.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

struct OtherFormat {
  std::string_view sign;
  const char* what;
};

InputError other_format(const std::string& name, std::string_view what) {
  return file_error(name, "other format",
                    fmt::format("this is {}, which is not read; give the table as CSV or as an .xlsx workbook, or a "
                                "timetable as SSIM Chapter 7",
                                what));
}

}  // namespace

void refuse_other_archive(const std::string& name, const std::vector<std::string>& entries) {
  constexpr std::array<OtherFormat, 6> kArchives{{{"stop_times.txt", "a zip archive of a GTFS feed"},
                                                  {"xl/workbook.bin", "a binary .xlsb workbook"},
                                                  {"word/document.xml", "a Word document"},
                                                  {"ppt/presentation.xml", "a PowerPoint presentation"},
                                                  {"meta-inf/manifest.xml", "an OpenDocument file, such as .ods"},
                                                  {"index/document.iwa", "a file of Apple's Numbers"}}};
  const auto holds = [&](std::string_view part) {
    return std::ranges::any_of(entries, [&](const std::string& entry) { return lower_case(entry).ends_with(part); });
  };
  for (const auto& [part, what] : kArchives) {
    if (holds(part)) throw other_format(name, what);
  }
  if (holds(".rels") || holds("workbook.xml") || holds("[content_types].xml")) return;
  std::vector<std::string> shown(entries.size());
  std::ranges::transform(entries, shown.begin(), in_quotes);
  throw file_error(name, "other format",
                   "this is a zip archive, and not an .xlsx workbook; unpack it, and give the table itself. It holds " +
                       some_of(shown));
}

void refuse_other_binary(const std::string& name, std::string_view bytes) {
  constexpr std::array<OtherFormat, 10> kBinaries{{{"%PDF-", "a PDF document"},
                                                   {"PAR1\x15", "a Parquet file"},
                                                   {"ARROW1", "an Arrow or Feather file"},
                                                   {"SQLite format 3", "an SQLite database"},
                                                   {"7z\xBC\xAF", "a 7z archive"},
                                                   {"Rar!\x1A", "a RAR archive"},
                                                   {"\3757zXZ", "an xz archive"},
                                                   {"BZh91AY", "a bzip2 archive"},
                                                   {"\x89PNG", "a picture"},
                                                   {"\xFF\xD8\xFF", "a picture"}}};
  for (const auto& [sign, what] : kBinaries) {
    if (bytes.starts_with(sign)) throw other_format(name, what);
  }
}

void refuse_other_text(const std::string& name, std::string_view text) {
  constexpr std::array<OtherFormat, 12> kTexts{{{"{\\rtf", "an RTF document"},
                                                {"{\"", "JSON"},
                                                {"[{", "JSON"},
                                                {"[[", "JSON"},
                                                {"<!doctypehtml", "an HTML page"},
                                                {"<html", "an HTML page"},
                                                {"<table", "an HTML page"},
                                                {"<?xml", "XML"},
                                                {"ssmlt", "a schedule message (SSM)"},
                                                {"ssmutc", "a schedule message (SSM)"},
                                                {"asmutc", "a schedule message (ASM)"},
                                                {"trip_id,arrival_time", "one table of a GTFS feed"}}};
  std::string start;
  for (const std::string_view word : words(text.substr(0, 200))) start += lower_case(word);
  for (const auto& [sign, what] : kTexts) {
    if (start.starts_with(sign)) throw other_format(name, what);
  }
  if (start.starts_with('<') && start.find("></") != std::string::npos) throw other_format(name, "XML");
}

}  // namespace skyloom::core::io
