#pragma once

#include <string>
#include <vector>

namespace skyloom::core {

/// One station, market or flaw, which the plan has, or today's schedule, or both.
struct ReviewItem {
  std::string name;
  std::string detail;  ///< May be empty.
  bool in_plan = false;
  bool today = false;
};

/// One thing that a manager asks of a schedule.
struct ReviewTopic {
  std::string key;  ///< In `summary.json` and `review.csv`.
  std::string label;
  bool is_flaw = false;  ///< Then every item is listed, and otherwise only those that the plan gains or loses.
  int count = 0;
  int today_count = 0;
  std::vector<ReviewItem> items;

  /// Both are zero with no today's schedule.
  int gained = 0;
  int lost = 0;
};

using Review = std::vector<ReviewTopic>;

}  // namespace skyloom::core
