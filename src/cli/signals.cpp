#include "cli/signals.hpp"

#include <unistd.h>

#include <ctime>

#include "cli/arguments.hpp"

namespace skyloom::cli {
namespace {

/// `timeout` and process groups deliver one interrupt twice, and a hasty double press should not lose the plan.
constexpr std::time_t kGraceSeconds = 2;

std::atomic<bool> deferring;
std::atomic<bool> interrupted;
std::atomic<std::time_t> interrupted_at;

void on_signal(int number) {
  if (number != SIGINT && number != SIGTERM && number != SIGHUP) return;
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  // Nobody is left to insist after a hang-up, which the terminal and the shell may each report.
  if (!deferring || (interrupted && number != SIGHUP && now.tv_sec - interrupted_at > kGraceSeconds))
    _exit(kInterrupted);
  if (!interrupted) interrupted_at = now.tv_sec;
  interrupted = true;
}

}  // namespace

SignalHandlers::SignalHandlers() {
  deferring = false;
  interrupted = false;
  // A handler, unlike SIG_IGN, is not inherited by an evaluator program.
  struct sigaction action{};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigemptyset(&action.sa_mask);
  for (std::size_t n = 0; n < kSignals.size(); ++n) {
    sigaction(kSignals[n], nullptr, &previous_[n]);
    const bool under_nohup = kSignals[n] == SIGHUP && previous_[n].sa_handler == SIG_IGN;
    if (!under_nohup) sigaction(kSignals[n], &action, nullptr);
  }
}

SignalHandlers::~SignalHandlers() {
  for (std::size_t n = 0; n < kSignals.size(); ++n) sigaction(kSignals[n], &previous_[n], nullptr);
}

const std::atomic<bool>* defer_interrupts() {
  deferring = true;
  return &interrupted;
}

}  // namespace skyloom::cli
