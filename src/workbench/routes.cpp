#include "workbench/routes.hpp"

#include "api/convert.hpp"
#include "scenario/edit_writer.hpp"
#include "workbench/effect_json.hpp"
#include "workbench/handing_on.hpp"
#include "workbench/names.hpp"
#include "workbench/page_assets.hpp"

namespace skyloom::workbench {
namespace {

Reply failure_reply(HttpStatus status, const std::string& why) {
  return reply_of({{"errors", Json::array({why})}}, status);
}

template <class Answer>
Reply answered(const Answer& answer) {
  try {
    return guarded(answer);
  } catch (const Refusal& refusal) {
    return failure_reply(refusal.status, refusal.what());
  } catch (const InputError& error) {
    std::vector<Diagnostic> errors = error.diagnostics();
    std::erase_if(errors, [](const Diagnostic& fault) { return !fault.is_error; });
    if (errors.empty()) return failure_reply(kUnprocessable, error.what());
    return reply_of({{"errors", diagnostic_lines(errors)}}, kUnprocessable);
  } catch (const Json::exception& error) {
    return failure_reply(kBadRequest, std::string("The request is not one that the page makes: ") + error.what());
  } catch (const std::exception& error) {
    return failure_reply(kInternalError, std::string("A fault in Skyloom, which changed nothing: ") + error.what());
  }
}

/// Copying or comparing JSON recurses, so its depth is limited.
Json parsed_request(const std::string& body) {
  return Json::parse(body, [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    constexpr int kDeepest = 16;
    if (depth > kDeepest) throw Refusal(kBadRequest, "The request is nested too deeply.");
    return true;
  });
}

std::string free_scenario_name(const OpenCase& open, const Json& asked, const std::string& own_id = "") {
  std::string name = checked_name(asked.at("name").get<std::string>());
  for (const Json& other : open.scenarios()) {
    if (other["name"] == name && other["id"] != own_id) {
      throw Refusal(kUnprocessable, "Another scenario has that name.");
    }
  }
  return name;
}

}  // namespace

Routes::Routes(const std::filesystem::path& airline, const std::atomic<bool>& closing)
    : closing_(closing), cases_(std::filesystem::current_path()) {
  if (airline.empty()) return;
  if (!std::filesystem::exists(airline)) Case::read(airline);  // It throws, in the words of every other command.
  first_case_ = cases_.add(airline);
  cases_.open(first_case_)->airline();
}

Reply Routes::get(const Request& request) {
  return answered([&]() -> Reply {
    if (request.route == "file") return shelf_.made(request.parameter("id"));
    if (!request.route.empty()) throw Refusal(kNotFound, "There is nothing here.");
    return {std::string(page()), "text/html; charset=utf-8", kOk, std::string(page_policy())};
  });
}

Reply Routes::post(const Request& request) {
  return answered([&] {
    if (request.route != "upload") return reply_of(answer(request.route, parsed_request(request.body)));
    return reply_of({{"upload", shelf_.add_upload(request.parameter("name"), request.body)}});
  });
}

Json Routes::answer(const std::string& route, const Json& asked) {
  static const std::map<std::string, Json (Routes::*)(const Json&)> kRoutes{{"cases", &Routes::list_cases},
                                                                            {"example", &Routes::open_example},
                                                                            {"case", &Routes::describe_case},
                                                                            {"state", &Routes::state},
                                                                            {"status", &Routes::status},
                                                                            {"edit", &Routes::edit},
                                                                            {"undo", &Routes::undo},
                                                                            {"redo", &Routes::redo},
                                                                            {"tidy", &Routes::tidy},
                                                                            {"expected", &Routes::expected},
                                                                            {"add", &Routes::add_scenario},
                                                                            {"rename", &Routes::rename_scenario},
                                                                            {"delete", &Routes::delete_scenario},
                                                                            {"solve", &Routes::solve},
                                                                            {"stop", &Routes::stop},
                                                                            {"offer", &Routes::offer},
                                                                            {"price", &Routes::price},
                                                                            {"take", &Routes::take},
                                                                            {"dismiss", &Routes::dismiss},
                                                                            {"compare", &Routes::compare},
                                                                            {"download", &Routes::download},
                                                                            {"outline", &Routes::outline},
                                                                            {"draft", &Routes::draft},
                                                                            {"create", &Routes::create}};
  const auto found = kRoutes.find(route);
  if (found == kRoutes.end()) throw Refusal(kNotFound, "There is nothing here.");
  return (this->*found->second)(asked);
}

Json Routes::list_cases(const Json& /*asked*/) {
  return {{"cases", cases_.list()}, {"first", first_case_}, {"folder", cases_.folder().string()}};
}

Json Routes::open_example(const Json& /*asked*/) { return {{"case", cases_.add_example()}}; }

Json Routes::describe_case(const Json& asked) {
  const std::shared_ptr<OpenCase> open = case_in(asked);
  const Case airline = open->airline();
  cases_.add(open->path());
  const std::string& name = core_of(airline).data().settings.name;
  return {{"name", name.empty() ? open->path().filename().string() : name},
          {"folder", open->folder().path().string()},
          {"hasOwnSsim", std::filesystem::is_regular_file(open->path() / kOwnSsim)},
          {"warnings", diagnostic_lines(airline.warnings())},
          {"scenarios", open->scenarios()}};
}

Json Routes::state(const Json& asked) {
  return case_in(asked)->with(scenario_in(asked), [](Document& document) { return document.state(); });
}

Json Routes::status(const Json& asked) {
  const std::shared_ptr<SolveJob> job = job_in(asked);
  return {{"revision", case_in(asked)->revision(scenario_in(asked))}, {"job", job ? job->status() : Json()}};
}

Json Routes::edit(const Json& asked) {
  const auto edits = asked.at("edits").get<std::vector<std::string>>();
  return changing(asked, [&](Document& document) { return document.apply(edits); });
}

Json Routes::undo(const Json& asked) {
  return changing(asked, [](Document& document) { return document.undo(); });
}

Json Routes::redo(const Json& asked) {
  return changing(asked, [](Document& document) { return document.redo(); });
}

Json Routes::tidy(const Json& asked) {
  return changing(asked, [](Document& document) { return document.tidy(); });
}

Json Routes::expected(const Json& asked) {
  std::shared_future<Json> figures;
  changing(asked, [&](Document& document) {
    figures = document.expected();
    return Json();
  });
  std::future<Json> waited = std::async(std::launch::async, [&figures] { return figures.get(); });
  while (waited.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
    if (closing_) case_in(asked)->with(scenario_in(asked), [](Document& document) { document.stop_drawing(); });
  }
  return {{"expected", waited.get()}};
}

Json Routes::add_scenario(const Json& asked) {
  const std::shared_ptr<OpenCase> open = case_in(asked);
  const std::string name = free_scenario_name(*open, asked);
  std::vector<std::string> edits;
  if (asked.contains("copy")) edits = open->scenario(asked["copy"].get<std::string>()).edits();
  return {{"id", open->folder().add(name, core::scenario::scenario_text(name, edits))}};
}

Json Routes::rename_scenario(const Json& asked) {
  const std::shared_ptr<OpenCase> open = case_in(asked);
  const std::string name = free_scenario_name(*open, asked, scenario_in(asked));
  Json renamed = asked;
  renamed["scenario"] = open->with(scenario_in(asked), [&](Document& document) { return document.rename(name); });
  const std::scoped_lock lock(jobs_mutex_);
  if (auto job = jobs_.extract(job_key(asked))) jobs_[job_key(renamed)] = std::move(job.mapped());
  return {{"id", renamed["scenario"]}};
}

Json Routes::delete_scenario(const Json& asked) {
  const ScenarioFolder folder = case_in(asked)->folder();
  const std::optional<std::string> bytes = folder.read(scenario_in(asked));
  const std::string kept = bytes ? folder.keep(scenario_in(asked), *bytes) : "";
  folder.remove(scenario_in(asked), bytes);
  dismiss(asked);
  return {{"kept", kept}};
}

}  // namespace skyloom::workbench
