#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace skyloom::core::io {

/// A zip file in memory, whose bytes must outlive it. Faults throw `InputError`.
class ZipArchive {
 public:
  ZipArchive(std::string name, std::string_view bytes);

  std::vector<std::string> entries() const;
  /// None if there is no such entry. Refuses to unpack more than the limits allow, whatever the file claims.
  std::optional<std::string> read(const std::string& entry);

 private:
  std::string name_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::size_t allowance_;
};

}  // namespace skyloom::core::io
