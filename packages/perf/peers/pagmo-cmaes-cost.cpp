// Prints the nanoseconds that an evaluation of Rosenbrock's function takes in pagmo's cmaes.
// Arguments: dimensions, evaluations, seed.
#include <chrono>
#include <iostream>

#include "pagmo-methods.hpp"

static double rosenbrock(const vector_double &x) {
  double sum = 0;
  for (size_t i = 1; i < x.size(); i++) {
    const double across = x[i] - x[i - 1] * x[i - 1], along = 1 - x[i - 1];
    sum += 100 * across * across + along * along;
  }
  return sum;
}

int main(int, char **argv) {
  const unsigned dimensions = std::stoul(argv[1]), evaluations = std::stoul(argv[2]), seed = std::stoul(argv[3]);
  const auto start = std::chrono::steady_clock::now();
  search("cmaes", {rosenbrock, vector_double(dimensions, -5), vector_double(dimensions, 5), seed, evaluations, -INFINITY});
  const std::chrono::duration<double, std::nano> spent = std::chrono::steady_clock::now() - start;
  std::cout << spent.count() / evaluations << '\n';
}
