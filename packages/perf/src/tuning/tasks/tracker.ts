import { boolean, choice, createRng, integer, real } from 'beeyard';
import { task } from '../task.js';

const rng = createRng(13);
/** A weaving target, and a sensor that is sometimes far off. */
const TRACK = Array.from({ length: 600 }, (_, tick) => {
  const place = 30 * Math.sin(tick / 30) + 8 * Math.sin(tick / 11);
  return { place, reading: place + rng.normal() * (rng.chance(0.08) ? 25 : 1.5) };
});

/** A Kalman filter of place and speed, with a gate for outliers. The cost is its root mean square error. */
export const tracker = task(
  {
    speedNoise: real(1e-6, 100, { log: true }),
    placeNoise: real(1e-6, 100, { log: true }),
    sensorNoise: real(0.01, 1000, { log: true }),
    gate: real(0.5, 50, { log: true }),
    drag: real(0, 0.5),
    patience: integer(1, 10),
    outliers: choice(['keep', 'drop', 'clip']),
    inflate: boolean(),
  },
  ({ speedNoise, placeNoise, sensorNoise, gate, drag, patience, outliers, inflate }) => {
    const keep = 1 - drag;
    let [place, speed, placeVariance, covariance, speedVariance, strikes, error] = [0, 0, 10, 0, 10, 0, 0];
    for (const truth of TRACK) {
      place += speed;
      speed *= keep;
      placeVariance += 2 * covariance + speedVariance + placeNoise;
      covariance = keep * (covariance + speedVariance);
      speedVariance = keep * keep * speedVariance + speedNoise;
      const variance = placeVariance + sensorNoise;
      const limit = gate * Math.sqrt(variance);
      const miss = truth.reading - place;
      strikes = Math.abs(miss) > limit ? strikes + 1 : 0;
      const isDoubted = outliers !== 'keep' && strikes > 0 && strikes <= patience;
      if (!isDoubted || outliers === 'clip') {
        const pull = (isDoubted ? Math.sign(miss) * limit : miss) / variance;
        place += placeVariance * pull;
        speed += covariance * pull;
        speedVariance -= covariance ** 2 / variance;
        covariance *= sensorNoise / variance;
        placeVariance *= sensorNoise / variance;
      }
      if (isDoubted && inflate) placeVariance *= 2;
      error += (place - truth.place) ** 2;
    }
    return Math.sqrt(error / TRACK.length);
  },
);
