/*
 * A fast objective that stays alive: each line of numbers is answered with Rosenbrock's function of them.
 *
 *   cc -O2 -o rosenbrock rosenbrock.c
 *   beeyard minimize --bounds -5:5 --dimensions 10 --target 1e-8 --stay-alive -- ./rosenbrock
 */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>

static double rosenbrock(char *numbers) {
  double sum = 0;
  double x = strtod(numbers, &numbers);
  for (;;) {
    char *rest;
    double y = strtod(numbers, &rest);
    if (rest == numbers) return sum;
    sum += 100 * (y - x * x) * (y - x * x) + (1 - x) * (1 - x);
    x = y;
    numbers = rest;
  }
}

int main(void) {
  char *line = NULL;
  size_t room = 0;
  while (getline(&line, &room, stdin) > 0) {
    printf("%.17g\n", rosenbrock(line)); /* all digits, since gradients are taken from small differences */
    fflush(stdout);                      /* or the answer would wait in a buffer */
  }
  free(line);
  return 0;
}
