#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <stdexcept>
#include <string>

// What passes between the page and the routes.
namespace skyloom::workbench {

using Json = nlohmann::json;

enum HttpStatus {
  kOk = 200,
  kBadRequest = 400,
  kForbidden = 403,
  kNotFound = 404,
  kConflict = 409,
  kLengthRequired = 411,
  kTooLarge = 413,
  kUnprocessable = 422,
  kInternalError = 500,
  kNotSaved = 507,
};

struct Request {
  std::string route;
  std::map<std::string, std::string> query;
  std::string body;

  std::string parameter(const std::string& name) const { return query.contains(name) ? query.at(name) : ""; }
};

struct Reply {
  std::string body;
  std::string type = "application/json";
  HttpStatus status = kOk;
  std::string policy = "default-src 'none'; frame-ancestors 'none'";  ///< The Content-Security-Policy.
};

/// A request that changed nothing, and why, in a planner's words.
struct Refusal : std::runtime_error {
  Refusal(HttpStatus code, const std::string& why) : std::runtime_error(why), status(code) {}
  HttpStatus status;
};

/// A file's name need not be UTF-8, and must not spoil the reply.
inline Reply reply_of(const Json& body, HttpStatus status = kOk) {
  return {.body = body.dump(-1, ' ', false, Json::error_handler_t::replace), .status = status};
}

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace skyloom::workbench
