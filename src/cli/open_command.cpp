#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "workbench/workbench.hpp"

namespace skyloom::cli {

ExitStatus run_open(const Arguments& arguments) {
  const auto announce = [](const std::string& address) {
    print_output(address);
    print_message("The workbench is at that address. Every edit is saved as it is made. Press Ctrl-C to stop.");
  };
  workbench::serve({arguments.input, arguments.port, !arguments.no_browser, announce}, *defer_interrupts());
  return kDone;
}

}  // namespace skyloom::cli
