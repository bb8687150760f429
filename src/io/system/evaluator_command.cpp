#include "io/system/evaluator_command.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string_view>
#include <system_error>
#include <unordered_map>
#include <utility>

#include "io/case/case_files.hpp"
#include "io/system/child_process.hpp"
#include "io/tables/csv_writer.hpp"
#include "io/tables/table.hpp"

namespace skyloom::core::io {
namespace {

std::vector<std::string> command_words(const std::string& command) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = 0;
  for (std::size_t at = 0; at < command.size(); ++at) {
    const char letter = command[at];
    if (quote == 0 && (letter == ' ' || letter == '\t')) {
      in_word = false;
      continue;
    }
    if (!in_word) words.emplace_back();
    in_word = true;
    if (letter == '\\' && quote != '\'' && at + 1 < command.size()) {
      words.back() += command[++at];
    } else if (quote == 0 && (letter == '"' || letter == '\'')) {
      quote = letter;
    } else if (letter == quote) {
      quote = 0;
    } else {
      words.back() += letter;
    }
  }
  if (quote != 0) throw InputError("the evaluator's command has a quote that is never closed: " + command);
  return words;
}

/// A private folder for one exchange, which is removed afterwards.
class ExchangeFolder {
 public:
  ExchangeFolder() {
    std::error_code error;
    std::string name = std::filesystem::temp_directory_path(error) / "skyloom-evaluator-XXXXXX";
    if (!error && mkdtemp(name.data()) == nullptr) error.assign(errno, std::generic_category());
    if (error) throw InputError("no temporary folder could be made for the evaluator: " + error.message());
    path_ = name;
  }
  ExchangeFolder(const ExchangeFolder&) = delete;
  ExchangeFolder& operator=(const ExchangeFolder&) = delete;
  ~ExchangeFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::filesystem::path& path() const { return path_; }

  void write(const std::string& name, std::string_view bytes) const {
    std::ofstream file(path_ / name, std::ios::binary);
    file << bytes;
    file.close();
    if (!file) throw InputError("the evaluator's file " + (path_ / name).string() + " could not be written");
  }

 private:
  std::filesystem::path path_;
};

std::string schedule_for_evaluator(const Case& airline, const Plan& plan) {
  CsvWriter csv({"flight", "fleet"});
  for (const FlightId id : plan.ids()) {
    if (plan[id]) csv.text(airline.flights()[id].name).text(airline.fleets()[plan[id]].name).end_row();
  }
  return csv.str();
}

std::string offers_for_evaluator(const Case& airline, const Plan& plan) {
  const auto offered = airline.offered(plan);
  CsvWriter csv({"itinerary", "market", "offered", "fare", "demand", "share", "legs"});
  for (const ItineraryId p : airline.itineraries().ids()) {
    const Itinerary& itinerary = airline.itineraries()[p];
    const Market& market = airline.markets()[itinerary.market];
    csv.text(itinerary.name).text(market.name).number(offered[airline.path_of(p)]).number(itinerary.fare);
    csv.number(itinerary.demand).number(market.share).number(static_cast<double>(itinerary.flights.size())).end_row();
  }
  return csv.str();
}

/// The end of what the program printed, which is where it says why it failed.
std::string last_output(const std::filesystem::path& log) {
  constexpr std::streamoff kLongest = 600;
  std::ifstream file(log, std::ios::binary | std::ios::ate);
  const std::streamoff size = std::clamp<std::streamoff>(file.tellg(), 0, kLongest);
  std::string text(static_cast<std::size_t>(size), ' ');
  file.seekg(-size, std::ios::end).read(text.data(), size);
  std::ranges::replace_if(text, [](char letter) { return letter != '\n' && (letter < ' ' || letter > '~'); }, ' ');
  text.erase(text.find_last_not_of(" \n") + 1);
  return text.empty() ? text : ". Its last output was:\n" + text;
}

IdVector<ItineraryId, double> read_reply(const Case& airline, const Plan& plan, const std::filesystem::path& file,
                                         Diagnostics& faults) {
  std::unordered_map<std::string_view, ItineraryId> by_name;
  for (const ItineraryId p : airline.itineraries().ids()) by_name.emplace(airline.itineraries()[p].name, p);

  IdVector<ItineraryId, double> demand(airline.itineraries().size());
  IdVector<ItineraryId, char> answered(demand.size());
  const Table table =
      read_table(file, {{"itinerary", Need::required}, {"demand", Need::required, Holds::number}}, faults);
  for (const auto& row : table.rows()) {
    const std::string_view name = row.text("itinerary");
    const auto known = by_name.find(name);
    const double travellers = row.number("demand").value_or(0);
    if (name.empty()) continue;
    if (known == by_name.end()) {
      row.error("itinerary", "unknown itinerary", fmt::format("the case has no itinerary '{}'", name));
    } else if (std::exchange(answered[known->second], 1) != 0) {
      row.error("itinerary", "duplicate itinerary", fmt::format("'{}' has a demand already", name));
    } else {
      demand[known->second] = travellers;
    }
  }

  // A reply that was cut short must not pass for a schedule that nobody wants.
  const auto offered = airline.offered(plan);
  for (const ItineraryId p : demand.ids()) {
    if (!table.readable() || answered[p] != 0 || offered[airline.path_of(p)] == 0) continue;
    faults.push_back({.file = table.name(),
                      .cause = "missing itinerary",
                      .message = fmt::format("'{}' is offered but has no row", airline.itineraries()[p].name)});
  }
  return demand;
}

}  // namespace

EvaluatorCommand::EvaluatorCommand(const std::string& command) : words_(command_words(command)) {
  if (words_.empty()) throw InputError("the evaluator's command is empty");
  if (!find_program(words_.front())) {
    throw InputError("the evaluator '" + words_.front() + "' is not a program that can be found and run");
  }
}

IdVector<ItineraryId, double> EvaluatorCommand::operator()(const Case& airline, const Plan& plan,
                                                           const Deadline& deadline) const {
  const ExchangeFolder folder;
  for (const auto& [name, bytes] : case_files(airline.data())) folder.write(name, bytes);
  folder.write("schedule.csv", schedule_for_evaluator(airline, plan));
  folder.write("offers.csv", offers_for_evaluator(airline, plan));

  std::vector<std::string> words = words_;
  words.push_back(folder.path());
  const std::filesystem::path log = folder.path() / "output.log";
  const std::string subject = "the evaluator '" + words_.front() + "' ";
  if (const auto failure = run_program(words, log, deadline)) throw InputError(subject + *failure + last_output(log));

  const std::filesystem::path reply = folder.path() / "demand.csv";
  if (std::error_code ignored; !std::filesystem::is_regular_file(reply, ignored)) {
    throw InputError(subject + "wrote no demand.csv" + last_output(log));
  }
  Diagnostics faults;
  IdVector<ItineraryId, double> demand = read_reply(airline, plan, reply, faults);
  if (has_errors(faults)) throw InputError(subject + "gave a bad reply:\n" + describe(faults));
  return demand;
}

}  // namespace skyloom::core::io
