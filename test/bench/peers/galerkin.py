"""An RK3 step of the alias-free Fourier-Galerkin method on scipy.fft, with the same pruned 3/2 padding."""
import numpy as np
from scipy import fft

from serve import serve


def step(n, viscosity, dt):
    half, padded = n // 2, 3 * n // 2
    full = np.r_[0:half, 1 - half : 0]
    k = np.meshgrid(full, full, np.arange(half), indexing="ij", sparse=True)
    squares = sum(each**2 for each in k).astype(float)
    inverse = np.divide(1, squares, out=np.zeros_like(squares), where=squares > 0)

    def pad(modes):
        for axis in (0, 1):
            wide = np.zeros(modes.shape[:axis] + (padded,) + modes.shape[axis + 1 :], complex)
            wide[(slice(None),) * axis + (full,)] = modes
            modes = fft.ifft(wide, axis=axis, norm="forward", overwrite_x=True)
        return fft.irfft(modes, padded, norm="forward")

    def unpad(values):
        modes = fft.rfft(values, norm="forward")[..., :half]
        for axis in (1, 0):
            modes = fft.fft(modes, axis=axis, norm="forward", overwrite_x=True).take(full, axis)
        return modes

    def rates(u):
        values = [pad(each) for each in u]
        result = [-viscosity * squares * each for each in u]
        for i in range(3):
            for j in range(i + 1):
                flux = unpad(values[i] * values[j])
                result[i] -= 1j * k[j] * flux
                if i != j:
                    result[j] -= 1j * k[i] * flux
        return result

    x, y, z = np.meshgrid(*[2 * np.pi * np.arange(padded) / padded] * 3, indexing="ij", sparse=True)
    vortex = np.sin(x) * np.cos(y) * np.cos(z), -np.cos(x) * np.sin(y) * np.cos(z), 0 * x * y * z
    u = [unpad(each) for each in vortex]

    def run():
        old = None
        for current, previous in (8 / 15, 0), (5 / 12, -17 / 60), (3 / 4, -5 / 12):
            new = rates(u)
            for i in range(3):
                u[i] += current * dt * new[i]
                if old:
                    u[i] += previous * dt * old[i]
            potential = inverse * sum(k[i] * u[i] for i in range(3))
            for i in range(3):
                u[i] -= k[i] * potential
            old = new

    return run


serve(step)
