// An SSIM file is refused with an InputError, or else every leg is accounted for and the draft reads as a case.
#include <cstdlib>

#include "harness.hpp"
#include "io/draft/draft_case.hpp"
#include "io/ssim/ssim.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace skyloom::core;
  Diagnostics warnings;
  io::SsimImport imported;
  try {
    imported = io::import_ssim("fuzz.ssim", skyloom::fuzz::as_text(data, size), {"2026-06-10", "XX"}, warnings);
  } catch (const InputError&) {
    return 0;
  }
  const io::SsimCounts& n = imported.counts;
  const int skipped = n.other_dates + n.not_passenger + n.codeshares + n.repeated + n.surface + n.not_competing;
  if (n.flights + n.competitor_flights + skipped != n.legs) std::abort();
  const Case airline(io::read_case(io::draft_files(imported.data), warnings, io::CaseUse::timetable));
  if (static_cast<int>(airline.flights().size()) != n.flights) std::abort();
  return 0;
}
