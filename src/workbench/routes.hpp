#pragma once

#include "workbench/case_library.hpp"
#include "workbench/shelf.hpp"
#include "workbench/solve_job.hpp"

namespace skyloom::workbench {

/// All that the page can ask. The routes are private to it, and any thread may call them.
class Routes {
 public:
  /// Reads the case, if there is one. `closing` cuts long work short.
  Routes(const std::filesystem::path& airline, const std::atomic<bool>& closing);

  Reply get(const Request& request);
  Reply post(const Request& request);
  std::filesystem::path scratch_folder() { return shelf_.scratch_folder(); }

 private:
  Json answer(const std::string& route, const Json& asked);
  std::shared_ptr<OpenCase> case_in(const Json& asked) { return cases_.open(asked.at("case").get<std::string>()); }
  template <class Change>
  Json changing(const Json& asked, const Change& change);

  // routes.cpp
  Json list_cases(const Json& asked);
  Json open_example(const Json& asked);
  Json describe_case(const Json& asked);
  Json state(const Json& asked);
  Json status(const Json& asked);
  Json edit(const Json& asked);
  Json undo(const Json& asked);
  Json redo(const Json& asked);
  Json tidy(const Json& asked);
  Json expected(const Json& asked);
  Json add_scenario(const Json& asked);
  Json rename_scenario(const Json& asked);
  Json delete_scenario(const Json& asked);

  // routes_solving.cpp
  std::shared_ptr<SolveJob> job_in(const Json& asked);
  std::shared_ptr<const Offer> offer_in(const Json& asked);
  Json solve(const Json& asked);
  Json stop(const Json& asked);
  Json offer(const Json& asked);
  Json price(const Json& asked);
  Json take(const Json& asked);
  Json dismiss(const Json& asked);

  // routes_files.cpp
  Json compare(const Json& asked);
  Json download(const Json& asked);
  Json outline(const Json& asked);
  Json draft(const Json& asked);
  Json create(const Json& asked);

  const std::atomic<bool>& closing_;
  CaseLibrary cases_;
  std::string first_case_;
  Shelf shelf_;
  std::mutex jobs_mutex_;
  std::map<std::string, std::shared_ptr<SolveJob>> jobs_;  ///< By `job_key`.
};

inline std::string scenario_in(const Json& asked) { return asked.at("scenario").get<std::string>(); }
inline std::string job_key(const Json& asked) { return asked.at("case").get<std::string>() + "/" + scenario_in(asked); }

/// Calls `change` with the scenario's `Document`, unless the page has not seen its latest state.
template <class Change>
Json Routes::changing(const Json& asked, const Change& change) {
  return case_in(asked)->with(scenario_in(asked), [&](Document& document) -> Json {
    if (asked.at("revision") != document.revision()) {
      throw Refusal(kConflict, "Not done: this scenario or its case was changed elsewhere. This is how it stands now.");
    }
    return change(document);
  });
}

}  // namespace skyloom::workbench
