// The distribution of Nyblom's statistic: the integral of the squared length of a k-dimensional Brownian bridge.
// Its moment generating function is M(s) = (r / sin r)^(k/2) with r = √(2s), which is inverted numerically.

const FIRST_POLE = Math.PI ** 2 / 2;
const STEP = 0.04;
const STEPS = 375;
/** How far the contour leans to the right, where exp(−s x) dies away. */
const LEAN = 0.5;

/** The real and imaginary parts of ln(M(s) exp(−s x) / s), for s on or above the real axis. */
function logIntegrand(re: number, im: number, x: number, k: number): [number, number] {
  const size = Math.hypot(re, im);
  const angle = Math.atan2(im, re);
  const length = Math.sqrt(2 * size);
  const [a, b] = [length * Math.cos(angle / 2), length * Math.sin(angle / 2)];
  // sin r = (i/2) exp(−ir) (1 − exp(2ir)), whose logarithm never crosses a branch cut here.
  const decay = Math.exp(-2 * b);
  const [u, v] = [1 - decay * Math.cos(2 * a), -decay * Math.sin(2 * a)];
  const logSize = Math.log((2 * length) / Math.hypot(u, v)) - b;
  const phase = angle / 2 - Math.PI / 2 + a - Math.atan2(v, u);
  return [(k / 2) * logSize - x * re - Math.log(size), (k / 2) * phase - x * im - angle];
}

/** Where the integrand is least on the real axis. A contour through it keeps the digits of a far tail. */
function saddlePoint(x: number, k: number): number {
  let [low, high] = [0, FIRST_POLE];
  for (let i = 0; i < 30; i++) {
    const third = (high - low) / 3;
    if (logIntegrand(low + third, 0, x, k)[0] < logIntegrand(high - third, 0, x, k)[0]) high -= third;
    else low += third;
  }
  return (low + high) / 2;
}

/** The chance of a statistic above x, with k parameters. */
export function nyblomP(x: number, k: number): number {
  if (x <= 0) return 1;
  const saddle = saddlePoint(x, k);
  const width = Math.min(saddle, FIRST_POLE - saddle);
  const [peak] = logIntegrand(saddle, 0, x, k);
  let sum = 0.5;
  for (let i = 1; i < STEPS; i++) {
    const [sinh, cosh] = [Math.sinh(i * STEP), Math.cosh(i * STEP)];
    const [logSize, phase] = logIntegrand(saddle + LEAN * width * (cosh - 1), width * sinh, x, k);
    const size = Math.exp(logSize - peak);
    sum += size * (cosh * Math.cos(phase) + LEAN * sinh * Math.sin(phase));
    if (size * cosh < 1e-14) break;
  }
  return Math.min(1, (Math.exp(peak) * sum * width * STEP) / Math.PI);
}
