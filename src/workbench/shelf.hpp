#pragma once

#include <deque>
#include <filesystem>
#include <mutex>

#include "workbench/message.hpp"

namespace skyloom::workbench {

/// Files on their way in or out, which the page knows by number: uploads, and the last few that were made for it.
class Shelf {
 public:
  Shelf() = default;
  Shelf(const Shelf&) = delete;
  Shelf& operator=(const Shelf&) = delete;
  ~Shelf();

  /// A new, empty folder that only this user can read, and that goes when the workbench stops.
  std::filesystem::path scratch_folder();

  int add_upload(const std::string& name, const std::string& bytes);
  std::filesystem::path upload(int id) const;

  int add_made(Reply file);
  Reply made(const std::string& id) const;

 private:
  mutable std::mutex mutex_;
  std::filesystem::path root_;
  int count_ = 0;
  std::map<int, std::filesystem::path> uploads_;
  std::deque<std::pair<int, Reply>> made_;
};

}  // namespace skyloom::workbench
