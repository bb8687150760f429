#pragma once

#include <gmock/gmock.h>

#include <cstdlib>
#include <filesystem>
#include <string>

#include "io/case/case_files.hpp"

namespace skyloom::core::io::testing {

using ::testing::HasSubstr;
using ::testing::IsEmpty;

/// A case that uses every table and every column.
inline CaseFiles full_case() {
  return {{"flights.csv",
           "flight,origin,destination,departure,arrival,status,fleet,next,choice,number\n"
           "007,NYC,DEL,21:30,21:05+1,mandatory,big,1E5,,7\n"
           "1E5,DEL,NYC,23:00,05:00,optional,big,,,8\n"
           "NA,NYC,BOS,08:05,09:15,optional,737 MAX,,morning,\n"
           "=late,NYC,BOS,08:35,09:45,candidate,,,morning,\n"
           "back,BOS,NYC,13:00,14:10,,737 MAX,,,\n"},
          {"fleets.csv",
           "fleet,aircraft,seats,turn_minutes,cost_per_hour,cost_per_departure,max_block_minutes,cost_per_aircraft,"
           "iata\n"
           "big,2,300,90,9000.5,1200,,25000,77W\n"
           "737 MAX,1,170,40,4200,,400,,7M8\n"},
          {"airports.csv",
           "airport,utc_offset,timezone,latitude,longitude,min_connect_minutes,iata\n"
           "NYC,,America/New_York,40.64,-73.78,45,JFK\n"
           "DEL,+05:30,,28.56,77.1,,\n"
           "BOS,-04:00,,,,,\n"},
          {"itineraries.csv",
           "itinerary,market,flights,fare,demand\n"
           "a,,007,900,250.5\n"
           "b,,NA,120,80\n"
           "c,,=late,120,70\n"
           "d,India,back 007,950,12\n"},
          {"markets.csv", "market,share,origin,destination,size,fare\nNYC-BOS,0.45,NYC,BOS,330,120\n"},
          {"costs.csv", "flight,fleet,cost\nNA,big,forbidden\nback,big,7000\n"},
          {"turns.csv", "airport,fleet,turn_minutes\nBOS,737 MAX,25\n"},
          {"recapture.csv", "from,to,rate\nb,c,0.3\n"},
          {"corrections.csv", "dropped,itinerary,change\nb,c,20\nb c,c,-20\n"},
          {"competitors.csv", "airline,origin,destination,departure,arrival\nZZ,NYC,BOS,23:30,00:40\n"},
          {"rules.csv",
           "rule,count,origin,destination,airport,fleet,flights,from,to,min,max,penalty\n"
           "night,departures,NYC BOS,DEL,NYC,737 MAX big,007 NA,22:00,06:00,0,1,500\n"},
          {"case.toml",
           "name = \"Test \\\"Air\\\"\"\ncurrency = \"USD\"\nairline = \"TA\"\ndate = 2025-07-01\n"
           "cost_per_passenger = 4\ncost_per_revenue = 0.08\n[qsi]\none_stop = 0.05\n"}};
}

/// `full_case` with the first `before` in `file` changed to `after`.
inline CaseFiles edited_case(const std::string& file, const std::string& before, const std::string& after) {
  CaseFiles files = full_case();
  files[file].replace(files[file].find(before), before.size(), after);
  return files;
}

/// The text of the `InputError` that `action` throws, or nothing.
template <class Action>
std::string refusal(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

inline CaseData read_quietly(const CaseFiles& files, CaseUse use = CaseUse::planning) {
  Diagnostics warnings;
  return read_case(files, warnings, use);
}

struct ScratchFolder {
  std::filesystem::path path;

  ScratchFolder() {
    std::string name = (std::filesystem::temp_directory_path() / "skyloom-test-XXXXXX").string();
    path = ::mkdtemp(name.data());
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
};

}  // namespace skyloom::core::io::testing
