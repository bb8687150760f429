#include "io/system/input.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <system_error>

#include "io/system/size_limits.hpp"

namespace skyloom::core::io {
namespace {

struct ByteOrderMark {
  std::string_view bytes;
  const char* encoding;
};

// UTF-32LE comes before UTF-16LE, whose mark it starts with.
constexpr std::array<ByteOrderMark, 5> kByteOrderMarks{{{"\xEF\xBB\xBF", "UTF-8"},
                                                        {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
                                                        {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
                                                        {"\xFF\xFE", "UTF-16LE"},
                                                        {"\xFE\xFF", "UTF-16BE"}}};

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t handle = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(handle) == -1) return std::nullopt;
  const std::unique_ptr<void, void (*)(void*)> closer(handle, [](void* it) { iconv_close(static_cast<iconv_t>(it)); });
  std::string text;
  std::array<char, 1 << 14> chunk{};
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  for (std::size_t in_left = bytes.size(); in_left > 0;) {
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const bool stopped = iconv(handle, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1);
    if (stopped && errno != E2BIG) return std::nullopt;
    text.append(chunk.data(), out);
  }
  return text;
}

/// Without a mark, UTF-16 shows in the zero byte beside each Latin letter.
const char* unmarked_utf16(std::string_view bytes) {
  const std::string_view head = bytes.substr(0, 400);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t n = 0; n < head.size(); ++n) zeros[n % 2] += head[n] == '\0' ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) * 4 <= head.size()) return nullptr;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

bool has_high_bit(char c) { return static_cast<unsigned char>(c) >= 0x80; }

std::optional<std::string> decode_any(const std::string& name, std::string_view bytes, Diagnostics& warnings) {
  for (const ByteOrderMark& mark : kByteOrderMarks) {
    if (bytes.starts_with(mark.bytes)) return to_utf8(bytes.substr(mark.bytes.size()), mark.encoding);
  }
  if (const char* encoding = unmarked_utf16(bytes)) return to_utf8(bytes, encoding);
  const auto first = std::ranges::find_if(bytes, has_high_bit);
  if (first == bytes.end()) return std::string(bytes);
  if (auto text = to_utf8(bytes, "UTF-8")) return text;
  auto text = to_utf8(bytes, "WINDOWS-1252");
  if (text && text->find('\0') == std::string::npos) {
    warnings.push_back({Severity::warning, name, static_cast<int>(std::count(bytes.begin(), first, '\n')) + 1, "",
                        "not UTF-8",
                        "the file is not UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8"});
  }
  return text;
}

InputError too_large(const std::string& name) {
  return file_error(name, "too large",
                    fmt::format("the file is larger than the limit of {} MB", kMaxFileBytes / 1'000'000));
}

}  // namespace

InputError file_error(const std::string& file, const std::string& cause, const std::string& message) {
  return InputError(Diagnostics{{.file = file, .cause = cause, .message = message}});
}

std::string read_file(const std::filesystem::path& path) {
  const auto unreadable = [&] {
    const std::string reason = std::generic_category().message(errno);
    return file_error(path.string(), "cannot be read", "cannot be read: " + reason);
  };
  const std::unique_ptr<std::FILE, void (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                              [](std::FILE* it) { std::fclose(it); });
  if (!file) throw unreadable();
  std::string bytes;
  std::error_code no_size;  // A pipe has none.
  if (const auto size = std::filesystem::file_size(path, no_size); !no_size) {
    if (size > kMaxFileBytes) throw too_large(path.string());
    bytes.reserve(size);
  }
  std::array<char, 1 << 16> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file.get())) {
    if (bytes.size() + count > kMaxFileBytes) throw too_large(path.string());
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(file.get()) != 0) throw unreadable();
  return bytes;
}

std::string decode_text(const std::string& name, std::string_view bytes, Diagnostics& warnings) {
  if (bytes.size() > kMaxFileBytes) throw too_large(name);
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw file_error(name, "not text", "this is an .xls or password-protected workbook; save it as .xlsx or CSV");
  }
  if (bytes.starts_with("\x1F\x8B")) throw file_error(name, "not text", "the file is compressed; unpack it first");
  std::optional<std::string> text = decode_any(name, bytes, warnings);
  // Old DOS tools end a file with Ctrl-Z, and some pad it with zeros.
  while (text && !text->empty() && (text->back() == '\x1A' || text->back() == '\0')) text->pop_back();
  if (!text || text->find('\0') != std::string::npos) {
    throw file_error(name, "not text", "the file is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8");
  }
  return std::move(*text);
}

}  // namespace skyloom::core::io
