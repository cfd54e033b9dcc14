"""SciPy on the matrices of suites/sparse.ts, which writes them to a folder."""
from inspect import signature

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import cg, splu

from serve import serve


def load(path):
    starts, columns = (np.fromfile(f"{path}.{part}", np.int32) for part in ("starts", "columns"))
    matrix = csr_matrix((np.fromfile(f"{path}.weights"), columns, starts))
    return matrix, np.sin(np.arange(matrix.shape[0]) ** 2.0)


def product(path, repeats):
    matrix, x = load(path)

    def run():
        for _ in range(repeats):
            matrix @ x

    return run


def conjugate_gradient(path, tolerance):
    matrix, rhs = load(path)
    # The name of the relative tolerance differs between versions.
    relative = "rtol" if "rtol" in signature(cg).parameters else "tol"
    return lambda: cg(matrix, rhs, atol=0, **{relative: tolerance})


def factorize(path):
    matrix = load(path)[0].tocsc()
    return lambda: splu(matrix)


serve(product, conjugate_gradient, factorize)
