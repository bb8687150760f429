#include "io/tables/zip_archive.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <utility>

#include "io/system/input.hpp"
#include "io/system/size_limits.hpp"

namespace skyloom::core::io {
namespace {

// Real sheets pack 5 to 20 times, and a bomb 1,000 times.
constexpr std::size_t kMaxPackingRatio = 200;
constexpr std::size_t kLeastAllowance = 20'000'000;

InputError damaged_zip(const std::string& name, const std::string& reason) {
  return file_error(name, "damaged workbook", "the workbook is damaged and cannot be read: " + reason);
}

}  // namespace

ZipArchive::ZipArchive(std::string name, std::string_view bytes)
    : name_(std::move(name)),
      archive_(nullptr, zip_discard),
      allowance_(std::clamp(bytes.size() * kMaxPackingRatio, kLeastAllowance, kMaxFileBytes)) {
  zip_error_t error;
  zip_error_init(&error);
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
  if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
  const std::string reason = zip_error_strerror(&error);
  zip_error_fini(&error);
  if (archive_) return;
  zip_source_free(source);
  throw damaged_zip(name_, reason);
}

std::vector<std::string> ZipArchive::entries() const {
  std::vector<std::string> names;
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    if (const char* name = zip_get_name(archive_.get(), static_cast<zip_uint64_t>(index), 0)) names.emplace_back(name);
  }
  return names;
}

std::optional<std::string> ZipArchive::read(const std::string& entry) {
  zip_stat_t stat;
  if (zip_stat(archive_.get(), entry.c_str(), ZIP_FL_NOCASE, &stat) != 0) return std::nullopt;
  if (stat.size > allowance_) {
    throw file_error(name_, "too large",
                     fmt::format("the workbook unpacks to more than the limit of {} MB, or {} times its own size; "
                                 "save its sheets as CSV",
                                 kMaxFileBytes / 1'000'000, kMaxPackingRatio));
  }
  allowance_ -= stat.size;
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), stat.index, 0),
                                                               zip_fclose);
  if (!file) throw damaged_zip(name_, zip_strerror(archive_.get()));
  // Asking for one byte more finds an entry that understates its size, and reaches the checksum.
  std::string bytes(stat.size + 1, '\0');
  const zip_int64_t count = zip_fread(file.get(), bytes.data(), bytes.size());
  char extra = 0;
  if (count != static_cast<zip_int64_t>(stat.size) || zip_fread(file.get(), &extra, 1) != 0) {
    throw damaged_zip(name_, "a part does not match its stated size or checksum");
  }
  bytes.pop_back();
  return bytes;
}

}  // namespace skyloom::core::io
