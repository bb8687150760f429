#pragma once

#include <string>
#include <vector>

namespace skyloom {

using TextRow = std::vector<std::string>;

/// Lines with the first column to the left and the others to the right. Rows may differ in length.
std::string aligned(const std::vector<TextRow>& rows);

/// With thousands separated by commas. If `signed_value`, a gain has a plus.
std::string grouped(double value, int decimals = 0, bool signed_value = false);

std::string percent(double fraction, int decimals = 1, bool signed_value = false);

/// Cents matter only to small sums.
inline int money_decimals(double scale) { return scale > -1e6 && scale < 1e6 ? 2 : 0; }

}  // namespace skyloom
