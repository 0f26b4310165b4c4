"""heyoka's batch mode: Taylor series in SIMD lanes."""

import time

import heyoka
import numpy as np
import sympy


def build(rates, initial, swept, values, duration, tol, batch):
    symbols = {name: sympy.Symbol(name) for name in (*rates, swept)}
    parameter = {symbols[swept]: heyoka.par[0]}
    system = [
        (heyoka.expression(name), heyoka.from_sympy(sympy.parse_expr(rate, symbols), parameter))
        for name, rate in rates.items()
    ]
    start = np.repeat(np.array([[initial[name]] for name in rates]), batch, axis=1)
    solver = heyoka.taylor_adaptive_batch(system, start, tol=tol, fast_math=True)

    def run():
        ends = []
        began = time.process_time()
        for block in np.reshape(values, (-1, batch)):
            solver.set_time(0.0)
            solver.state[:], solver.pars[0] = start, block
            solver.propagate_until(float(duration))
            ends += solver.state[0].tolist()
        return time.process_time() - began, ends

    return run
