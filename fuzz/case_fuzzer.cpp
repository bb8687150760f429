// A case is refused with an InputError, or else it is written and read back as the same case.
#include <cstdlib>

#include "harness.hpp"
#include "io/case/case_files.hpp"
#include "io/case/case_tables.hpp"
#include "io/ssim/ssim.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace skyloom::core;
  std::string_view input = skyloom::fuzz::as_text(data, size);
  io::CaseFiles files;
  for (const io::TableFormat& table : io::case_tables()) {
    const std::string_view bytes = skyloom::fuzz::take_file(input);
    if (!bytes.empty()) files[std::string(table.name) + (table.name == "case" ? ".toml" : ".csv")] = bytes;
  }
  Diagnostics warnings;
  io::CaseFiles clean;
  try {
    const Case airline(io::read_case(files, warnings));
    clean = io::case_files(airline.data());
    io::export_ssim(airline, io::read_plan(airline, "plan.csv", files["flights.csv"], warnings), {"2025-07-01"},
                    warnings);
  } catch (const InputError&) {
    if (clean.empty()) return 0;
  }
  if (io::case_files(io::read_case(clean, warnings)) != clean) std::abort();
  return 0;
}
