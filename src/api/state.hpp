#pragma once

#include <filesystem>
#include <future>
#include <memory>
#include <utility>
#include <vector>

#include "domain/case.hpp"
#include "domain/diagnostics.hpp"
#include "domain/result.hpp"
#include "skyloom/result.hpp"

namespace skyloom {

/// Where a result folder keeps the case of a solve that proposed flights, and of one that retimed them.
inline constexpr const char* kProposedCase = "proposed_case";
inline constexpr const char* kRetimedCase = "retimed_case";

struct Case::State {
  core::Case airline;
  std::vector<Diagnostic> warnings;
  std::filesystem::path source;  ///< Empty if it was not read from disk. Nothing may be written over it.
  std::vector<Input> inputs;
};

struct Result::State {
  Case airline;  ///< As it was solved: with any forecast itineraries, and the rule that limits changes.
  core::Result result;
  /// If valid, these stand for the result's. They take many scorings, so `evaluate` leaves them until a table is
  /// wanted.
  std::shared_future<core::NetworkValues> network_values;
  std::string case_folder;  ///< Where its case is written, if its run added flights. Otherwise empty.
};

struct Comparison::State {
  Case airline;
  std::vector<core::Result> results;
};

/// The one door between the opaque public classes and what they hold.
struct Access {
  template <class Public, class... Fields>
  static Public make(Fields&&... fields) {
    using State = typename Public::State;
    return Public(std::make_shared<const State>(State{std::forward<Fields>(fields)...}));
  }
  template <class Public>
  static const auto& state(const Public& object) {
    return *object.state_;
  }
};

inline const core::Case& core_of(const Case& airline) { return Access::state(airline).airline; }

}  // namespace skyloom
