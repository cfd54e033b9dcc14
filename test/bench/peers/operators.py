"""The sixth-order compact derivative with one-sided ends, as an array stencil and solve_banded."""
import numpy as np
from scipy.linalg import solve_banded
from serve import serve


def derivative(n, dim):
    h = 1 / (n - 1)
    bands = np.array([np.full(n, 1 / 3), np.ones(n), np.full(n, 1 / 3)])
    bands[0, 1] = bands[2, -2] = 2
    bands[0, 2] = bands[2, 0] = bands[0, -1] = bands[2, -3] = 1 / 4

    def apply(field):
        f = np.moveaxis(field, dim, 0)
        rhs = np.empty(f.shape)
        rhs[2:-2] = 7 / (9 * h) * (f[3:-1] - f[1:-3]) + 1 / (36 * h) * (f[4:] - f[:-4])
        rhs[0] = (-2.5 * f[0] + 2 * f[1] + 0.5 * f[2]) / h
        rhs[1] = 0.75 * (f[2] - f[0]) / h
        rhs[-2] = 0.75 * (f[-1] - f[-3]) / h
        rhs[-1] = (2.5 * f[-1] - 2 * f[-2] - 0.5 * f[-3]) / h
        result = solve_banded((1, 1), bands, rhs.reshape(n, -1), overwrite_b=True, check_finite=False)
        return np.moveaxis(result.reshape(f.shape), 0, dim)

    x = np.linspace(0, 1, n).reshape([n if d == dim else 1 for d in range(3)])
    assert np.allclose(apply(x**3), 3 * x**2)
    field = np.random.default_rng(1).random((n, n, n))
    return lambda: apply(field)


serve(derivative)
