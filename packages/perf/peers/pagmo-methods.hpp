// pagmo's optimizers as they are measured: its defaults, but for what is stated here.
#pragma once
#include <cmath>
#include <functional>
#include <pagmo/algorithms/bee_colony.hpp>
#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/algorithms/de1220.hpp>
#include <pagmo/algorithms/pso.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <random>

using pagmo::vector_double;

struct Task {
  std::function<double(const vector_double &)> objective;
  vector_double low, high;
  unsigned seed, max_evaluations;
  double target;
};

// pagmo counts generations. Throwing this ends a search at the very evaluation that spends the budget or hits the target.
struct Finished {};

struct Counted {
  const Task *task = nullptr;
  unsigned *evaluations = nullptr;

  vector_double fitness(const vector_double &point) const {
    const double value = task->objective(point);
    if (++*evaluations >= task->max_evaluations || value <= task->target) throw Finished{};
    return {value};
  }

  std::pair<vector_double, vector_double> get_bounds() const { return {task->low, task->high}; }
};

// The default, 1e-6, would call a search converged before the last target of 1e-8.
constexpr double TOLERANCE = 1e-11;

// Starts afresh whenever the method has converged. pso and bee_colony have no test for that, and run on.
inline void search(const std::string &method, const Task &task) {
  const unsigned n = task.low.size(), endless = task.max_evaluations;
  unsigned evaluations = 0;
  std::mt19937 seeds(task.seed);
  const auto field = [&](unsigned size) { return pagmo::population(Counted{&task, &evaluations}, size, seeds()); };
  try {
    for (unsigned restarts = 0;; restarts++) {
      const unsigned seed = seeds();
      if (method == "cmaes") {
        // Hansen's settings for BBOB: the default population, doubled at each restart, his limit on generations, and a
        // first step of a fifth of the box. Points may leave the box, since clipping them misleads the adaptation.
        const unsigned size = unsigned(4 + 3 * std::log(n)) << restarts;
        const unsigned generations = 100 + 50 * (n + 3) * (n + 3) / std::sqrt(size);
        pagmo::cmaes(generations, -1, -1, -1, -1, 0.2, TOLERANCE, TOLERANCE, false, false, seed).evolve(field(size));
      } else if (method == "de1220") {
        const auto &variants = pagmo::de1220_statics<void>::allowed_variants;
        pagmo::de1220(endless, variants, 1, TOLERANCE, TOLERANCE, false, seed).evolve(field(5 * n));
      } else if (method == "bee_colony") {
        // Karaboga's limit: sources times dimensions.
        pagmo::bee_colony(endless, 20 * n, seed).evolve(field(20));
      } else if (method == "pso") {
        // The defaults are the constriction form, on a ring with four neighbours.
        pagmo::pso swarm(endless);
        swarm.set_seed(seed);
        swarm.evolve(field(30));
      } else {
        throw std::invalid_argument("there is no method " + method);
      }
    }
  } catch (const Finished &) {
  }
}
