#pragma once

#include <algorithm>
#include <thread>

namespace skyloom::workbench {

/// All of the machine's but one, which is left for the edits and the browser.
inline int spare_threads() { return std::max(1, static_cast<int>(std::thread::hardware_concurrency()) - 1); }

}  // namespace skyloom::workbench
