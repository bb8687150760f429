#include "workbench/http_server.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <httplib.h>
#include <sys/random.h>

#include <array>
#include <charconv>
#include <chrono>
#include <future>
#include <system_error>

#include "domain/diagnostics.hpp"

namespace skyloom::workbench {
namespace {

constexpr const char* kLoopback = "127.0.0.1";
/// A restart on the same port lets the tabs that are still open carry on.
constexpr int kUsualPort = 8642;
constexpr std::size_t kConnections = 24;

std::string random_token() {
  std::array<unsigned char, 16> bytes{};
  if (::getentropy(bytes.data(), bytes.size()) != 0) throw std::system_error(errno, std::generic_category());
  std::string token;
  for (const unsigned char byte : bytes) token += fmt::format("{:02x}", byte);
  return token;
}

/// Its time does not tell how much of a guess was right.
bool is_same_secret(std::string_view given, std::string_view secret) {
  if (given.size() != secret.size()) return false;
  int differences = 0;
  for (std::size_t at = 0; at < secret.size(); ++at) differences |= given[at] ^ secret[at];
  return differences == 0;
}

Reply plain_refusal(HttpStatus status, std::string why) {
  return {std::move(why), "text/plain; charset=utf-8", status};
}

/// The library's own limit reads all of an oversized body before it refuses, and holds for neither a chunked body nor
/// what a compressed one unpacks to.
std::optional<Reply> refusal_of_body(const httplib::Request& request) {
  if (request.has_header("Transfer-Encoding") || request.has_header("Content-Encoding")) {
    return plain_refusal(kLengthRequired, "A request must state its length, and be neither chunked nor compressed.");
  }
  if (request.method == "GET") return std::nullopt;
  if (request.method != "POST") return plain_refusal(kNotFound, "There is nothing here.");
  const std::string stated = request.get_header_value("Content-Length");
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(stated.data(), stated.data() + stated.size(), length);
  if (error == std::errc::invalid_argument || end != stated.data() + stated.size()) {
    return plain_refusal(kLengthRequired, "A request must state its length.");
  }
  const std::size_t limit = request.path == "/upload" ? kMaxUploadBytes : kMaxRequestBytes;
  if (error == std::errc() && length <= limit) return std::nullopt;
  return plain_refusal(kTooLarge, fmt::format("That is larger than the limit of {} MB.", limit / 1'000'000));
}

/// The library would otherwise repeat a reply for each range, parse forms, and spend seconds on Brotli's best
/// compression. It has no setting for these, and the request that it lends is its own variable.
void switch_off_extras(const httplib::Request& lent) {
  auto& request = const_cast<httplib::Request&>(lent);
  request.ranges.clear();
  request.headers.erase("Accept-Encoding");
  request.headers.erase("Content-Type");
}

void send_reply(Reply reply, httplib::Response& response) {
  response.status = reply.status;
  response.body = std::move(reply.body);
  response.set_header("Content-Type", reply.type);
  response.set_header("Content-Security-Policy", reply.policy);
  response.set_header("Cache-Control", "no-store");
  response.set_header("Cross-Origin-Resource-Policy", "same-origin");
  response.set_header("Referrer-Policy", "same-origin");
  response.set_header("X-Content-Type-Options", "nosniff");
}

httplib::Server::Handler routed_to(HttpServer::Handler handler) {
  return [answer = std::move(handler)](const httplib::Request& request, httplib::Response& response) {
    const Request asked{request.path.substr(1), {request.params.begin(), request.params.end()}, request.body};
    // With glibc each of the pool's threads has a heap of its own, and each would keep the room of a whole case. A new
    // thread takes over the heap of the last one that ended.
    send_reply(std::async(std::launch::async, [&] { return answer(asked); }).get(), response);
  };
}

}  // namespace

struct HttpServer::Listener {
  httplib::Server server;
  std::string token = random_token();
  int socket = -1;
  int port = 0;

  bool is_own(const std::string& host) const {
    const std::string suffix = port == 80 ? "" : fmt::format(":{}", port);
    return host == kLoopback + suffix || host == "localhost" + suffix;
  }

  std::optional<Reply> refusal(const httplib::Request& request) const {
    switch_off_extras(request);
    const std::string host = request.get_header_value("Host");
    const bool foreign = request.get_header_value_count("Host") != 1 || !is_own(host) ||
                         (request.has_header("Origin") && request.get_header_value("Origin") != "http://" + host);
    if (foreign || !is_same_secret(request.get_param_value("token"), token)) {
      return plain_refusal(kForbidden, "Open the address that `skyloom open` printed. It is new each time.");
    }
    return refusal_of_body(request);
  }

  bool bind(int wanted) {
    port = wanted == 0 ? server.bind_to_any_port(kLoopback) : server.bind_to_port(kLoopback, wanted) ? wanted : -1;
    // The library's queue of five connections would make a busy page wait for a second.
    return port > 0 && ::listen(socket, SOMAXCONN) == 0;
  }
};

HttpServer::HttpServer(std::optional<int> port, Handler get, Handler post) : listener_(std::make_unique<Listener>()) {
  Listener& listener = *listener_;
  httplib::Server& server = listener.server;
  server.new_task_queue = [] { return new httplib::ThreadPool(kConnections); };
  server.set_tcp_nodelay(true);
  // The unread body of a refused request would be taken for the connection's next request.
  server.set_keep_alive_max_count(1);
  server.set_keep_alive_timeout(1);
  // The default is SO_REUSEPORT, with which a second program would silently get some of the requests.
  server.set_socket_options([&listener](int socket) {
    const int yes = 1;
    ::setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
    ::fcntl(socket, F_SETFD, FD_CLOEXEC);
    listener.socket = socket;
  });
  server.set_expect_100_continue_handler([&listener](const httplib::Request& request, httplib::Response& response) {
    const std::optional<Reply> refusal = listener.refusal(request);
    if (refusal) send_reply(*refusal, response);
    return refusal ? static_cast<int>(refusal->status) : 100;
  });
  server.set_pre_routing_handler([&listener](const httplib::Request& request, httplib::Response& response) {
    const std::optional<Reply> refusal = listener.refusal(request);
    if (refusal) send_reply(*refusal, response);
    return refusal ? httplib::Server::HandlerResponse::Handled : httplib::Server::HandlerResponse::Unhandled;
  });
  server.Get("/[a-z]{0,20}", routed_to(std::move(get)));
  server.Post("/[a-z]{1,20}", routed_to(std::move(post)));
  if (listener.bind(port.value_or(kUsualPort)) || (!port && listener.bind(0))) return;
  throw core::InputError(fmt::format(
      "cannot listen on port {}: it is in use, or not allowed; choose another with --port", port.value_or(kUsualPort)));
}

HttpServer::~HttpServer() = default;

std::string HttpServer::address() const {
  return fmt::format("http://{}:{}/?token={}", kLoopback, listener_->port, listener_->token);
}

void HttpServer::serve_until(const std::atomic<bool>& stop) {
  httplib::Server& server = listener_->server;
  std::future<bool> serving = std::async(std::launch::async, [&server] { return server.listen_after_bind(); });
  bool stopped = false;
  while (serving.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
    if (stop && server.is_running() && !std::exchange(stopped, true)) server.stop();
  }
  if (!serving.get() && !stop) throw std::runtime_error("the workbench could accept no more connections");
}

}  // namespace skyloom::workbench
