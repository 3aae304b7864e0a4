"""Smooths noisy readings with a kernel, and prints the error on readings that it has not seen.

Started for each trial:
    beeyard tune smooth.yaml --metric error -- python3 smooth.py {width} {neighbours} {kernel} {median}
Started once:
    beeyard tune smooth.yaml --metric error --stay-alive -- python3 smooth.py
"""

import math
import random
import sys

KERNELS = {
    "gauss": lambda u: math.exp(-u * u / 2),
    "cauchy": lambda u: 1 / (1 + u * u),
    "box": lambda u: float(u <= 1),
}


def readings(count, rng):
    """A sine with a little noise. One reading in ten is far off."""
    places = [rng.uniform(0, 2 * math.pi) for _ in range(count)]
    return [(x, math.sin(x) + rng.gauss(0, 3 if rng.random() < 0.1 else 0.1)) for x in places]


RNG = random.Random(1)
TRAINING = readings(200, RNG)
VALIDATION = readings(60, RNG)


def predict(x, width, neighbours, kernel, median):
    nearest = sorted(TRAINING, key=lambda reading: abs(reading[0] - x))[:neighbours]
    weighted = sorted((y, kernel(abs(place - x) / width)) for place, y in nearest)
    total = sum(weight for _, weight in weighted)
    if total == 0:
        return nearest[0][1]
    if not median:
        return sum(y * weight for y, weight in weighted) / total
    passed = 0
    for y, weight in weighted:
        passed += weight
        if passed >= total / 2:
            return y


def error(width, neighbours, kernel, median):
    """The mean absolute error. Each value arrives as text."""
    settings = float(width), int(neighbours), KERNELS[kernel], median == "true"
    return sum(abs(predict(x, *settings) - y) for x, y in VALIDATION) / len(VALIDATION)


if len(sys.argv) > 1:
    print("error:", error(*sys.argv[1:]))
else:
    for line in sys.stdin:
        print("error:", error(*line.split()), flush=True)
