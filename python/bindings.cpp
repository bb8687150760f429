// The public C++ API as it is, and what studies need besides. The `skyloom` package gives it DataFrames and Ctrl-C.
#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <string_view>

#include "api/what_if.hpp"
#include "api/what_if_edits.hpp"
#include "skyloom/command_line.hpp"
#include "skyloom/skyloom.hpp"

namespace nb = nanobind;

namespace skyloom {
namespace {

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;
using FileBytes = std::map<std::string, nb::bytes>;
using Names = std::vector<std::string>;
using Path = std::filesystem::path;

struct Interrupt {
  std::atomic<bool> raised = false;
};

/// A message may quote a path or a cell that is not UTF-8.
nb::object lenient_text(std::string_view text) {
  return nb::steal(PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace"));
}

nb::list fields_of(const std::vector<Diagnostic>& diagnostics) {
  nb::list rows;
  for (const Diagnostic& fault : diagnostics) {
    rows.append(nb::make_tuple(fault.is_error ? "error" : "warning", lenient_text(fault.file), fault.row,
                               lenient_text(fault.column), lenient_text(fault.cause), lenient_text(fault.message)));
  }
  return rows;
}

FileBytes bytes_of(const Files& files) {
  FileBytes bytes;
  for (const auto& [name, content] : files) bytes.emplace(name, nb::bytes(content.data(), content.size()));
  return bytes;
}

Case case_from_bytes(const FileBytes& bytes) {
  Files files;
  for (const auto& [name, content] : bytes) files.emplace(name, std::string(content.c_str(), content.size()));
  const nb::gil_scoped_release unlocked;
  return Case::from_files(files);
}

void translate_input_error(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    const nb::object type = nb::module_::import_("skyloom._errors").attr("InputError");
    PyErr_SetObject(type.ptr(), type(lenient_text(error.what()), fields_of(error.diagnostics())).ptr());
  }
}

/// The library sees a Python exception as a plain one, which it may keep and destroy without the GIL.
Evaluator with_plain_errors(Evaluator evaluator) {
  return [evaluator = std::move(evaluator)](const Plan& plan) {
    const nb::gil_scoped_acquire locked;
    try {
      return evaluator(plan);
    } catch (const nb::python_error& error) {
      throw std::runtime_error(nb::str(error.value()).c_str());
    }
  };
}

/// Binds what solving and evaluating share.
template <class Options>
nb::class_<Options> bind_run_options(nb::module_& module, const char* name) {
  return nb::class_<Options>(module, name)
      .def(nb::init<>())
      .def_rw("time_limit", &Options::time_limit)
      .def_rw("threads", &Options::threads)
      .def_rw("seed", &Options::seed)
      .def_rw("on_progress", &Options::on_progress)
      .def("set_evaluator", [](Options& self, Evaluator call) { self.evaluator = with_plain_errors(std::move(call)); });
}

template <class Options>
Options stopped_by(const Interrupt& interrupt, Options options) {
  options.interrupt = &interrupt.raised;
  return options;
}

void bind_options(nb::module_& module) {
  nb::class_<Interrupt>(module, "Interrupt").def(nb::init<>()).def("set", [](Interrupt& self) { self.raised = true; });
  nb::class_<Progress>(module, "Progress")
      .def_ro("seconds", &Progress::seconds)
      .def_ro("stage", &Progress::stage)
      .def_ro("objective", &Progress::objective)
      .def_ro("bound", &Progress::bound);
  bind_run_options<SolveOptions>(module, "SolveOptions")
      .def_rw("model", &SolveOptions::model)
      .def_rw("algorithm", &SolveOptions::algorithm)
      .def_rw("work_limit", &SolveOptions::work_limit)
      .def_rw("gap", &SolveOptions::gap)
      .def_rw("rounds", &SolveOptions::rounds)
      .def_rw("max_changes", &SolveOptions::max_changes)
      .def_rw("steps", &SolveOptions::steps)
      .def_rw("start", &SolveOptions::start)
      .def_rw("spread", &SolveOptions::spread)
      .def_rw("correlation", &SolveOptions::correlation)
      .def_rw("propose", &SolveOptions::propose)
      .def_rw("bases", &SolveOptions::bases)
      .def_rw("retime", &SolveOptions::retime)
      .def_rw("retime_flights", &SolveOptions::retime_flights)
      .def_rw("retime_airports", &SolveOptions::retime_airports)
      .def_rw("retime_hours", &SolveOptions::retime_hours)
      .def_rw("min_gain", &SolveOptions::min_gain);
  nb::class_<ProposeOptions>(module, "ProposeOptions")
      .def(nb::init<>())
      .def_rw("flights", &ProposeOptions::flights)
      .def_rw("bases", &ProposeOptions::bases)
      .def_rw("time_limit", &ProposeOptions::time_limit)
      .def_rw("work_limit", &ProposeOptions::work_limit)
      .def_rw("threads", &ProposeOptions::threads)
      .def_rw("seed", &ProposeOptions::seed)
      .def_rw("start", &ProposeOptions::start)
      .def_rw("on_progress", &ProposeOptions::on_progress);
  bind_run_options<EvaluateOptions>(module, "EvaluateOptions")
      .def_rw("samples", &EvaluateOptions::samples)
      .def_rw("spread", &EvaluateOptions::spread)
      .def_rw("correlation", &EvaluateOptions::correlation)
      .def_rw("spread_given", &EvaluateOptions::spread_given)
      .def_rw("correlation_given", &EvaluateOptions::correlation_given);
}

void bind_case(nb::module_& module) {
  nb::class_<Case>(module, "Case")
      .def_static("read", &Case::read, WithoutGil())
      .def_static("from_files", &case_from_bytes)
      .def("files", [](const Case& self) { return bytes_of(self.files()); })
      .def("write", &Case::write, WithoutGil())
      .def("warnings", [](const Case& self) { return fields_of(self.warnings()); })
      .def("today", &Case::today);
  module.def("read_plan", [](const Case& airline, const Path& path, bool lenient) {
    std::vector<Diagnostic> skipped;
    Plan plan = read_plan(airline, path, lenient ? &skipped : nullptr);
    return std::pair(std::move(plan), fields_of(skipped));
  });
  module.def(
      "generate",
      [](int flights, std::uint64_t seed, bool week, bool cabins, double spread, double correlation) {
        return generate(flights, seed, week, {cabins, spread, correlation});
      },
      WithoutGil());
  module.def(
      "forecast",
      [](const Case& airline, std::vector<int> retime, Names flights, Names airports, Names hours) {
        return forecast(airline, {std::move(retime), std::move(flights), std::move(airports), std::move(hours)});
      },
      nb::arg(), nb::arg(), nb::arg() = Names{}, nb::arg() = Names{}, nb::arg() = Names{}, WithoutGil());
}

void bind_exchange(nb::module_& module) {
  nb::class_<ImportOptions>(module, "ImportOptions")
      .def(nb::init<>())
      .def_rw("week", &ImportOptions::week)
      .def_rw("date", &ImportOptions::date)
      .def_rw("airline", &ImportOptions::airline)
      .def_rw("airports", &ImportOptions::airports)
      .def_rw("utc", &ImportOptions::utc)
      .def_rw("columns", &ImportOptions::columns)
      .def_rw("date_order", &ImportOptions::date_order);
  nb::class_<Imported>(module, "Imported")
      .def("files", [](const Imported& self) { return bytes_of(self.files); })
      .def("text", [](const Imported& self) { return lenient_text(self.text); })
      .def("warnings", [](const Imported& self) { return fields_of(self.warnings); })
      .def("write", &Imported::write, WithoutGil());
  nb::class_<ExportOptions>(module, "ExportOptions")
      .def(nb::init<>())
      .def_rw("plan", &ExportOptions::plan)
      .def_rw("from_date", &ExportOptions::from)
      .def_rw("to_date", &ExportOptions::to)
      .def_rw("airline", &ExportOptions::airline)
      .def_rw("model", &ExportOptions::model)
      .def_rw("algorithm", &ExportOptions::algorithm)
      .def_rw("positioning", &ExportOptions::positioning)
      .def_rw("onto", &ExportOptions::onto);
  module.def("import_timetable", &import_timetable, WithoutGil());
  module.def("read_timetable", &read_timetable, WithoutGil());
  module.def("balance", &balance, WithoutGil());
  module.def("export_case", [](const Case& airline, const Path& file, const ExportOptions& options) {
    return fields_of([&] {
      const nb::gil_scoped_release unlocked;
      return export_case(airline, file, options);
    }());
  });
}

void bind_results(nb::module_& module) {
  nb::class_<Result>(module, "Result")
      .def("status", &Result::status)
      .def("stop", &Result::stop)
      .def("flyable", &Result::flyable)
      .def("plan", &Result::plan)
      .def("contribution", &Result::contribution)
      .def("expected_contribution", &Result::expected_contribution)
      .def("summary_json", &Result::summary_json, WithoutGil())
      .def("text", &Result::text, WithoutGil())
      .def("tables", [](const Result& self) { return bytes_of(self.tables()); })
      .def("airline", &Result::airline)
      .def("write", &Result::write, WithoutGil());
  nb::class_<Calibration>(module, "Calibration")
      .def("airline", &Calibration::airline)
      .def("summary_json", &Calibration::summary_json)
      .def("table", &Calibration::table)
      .def("text", &Calibration::text)
      .def("write", &Calibration::write, WithoutGil());
  module.def(
      "calibrate",
      [](const Case& airline, int threads, std::uint64_t seed) { return calibrate(airline, {threads, seed}); },
      WithoutGil());
  nb::class_<Proposals>(module, "Proposals")
      .def("result", [](const Proposals& self) { return self.result; })
      .def("table", &Proposals::table)
      .def("text", &Proposals::text)
      .def("write", &Proposals::write, WithoutGil());
  nb::class_<Comparison>(module, "Comparison")
      .def("models", &Comparison::models)
      .def("result", &Comparison::result)
      .def("table", &Comparison::table)
      .def("text", &Comparison::text)
      .def("write", &Comparison::write, WithoutGil());
  nb::class_<Findings>(module, "Findings")
      .def_ro("feasible", &Findings::feasible)
      .def_ro("notes", &Findings::notes)
      .def("inputs",
           [](const Findings& self) {
             std::vector<std::vector<std::string>> rows;
             rows.reserve(self.inputs.size());
             for (const auto& [file, kind, name, read_as, note] : self.inputs)
               rows.push_back({file, kind, name, read_as, note});
             return rows;
           })
      .def("warnings", [](const Findings& self) { return fields_of(self.warnings); });
}

/// A list of an effect's rows, as tuples. Most callers want only the figures, so it is made when it is asked for.
template <class Row, class... Fields>
auto rows_of(std::vector<Row> Effect::* list, Fields Row::*... fields) {
  return [=](const Effect& effect) {
    nb::list rows;
    for (const Row& row : effect.*list) rows.append(nb::make_tuple(row.*fields...));
    return rows;
  };
}

void bind_effect(nb::module_& module) {
  nb::class_<Effect>(module, "Effect")
      .def_ro("contribution", &Effect::contribution)
      .def_ro("change", &Effect::change)
      .def_ro("gain", &Effect::gain)
      .def_ro("revenue", &Effect::revenue)
      .def_ro("cost", &Effect::cost)
      .def_ro("passengers", &Effect::passengers)
      .def_ro("spilled", &Effect::spilled)
      .def("faults", rows_of(&Effect::faults, &Fault::message, &Fault::fleet, &Fault::airport, &Fault::time,
                             &Fault::day, &Fault::flight))
      .def("flights",
           rows_of(&Effect::flights, &FlightEffect::flight, &FlightEffect::fleet_before, &FlightEffect::fleet,
                   &FlightEffect::shift, &FlightEffect::passengers, &FlightEffect::contribution))
      .def("markets",
           rows_of(&Effect::markets, &MarketEffect::market, &MarketEffect::passengers, &MarketEffect::revenue))
      .def("connections", rows_of(&Effect::connections, &ConnectionEffect::market, &ConnectionEffect::flights,
                                  &ConnectionEffect::won, &ConnectionEffect::passengers, &ConnectionEffect::revenue))
      .def("warnings", [](const Effect& self) { return fields_of(self.warnings); });
}

/// What changes a scenario returns a copy, so that Python's threads may read one while the GIL is released.
void bind_scenario(nb::module_& module) {
  nb::class_<Scenario>(module, "Scenario")
      .def(nb::init<const Case&, const std::optional<Plan>&>(), nb::arg(), nb::arg().none(), WithoutGil())
      .def_static(
          "read",
          [](const Case& airline, const Path& file, const std::optional<Plan>& plan) {
            return Scenario::read(airline, file, plan);
          },
          nb::arg(), nb::arg(), nb::arg().none(), WithoutGil())
      .def(
          "applied",
          [](Scenario copy, const Names& edits) {
            Effect effect = edits.size() == 1 ? copy.apply(edits[0]) : copy.apply_all(edits);
            return std::pair(std::move(copy), std::move(effect));
          },
          WithoutGil())
      .def(
          "undone",
          [](Scenario copy) {
            Effect effect = copy.undo();
            return std::pair(std::move(copy), std::move(effect));
          },
          WithoutGil())
      .def("renamed",
           [](Scenario copy, const std::string& name) {
             copy.rename(name);
             return copy;
           })
      .def("effect", &Scenario::effect, WithoutGil())
      .def("name", &Scenario::name)
      .def("edits", &Scenario::edits)
      .def("text", &Scenario::text)
      .def("write", &Scenario::write, WithoutGil())
      .def("airline", &Scenario::airline, WithoutGil())
      .def("plan", &Scenario::plan, WithoutGil());
  module.def("edited", &what_if::edited, WithoutGil());
  module.def("check_edit", [](const std::string& edit) { what_if::check_edit(edit); });
}

void bind_commands(nb::module_& module) {
  module.def(
      "solve",
      [](const Case& airline, const SolveOptions& options, const Interrupt& interrupt) {
        return solve(airline, stopped_by(interrupt, options));
      },
      WithoutGil());
  module.def(
      "propose",
      [](const Case& airline, const ProposeOptions& options, const Interrupt& interrupt) {
        return propose(airline, stopped_by(interrupt, options));
      },
      WithoutGil());
  module.def(
      "evaluate",
      [](const Case& airline, const std::optional<Plan>& plan, const EvaluateOptions& options,
         const Interrupt& interrupt) { return evaluate(airline, plan, stopped_by(interrupt, options)); },
      nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), WithoutGil());
  module.def(
      "compare",
      [](const Case& airline, const std::vector<std::string>& models, const SolveOptions& options,
         const Interrupt& interrupt) { return compare(airline, models, stopped_by(interrupt, options)); },
      WithoutGil());
  module.def(
      "diff",
      [](const Case& airline, const Plan& a, const Plan& b, const std::pair<std::string, std::string>& names,
         const std::optional<Case>& case_b, double time_limit, const Interrupt& interrupt) {
        return diff(airline, a, b, stopped_by(interrupt, DiffOptions{names.first, names.second, case_b, time_limit}));
      },
      nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), WithoutGil());
  module.def(
      "check",
      [](const Case& airline, double time_limit, const Interrupt& interrupt) {
        return check(airline, stopped_by(interrupt, CheckOptions{.time_limit = time_limit}));
      },
      WithoutGil());
  module.def(
      "solve_near_start",
      [](const Case& airline, const SolveOptions& options, const Interrupt& interrupt) {
        return what_if::solve_near_start(airline, stopped_by(interrupt, options));
      },
      WithoutGil());
  module.def(
      "adopt_best",
      [](const Case& airline, const SolveOptions& options, const Plan& plan, std::optional<double> bound,
         const std::string& stop, double seconds, const std::vector<std::pair<std::string, Plan>>& offered,
         const Interrupt& interrupt) {
        return what_if::adopt_best(airline, stopped_by(interrupt, options), {plan, bound, stop, seconds}, offered);
      },
      nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), WithoutGil());
  module.def("version", &version);
  // As bytes, because an argument need not be UTF-8.
  module.def("run_command_line", [](const std::vector<nb::bytes>& words) {
    std::vector<std::string> arguments;
    arguments.reserve(words.size());
    for (const nb::bytes& word : words) arguments.emplace_back(word.c_str(), word.size());
    const nb::gil_scoped_release unlocked;
    return run_command_line(arguments);
  });
}

}  // namespace
}  // namespace skyloom

NB_MODULE(_core, module) {
  // A notebook or a Dask worker may well hold a case until the interpreter ends.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(skyloom::translate_input_error);
  skyloom::bind_options(module);
  skyloom::bind_case(module);
  skyloom::bind_exchange(module);
  skyloom::bind_results(module);
  skyloom::bind_effect(module);
  skyloom::bind_scenario(module);
  skyloom::bind_commands(module);
}
