#include <unistd.h>

#include <cstdlib>

#include "cli/commands.hpp"
#include "cli/console.hpp"

namespace skyloom::cli {
namespace {

constexpr const char* kHowToInstall =
    "error: `skyloom study` is part of the Python package. Install it from Skyloom's source folder with\n"
    "    pip install .\n"
    "and use the `skyloom` command that this installs, or set SKYLOOM_PYTHON to the Python that has it.";

/// Runs the package with the arguments after the first, which is what to say if it is missing. `-c` puts the working
/// folder on the import path, where a stray file could stand in for the package.
constexpr const char* kLauncher = R"(import sys
sys.path = [folder for folder in sys.path if folder]
import importlib.util, runpy
advice = sys.argv.pop(1)
if importlib.util.find_spec("skyloom") is None:
    print(advice, file=sys.stderr)
    sys.exit(2)
runpy.run_module("skyloom", run_name="__main__", alter_sys=True))";

}  // namespace

ExitStatus hand_over_study(const std::vector<std::string>& words) {
  const char* chosen = std::getenv("SKYLOOM_PYTHON");
  std::vector<std::string> command{chosen != nullptr ? chosen : "python3", "-c", kLauncher, kHowToInstall};
  command.insert(command.end(), words.begin(), words.end());
  std::vector<char*> pointers(command.size() + 1, nullptr);
  for (std::size_t n = 0; n < command.size(); ++n) pointers[n] = command[n].data();
  execvp(pointers[0], pointers.data());
  print_message(kHowToInstall);
  return kBadInput;
}

}  // namespace skyloom::cli
