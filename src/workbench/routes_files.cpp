#include "io/system/input.hpp"
#include "io/system/output.hpp"
#include "workbench/drafting.hpp"
#include "workbench/effect_json.hpp"
#include "workbench/handing_on.hpp"
#include "workbench/names.hpp"
#include "workbench/routes.hpp"

namespace skyloom::workbench {
namespace {

std::filesystem::path upload_in(const Json& asked, const char* key, const Shelf& shelf) {
  return asked.contains(key) ? shelf.upload(asked[key].get<int>()) : std::filesystem::path();
}

ImportOptions import_options_in(const Json& asked, const Shelf& shelf) {
  ImportOptions options{.week = asked.value("week", ""),
                        .date = asked.value("date", ""),
                        .airline = asked.value("airline", ""),
                        .airports = upload_in(asked, "airports", shelf),
                        .utc = asked.value("utc", false),
                        .columns = asked.value("columns", std::vector<std::string>()),
                        .date_order = asked.value("dateOrder", "")};
  if (options.airports.empty() && !asked.value("oneClock", false)) options.airports = "world";
  return options;
}

}  // namespace

Json Routes::compare(const Json& asked) {
  const std::shared_ptr<OpenCase> open = case_in(asked);
  Scenario second = open->scenario(scenario_in(asked));
  std::optional<Scenario> first;
  if (asked.contains("job")) {
    first = second;
    second.apply_all(offer_in(asked)->edits(second, asked.at("groups").get<std::vector<std::size_t>>()));
    second.rename("Optimised");
  } else if (const std::string id = asked.value("first", ""); !id.empty()) {
    first = open->scenario(id);
  }
  return {{"file", shelf_.add_made(comparison_reply(first, second, closing_))}};
}

Json Routes::download(const Json& asked) {
  const std::shared_ptr<OpenCase> open = case_in(asked);
  const Scenario scenario = open->scenario(scenario_in(asked));
  std::vector<Diagnostic> warnings;
  const auto offered = [&](Reply file, const char* extension) -> Json {
    return {{"file", shelf_.add_made(std::move(file))},
            {"name", scenario_in(asked) + extension},
            {"warnings", diagnostic_lines(warnings)}};
  };
  const std::string kind = asked.at("kind").get<std::string>();
  if (kind == "report") return offered(scenario_result(scenario, "report.html", closing_), ".html");
  if (kind == "workbook") return offered(scenario_result(scenario, "result.xlsx", closing_), ".xlsx");
  if (kind == "scenario") return offered({scenario.text(), "application/octet-stream"}, ".toml");
  if (kind != "ssim") throw Refusal(kNotFound, "There is no such download.");
  ExportOptions options{.from = asked.value("from", ""),
                        .to = asked.value("to", ""),
                        .airline = asked.value("airline", ""),
                        .onto = upload_in(asked, "onto", shelf_)};
  if (options.onto.empty() && std::filesystem::is_regular_file(open->path() / kOwnSsim)) {
    options.onto = open->path() / kOwnSsim;
  }
  return offered(ssim_reply(scenario, options, shelf_.scratch_folder(), warnings), ".ssim");
}

Json Routes::outline(const Json& asked) {
  return outline_json(
      outline_timetable(shelf_.upload(asked.at("upload").get<int>()), import_options_in(asked, shelf_)));
}

Json Routes::draft(const Json& asked) {
  return draft_json(import_timetable(shelf_.upload(asked.at("upload").get<int>()), import_options_in(asked, shelf_)));
}

Json Routes::create(const Json& asked) {
  const std::filesystem::path timetable = shelf_.upload(asked.at("upload").get<int>());
  Completion completion{checked_name(asked.at("name").get<std::string>()), asked.at("fleets"),
                        upload_in(asked, "markets", shelf_)};
  if (asked.contains("load")) completion.load = asked["load"].get<double>();
  Imported imported = import_timetable(timetable, import_options_in(asked, shelf_));
  CompletedCase made = completed_case(std::move(imported.files), completion);
  // Only SSIM has no columns.
  if (imported.columns.empty()) made.files[kOwnSsim] = core::io::read_file(timetable);
  const std::filesystem::path folder = unused_path(cases_.folder(), completion.name);
  core::io::write_case(folder, made.files);
  Json reply = {{"case", cases_.add(folder)}, {"file", nullptr}};
  if (!made.fit_report.empty()) reply["file"] = shelf_.add_made(framed_page(std::move(made.fit_report)));
  return reply;
}

}  // namespace skyloom::workbench
