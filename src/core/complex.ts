// Arithmetic on single complex numbers, for set-up code. Arrays of them are two lines of doubles.

export type ComplexNumber = readonly [re: number, im: number];

/** a + factor · b. */
export const add = (a: ComplexNumber, b: ComplexNumber, factor: number = 1): ComplexNumber => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
];

export const mul = ([a, b]: ComplexNumber, [c, d]: ComplexNumber): ComplexNumber => [
  a * c - b * d,
  a * d + b * c,
];

export const div = ([a, b]: ComplexNumber, [c, d]: ComplexNumber): ComplexNumber => [
  (a * c + b * d) / (c * c + d * d),
  (b * c - a * d) / (c * c + d * d),
];

export const abs = (a: ComplexNumber): number => Math.hypot(a[0], a[1]);

export const polar = (radius: number, angle: number): ComplexNumber => [
  radius * Math.cos(angle),
  radius * Math.sin(angle),
];

/** The root whose real part is not negative. */
export const sqrt = (a: ComplexNumber): ComplexNumber => polar(Math.sqrt(abs(a)), Math.atan2(a[1], a[0]) / 2);
