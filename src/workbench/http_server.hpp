#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>

#include "workbench/message.hpp"

namespace skyloom::workbench {

// docs/reference/workbench.md states them.
inline constexpr std::size_t kMaxRequestBytes = 4'000'000;
inline constexpr std::size_t kMaxUploadBytes = 200'000'000;

/// The only code that includes cpp-httplib. It listens on loopback, and hands on only the requests that have its token,
/// its own `Host` and `Origin`, and a stated length within the limits.
class HttpServer {
 public:
  using Handler = std::function<Reply(const Request&)>;

  /// Without a port, it takes the usual one, or else any that is free. `get` must change nothing.
  HttpServer(std::optional<int> port, Handler get, Handler post);
  HttpServer(const HttpServer&) = delete;
  HttpServer& operator=(const HttpServer&) = delete;
  ~HttpServer();

  /// With the token.
  std::string address() const;
  /// Returns when the flag is raised and every request has been answered.
  void serve_until(const std::atomic<bool>& stop);

 private:
  struct Listener;
  std::unique_ptr<Listener> listener_;
};

}  // namespace skyloom::workbench
