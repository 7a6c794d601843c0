"""Prints the CPU seconds that SciPy's LAPACK takes for a Cholesky factorisation of each given order, as a JSON list."""

import json
import sys
import time

import numpy as np
from scipy.linalg.lapack import dpotrf


def seconds(order: int, repeats: int = 5, least_seconds: float = 0.1) -> float:
    matrix = np.random.default_rng(0).random((order, order)) + order * np.eye(order)
    times = []
    while len(times) < repeats or sum(times) < least_seconds:
        copy = np.asfortranarray(matrix)
        started = time.process_time()
        dpotrf(copy, lower=1, clean=0, overwrite_a=1)
        times.append(time.process_time() - started)
    return min(times)


print(json.dumps([seconds(int(order)) for order in sys.argv[1:]]))
