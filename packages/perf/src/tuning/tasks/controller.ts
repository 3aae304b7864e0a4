import { boolean, choice, integer, real } from 'beeyard';
import { task } from '../task.js';

const TICK = 0.02;
const TICKS = 1500;
const DELAY_TICKS = 15;

/** A PID controller for two lags and a delay, with a valve that saturates. It meets a step, and then a load. */
export const controller = task(
  {
    proportional: real(0.01, 100, { log: true }),
    integral: real(0.001, 100, { log: true }),
    derivative: real(0.001, 10, { log: true }),
    filter: real(0.02, 5, { log: true }),
    period: integer(1, 25),
    differentiates: choice(['error', 'output']),
    antiWindup: boolean(),
  },
  ({ proportional, integral, derivative, filter, period, differentiates, antiWindup }) => {
    const valve = new Float64Array(TICKS + DELAY_TICKS);
    const interval = period * TICK;
    let [inner, output, sum, smooth, setting, cost] = [0, 0, 0, 0, 0, 0];
    for (let tick = 0; tick < TICKS; tick++) {
      if (tick % period === 0) {
        const error = 1 - output + 0.005 * Math.sin(tick * tick);
        const slope = ((differentiates === 'error' ? error : error - 1) - smooth) / (filter + interval);
        smooth += slope * interval;
        const wanted = proportional * error + integral * sum + derivative * slope;
        const next = Math.min(2, Math.max(-2, wanted));
        if (!antiWindup || next === wanted) sum += error * interval;
        cost += 0.01 * Math.abs(next - setting);
        setting = next;
      }
      valve[tick + DELAY_TICKS] = setting;
      inner += (TICK * (valve[tick] - (tick > TICKS / 2 ? 0.5 : 0) - inner)) / 0.7;
      output += (TICK * (inner - output)) / 2;
      cost += TICK * Math.abs(1 - output);
    }
    return cost;
  },
);
