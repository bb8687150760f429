#pragma once

#include <string_view>

namespace skyloom::workbench {

// `web/build.mjs` writes the definitions at build time.

std::string_view page();
/// The Content-Security-Policy that lets just its own script run.
std::string_view page_policy();

}  // namespace skyloom::workbench
