// The input is a workbook's parts, which are zipped here so that mutations get past the checksums.
#include <zip.h>

#include <string>

#include "harness.hpp"
#include "io/case/case_tables.hpp"
#include "io/tables/table.hpp"

namespace {

std::string zipped(std::string_view input) {
  zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  for (const char* name : {"_rels/.rels", "xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/strings.xml",
                           "xl/styles.xml", "xl/1.xml"}) {
    const std::string_view part = skyloom::fuzz::take_file(input);
    const zip_int64_t index = zip_file_add(archive, name, zip_source_buffer(archive, part.data(), part.size(), 0), 0);
    zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
  }
  zip_close(archive);
  zip_stat_t stat;
  zip_source_stat(buffer, &stat);
  std::string bytes(stat.size, '\0');
  zip_source_open(buffer);
  zip_source_read(buffer, bytes.data(), bytes.size());
  zip_source_free(buffer);
  return bytes;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace skyloom::core;
  Diagnostics faults;
  const io::Table table("fuzz.xlsx", zipped(skyloom::fuzz::as_text(data, size)), io::plan_columns(), faults);
  for (const io::TableRow row : table.rows()) {
    row.time("flight");
    row.moment("flight");
    row.number("fleet");
    row.duration("fleet", {0, kWeek});
  }
  table.account();
  return 0;
}
