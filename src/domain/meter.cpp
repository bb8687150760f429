#include "domain/meter.hpp"

#include "domain/result.hpp"

namespace skyloom::core {
namespace {

constexpr double kLongestPlannedSeconds = 365 * 86400.0;

}  // namespace

Meter::Meter(const Limits& limits)
    : limits_(limits),
      threads_(std::max(1, limits.threads)),
      began_(limits.deadline.elapsed()),
      allowed_(limits.work ? *limits.work / threads_ : std::min(limits.deadline.remaining(), kLongestPlannedSeconds)) {}

void Meter::charge_work(double units) {
  for (Meter* meter = this; meter != nullptr; meter = meter->limits_.payer) meter->counted_ += units / meter->threads_;
}

double Meter::balance() const {
  return counts_work() ? std::max(0.0, *limits_.work - counted_ * threads_) : deadline().remaining();
}

Limits Meter::grant(double amount, double reserve) {
  Limits part = limits_;
  part.deadline = deadline().leaving(reserve);
  if (counts_work()) {
    part.work = std::min(amount, balance());
    part.payer = this;
  } else {
    part.deadline = part.deadline.within(amount);
  }
  return part;
}

Stop Meter::limit_reached() const {
  if (deadline().interrupted()) return Stop::interrupted;
  return counts_work() && !deadline().passed() ? Stop::work_limit : Stop::time_limit;
}

Meter Meter::fork(double reserve) const {
  Meter own = *this;
  own.allowed_ -= reserve;
  if (counts_work()) {
    own.limits_.work = own.allowed_;
  } else {
    own.limits_.deadline = deadline().leaving(reserve);
  }
  own.limits_.payer = nullptr;
  own.limits_.threads = own.threads_ = 1;
  own.forked_at_ = counted_;
  return own;
}

}  // namespace skyloom::core
