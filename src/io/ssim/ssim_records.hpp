#pragma once

#include <bitset>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "domain/diagnostics.hpp"
#include "domain/week.hpp"
#include "io/draft/dated_leg.hpp"

// The layout of SSIM Chapter 7, shared by import and export.
namespace skyloom::core::io::ssim {

inline constexpr std::size_t kRecordSize = 200;
inline constexpr std::size_t kBlockSize = 5;  ///< In records.
inline constexpr std::string_view kOpenDate = "00XXX00";

/// Columns count from 1 and include both ends, as in the standard.
struct Field {
  std::size_t first;
  std::size_t last;

  constexpr std::size_t size() const { return last - first + 1; }
};

inline constexpr Field kTitle{2, 35};
inline constexpr Field kDataSetSerial{192, 194};
inline constexpr Field kSerial{195, 200};

inline constexpr Field kTimeMode{2, 2};
inline constexpr Field kAirline{3, 5};
inline constexpr Field kValidFrom{15, 21};
inline constexpr Field kValidTo{22, 28};
inline constexpr Field kCreated{29, 35};
inline constexpr Field kScheduleStatus{72, 72};
inline constexpr Field kCreationTime{191, 194};

inline constexpr Field kLegKey{2, 13};
inline constexpr Field kSuffix{2, 2};
inline constexpr Field kFlightNumber{6, 9};
inline constexpr Field kVariation{10, 11};
inline constexpr Field kLegSequence{12, 13};
inline constexpr Field kServiceType{14, 14};
inline constexpr Field kDays{29, 35};
inline constexpr Field kFrequency{36, 36};
inline constexpr Field kAircraftType{73, 75};
inline constexpr Field kBookingClasses{76, 95};
inline constexpr Field kClassModifiers{96, 100};
inline constexpr Field kMeals{101, 110};  ///< By the place of each booking class.
inline constexpr Field kVariationOverflow{128, 128};
inline constexpr Field kOwnerAndCrews{129, 137};
inline constexpr Field kOnwardAirline{138, 140};
inline constexpr Field kOnwardNumber{141, 144};
inline constexpr Field kOnwardSuffix{146, 146};
inline constexpr Field kDisclosure{149, 149};
inline constexpr Field kRestrictions{150, 160};  ///< One column for the off point of each leg of the flight.
inline constexpr Field kConfiguration{173, 192};

/// The fields of one end of a leg.
struct EndFields {
  Field station;
  Field passenger_time;
  Field aircraft_time;
  Field offset;
  Field date_variation;
};
inline constexpr EndFields kDeparture{{37, 39}, {40, 43}, {44, 47}, {48, 52}, {193, 193}};
inline constexpr EndFields kArrival{{55, 57}, {62, 65}, {58, 61}, {66, 70}, {194, 194}};

inline constexpr Field kDataVariationOverflow{28, 28};
inline constexpr Field kBoardPoint{29, 29};  ///< `A` is the flight's first station.
inline constexpr Field kOffPoint{30, 30};
inline constexpr Field kDataElement{31, 33};
inline constexpr Field kBoardStation{34, 36};
inline constexpr Field kOffStation{37, 39};
inline constexpr Field kData{40, 194};
inline constexpr Field kSerialBefore{188, 193};
inline constexpr Field kContinuation{194, 194};

struct End {
  std::string station;
  Minutes time = 0;  ///< As written: on the file's clock, and up to `kDay`.
  Minutes offset = 0;
  std::optional<int> date_variation;  ///< Days after the flight's first departure.
};

enum class Service { scheduled, charter, codeshare, surface, not_passenger };

/// What a carrier's record says of the flights under it. A file may have one for each season.
struct Season {
  std::size_t record = 0;  ///< Its place in `File::records`.
  bool utc = false;
  std::optional<Date> first;
  std::optional<Date> last;

  /// By how many days a flight that starts on `date` lies outside it.
  int days_outside(Date date) const;
};

/// A record of type 3, with what its carrier's record and its own of type 4 add.
struct Leg {
  int line = 0;
  std::size_t record = 0;  ///< Its place in `File::records`, and those of its records of type 4.
  std::vector<std::size_t> data;
  Season season;
  std::string airline;
  std::string number;  ///< Without leading zeros, and with its suffix.
  int digits = 0;      ///< The number without its suffix.
  int variation = 0;
  int sequence = 0;
  Service service = Service::scheduled;
  std::optional<Date> first_date;  ///< Of this leg's own departures. None if its carrier's record is open too.
  std::optional<Date> last_date;
  std::bitset<7> days;  ///< Bit 0 is Monday.
  bool fortnightly = false;
  End departure;
  End arrival;
  std::string aircraft;
  std::string classes;
  std::string configuration;  ///< From the booking classes, if only they give seats.
  int seats = 0;              ///< Zero if neither does.
  bool aircraft_change = false;
  bool local_traffic = true;
  int late_days = 0;    ///< By which it leaves after the dates above, where a file dates every leg as its first.
  int flight_days = 0;  ///< From its flight's first departure to its own, on the file's clock.
  std::chrono::days local_flight_days{0};  ///< The same by local dates.

  /// Whether one of its carrier's aircraft flies it with passengers.
  bool flown() const { return service == Service::scheduled || service == Service::charter; }
  Minutes utc_time(const End& end) const { return end.time - (season.utc ? 0 : end.offset); }
  Minutes block() const;
  /// Whether it is the next leg of the same flight.
  bool follows(const Leg& before) const;
  /// The midnights on the file's clock from the departure of the leg before to its own.
  int days_after(const Leg& before) const;
  /// Whether its period, days and fortnight hold `date`.
  bool operates(Date date) const;
  /// From such a date to the local date on which it then leaves.
  std::chrono::days local_lag() const;
  bool leaves_on(Date local_date) const { return operates(local_date - local_lag()); }
  DatedLeg dated(Date local_date) const;
};

struct File {
  std::vector<std::string> records;  ///< All of them, as they stand, if they were asked for.
  std::string line_end;
  std::vector<Leg> legs;
};

/// Whether an aircraft type's code is that of a train, a bus or a boat.
bool is_surface_vehicle(std::string_view type);
bool carries_passengers(char service_type);

/// The sum of the cabins in `J14W34Y316VV364`. What follows `VV` names a version, and is no count.
int configured_seats(std::string_view configuration);

/// Throws `InputError` with every faulty record.
File parse_file(const std::string& name, std::string_view bytes, Diagnostics& warnings, bool keep_records = false);

}  // namespace skyloom::core::io::ssim
