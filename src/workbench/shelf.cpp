#include "workbench/shelf.hpp"

#include <unistd.h>

#include <cstdlib>
#include <system_error>

#include "io/system/output.hpp"
#include "io/tables/text.hpp"
#include "workbench/names.hpp"

namespace skyloom::workbench {

Shelf::~Shelf() {
  std::error_code ignored;
  if (!root_.empty()) std::filesystem::remove_all(root_, ignored);
}

std::filesystem::path Shelf::scratch_folder() {
  const std::scoped_lock lock(mutex_);
  if (root_.empty()) {
    std::string pattern = (std::filesystem::temp_directory_path() / "skyloom-XXXXXX").string();
    if (::mkdtemp(pattern.data()) == nullptr) {
      throw Refusal(kNotSaved, "Cannot make a temporary folder: " + std::generic_category().message(errno));
    }
    root_ = pattern;
  }
  std::filesystem::path folder = root_ / std::to_string(++count_);
  std::filesystem::create_directory(folder);
  return folder;
}

int Shelf::add_upload(const std::string& name, const std::string& bytes) {
  constexpr std::size_t kMostUploads = 8;
  // Messages name the file, and its extension says what it is, so it keeps what is harmless of both.
  const std::filesystem::path given = std::filesystem::path(name).filename();
  const std::string extension = core::io::folded(given.extension().string()).substr(0, 8);
  const auto file = unused_path(scratch_folder(), given.stem().string(), extension.empty() ? "" : "." + extension);
  core::io::write_file(file, bytes);
  const std::scoped_lock lock(mutex_);
  if (uploads_.size() == kMostUploads) {
    std::filesystem::remove(uploads_.begin()->second);
    uploads_.erase(uploads_.begin());
  }
  uploads_[++count_] = file;
  return count_;
}

std::filesystem::path Shelf::upload(int id) const {
  const std::scoped_lock lock(mutex_);
  if (!uploads_.contains(id)) throw Refusal(kNotFound, "That file is no longer here. Choose it again.");
  return uploads_.at(id);
}

int Shelf::add_made(Reply file) {
  constexpr std::size_t kMostMade = 4;
  const std::scoped_lock lock(mutex_);
  if (made_.size() == kMostMade) made_.pop_front();
  made_.emplace_back(++count_, std::move(file));
  return count_;
}

Reply Shelf::made(const std::string& id) const {
  const std::scoped_lock lock(mutex_);
  for (const auto& [number, file] : made_) {
    if (std::to_string(number) == id) return file;
  }
  throw Refusal(kNotFound, "That file is no longer here. Ask for it again.");
}

}  // namespace skyloom::workbench
