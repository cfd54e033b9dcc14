"""Describes each .npy file of this folder as NumPy loads it, and then saves arrays of its own."""
import glob
import json

import numpy as np

loaded = {}
for name in glob.glob("*.npy"):
    a = np.load(name)
    loaded[name] = dict(descr=a.dtype.str, fortran=np.isfortran(a), shape=a.shape, values=a.astype(float).ravel().tolist())

saved = {}


def save(name, a, version=None):
    with open(name, "wb") as file:
        np.lib.format.write_array(file, a, version)
    saved[name] = dict(shape=a.shape, values=[repr(float(v)).replace("inf", "Infinity") for v in a.ravel()])


rng = np.random.default_rng(1)
for code in "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8 b1".split():
    values = rng.uniform(-100 if code[0] in "fi" else 0, 250 if code[0] == "u" else 100, (3, 4, 5))
    for mark, endian in ("<", "little"), (">", "big"):
        for order in "CF":
            a = values > 50 if code == "b1" else values
            save(f"numpy-{code}-{endian}-{order}", a.astype(mark + code, order=order))
save("numpy-scalar", np.array(2.5))
save("numpy-empty", np.zeros((3, 0)))
save("numpy-five", np.asfortranarray(rng.normal(size=(18, 2, 1, 3, 17))))
save("numpy-special", np.array([np.nan, np.inf, -np.inf, -0.0, 5e-324]), (2, 0))
save("numpy-halves", np.array([np.nan, -np.inf, -0.0, 6e-8, 65504], "f2"), (3, 0))
save("numpy-wide", np.array([-(2**63), 2**53, 2**62]))
np.save("complex", np.ones(2, complex))
np.save("fields", np.zeros(2, [("x", "f8")]))
np.save("objects", np.array([{}]))
np.save("inexact", np.array([2**53 + 1]))
np.savez("archive", a=np.ones(2))
print(json.dumps(dict(loaded=loaded, saved=saved)))
