#include "skyloom/command_line.hpp"

#include <exception>
#include <new>

#include "api/convert.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/signals.hpp"

namespace skyloom {

int run_command_line(const std::vector<std::string>& arguments) {
  if (!arguments.empty() && arguments[0] == "study") return cli::hand_over_study(arguments);
  const cli::SignalHandlers handlers;
  try {
    const auto parsed = cli::parse_arguments(arguments);
    if (const auto* status = std::get_if<cli::ExitStatus>(&parsed)) return *status;
    const auto& typed = std::get<cli::Arguments>(parsed);
    return guarded([&typed] { return typed.command(typed); });
  } catch (const InputError& error) {
    cli::print_message(error.what());
    return cli::kBadInput;
  } catch (const std::bad_alloc&) {
    cli::print_message("error: out of memory");
  } catch (const std::exception& error) {
    cli::print_message(std::string("internal fault: ") + error.what() +
                       "\nThis is a fault in Skyloom, not in the case. Please report it with the command.");
  }
  return cli::kInternalFault;
}

}  // namespace skyloom
