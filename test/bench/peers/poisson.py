"""Poisson solves with SciPy, on one thread. Set-up and factorization are not timed."""
import numpy as np
from scipy import fft, sparse
from scipy.sparse.linalg import splu

from serve import serve


def inverse_symbol(*eigenvalues):
    total = sum(np.meshgrid(*eigenvalues, indexing="ij", sparse=True))
    total.flat[0] = np.inf
    return 1 / total


def source(*shape):
    return np.random.default_rng(1).standard_normal(shape)


def periodic(n):
    line = -4 * (n * np.sin(np.pi * np.arange(n) / n)) ** 2
    rhs, factor = source(n, n, n), inverse_symbol(line, line, line[: n // 2 + 1])

    def solve():
        modes = fft.rfftn(rhs)
        modes *= factor
        return fft.irfftn(modes, rhs.shape, overwrite_x=True)

    return solve


def neumann(n):
    line = -4 * (n * np.sin(np.pi * np.arange(n) / (2 * n))) ** 2
    rhs, factor = source(n, n, n), inverse_symbol(line, line, line)

    def solve():
        modes = fft.dctn(rhs)
        modes *= factor
        return fft.idctn(modes, overwrite_x=True)

    return solve


def nine_point(n):
    second = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], (n, n))
    mass = sparse.identity(n) + second / 12
    matrix = sparse.kron(second, mass) + sparse.kron(mass, second)
    factors, rhs = splu(matrix.tocsc()), source(n * n)
    return lambda: factors.solve(rhs)


serve(periodic, neumann, nine_point)
