#pragma once

#include <string>
#include <string_view>

#include "io/tables/header.hpp"
#include "io/tables/sheet.hpp"

namespace skyloom::core::io {

/// Splits UTF-8 text at the separator that its `sep=` line names, else at the one under which a row names most of
/// `columns`. Throws `InputError` for a quote that is never closed, and past the limits of size.
Sheet parse_csv(const std::string& name, std::string_view text, const Columns& columns);

}  // namespace skyloom::core::io
