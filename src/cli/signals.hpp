#pragma once

#include <array>
#include <atomic>
#include <csignal>

namespace skyloom::cli {

/// While it lives, SIGINT, SIGTERM and SIGHUP end the process with status 130, until `defer_interrupts` is called. A
/// closed pipe or a limit on file size makes a write fail, instead of killing the process.
class SignalHandlers {
 public:
  SignalHandlers();
  SignalHandlers(const SignalHandlers&) = delete;
  SignalHandlers& operator=(const SignalHandlers&) = delete;
  ~SignalHandlers();

 private:
  static constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ};
  std::array<struct sigaction, kSignals.size()> previous_{};
};

/// From now on there is work to lose, so an interrupt only raises the flag that this returns. Another one, seconds
/// later, still ends the process.
const std::atomic<bool>* defer_interrupts();

}  // namespace skyloom::cli
