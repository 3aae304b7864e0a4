// Prints the nanoseconds that an evaluation of Sphere takes in pagmo's bee_colony.
// Arguments: dimensions, sources, evaluations.
#include <chrono>
#include <iostream>
#include <pagmo/algorithms/bee_colony.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

using pagmo::vector_double;

struct Sphere {
  unsigned dimensions = 1;

  vector_double fitness(const vector_double &point) const {
    double sum = 0;
    for (double x : point) sum += x * x;
    return {sum};
  }

  std::pair<vector_double, vector_double> get_bounds() const {
    return {vector_double(dimensions, -100), vector_double(dimensions, 100)};
  }
};

int main(int, char **argv) {
  const unsigned dimensions = std::stoul(argv[1]), sources = std::stoul(argv[2]), evaluations = std::stoul(argv[3]);
  const auto start = std::chrono::steady_clock::now();
  pagmo::population field(Sphere{dimensions}, sources, 1);
  field = pagmo::bee_colony(evaluations / (2 * sources), sources * dimensions, 1).evolve(field);
  const std::chrono::duration<double, std::nano> spent = std::chrono::steady_clock::now() - start;
  std::cout << spent.count() / field.get_problem().get_fevals() << '\n';
}
