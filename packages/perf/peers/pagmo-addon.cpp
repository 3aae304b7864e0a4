// A Node addon, so that pagmo optimizes the very functions that beeyard does.
// search(method, objective, point, low, high, seed, maxEvaluations, target): point, low and high are Float64Arrays, and
// the objective takes no argument but reads point.
#include <node_api.h>

#include "pagmo-methods.hpp"

static void check(napi_status status) {
  if (status != napi_ok) throw std::runtime_error("a call into Node failed with status " + std::to_string(status));
}

static double number(napi_env env, napi_value value) {
  double result;
  check(napi_get_value_double(env, value, &result));
  return result;
}

static std::pair<double *, double *> span(napi_env env, napi_value array) {
  size_t length;
  void *data;
  check(napi_get_typedarray_info(env, array, nullptr, &length, &data, nullptr, nullptr));
  return {static_cast<double *>(data), static_cast<double *>(data) + length};
}

static double call(napi_env env, napi_value function) {
  napi_handle_scope scope;
  napi_value result;
  double value;
  check(napi_open_handle_scope(env, &scope));
  napi_status status = napi_call_function(env, function, function, 0, nullptr, &result);
  if (status == napi_ok) status = napi_get_value_double(env, result, &value);
  napi_close_handle_scope(env, scope);
  check(status);
  return value;
}

static napi_value run(napi_env env, napi_callback_info info) {
  try {
    napi_value args[8];
    size_t count = std::size(args);
    check(napi_get_cb_info(env, info, &count, args, nullptr, nullptr));
    char method[32];
    check(napi_get_value_string_utf8(env, args[0], method, sizeof method, nullptr));
    const auto point = span(env, args[2]), low = span(env, args[3]), high = span(env, args[4]);
    const auto objective = [&](const vector_double &x) {
      std::copy(x.begin(), x.end(), point.first);
      return call(env, args[1]);
    };
    search(method, {objective, vector_double(low.first, low.second), vector_double(high.first, high.second),
                    unsigned(number(env, args[5])), unsigned(number(env, args[6])), number(env, args[7])});
  } catch (const std::exception &error) {
    // This does nothing if the objective threw: its own error is already on the way.
    napi_throw_error(env, nullptr, error.what());
  }
  return nullptr;
}

NAPI_MODULE_INIT() {
  napi_value function;
  napi_create_function(env, "search", NAPI_AUTO_LENGTH, run, nullptr, &function);
  return function;
}
