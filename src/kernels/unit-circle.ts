/** Cosine and sine of 2π · k / n for integers k and n, exact at multiples of a quarter turn and accurate for any k. */
export function unitRoot(k: number, n: number): [cos: number, sin: number] {
  const quarters = Math.round((4 * k) / n);
  const angle = (Math.PI / 2) * ((4 * k - quarters * n) / n);
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  switch (quarters & 3) {
    case 0:
      return [cos, sin];
    case 1:
      return [-sin, cos];
    case 2:
      return [-cos, -sin];
    default:
      return [sin, -cos];
  }
}
