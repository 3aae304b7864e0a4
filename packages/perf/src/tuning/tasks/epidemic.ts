import { boolean, choice, integer, real, type ValuesOf } from 'beeyard';
import { task } from '../task.js';

const SPACE = {
  contact: real(0.05, 3, { log: true }),
  recovery: real(0.02, 1, { log: true }),
  seeded: real(1e-7, 1e-2, { log: true }),
  reported: real(0.01, 1, { log: true }),
  lockdownDay: integer(10, 90),
  lockdown: choice(['none', 'mild', 'strict']),
  latent: boolean(),
};

/** The logarithms of each day's reported cases, in a million people. */
function cases({
  contact,
  recovery,
  seeded,
  reported,
  lockdownDay,
  lockdown,
  latent,
}: ValuesOf<typeof SPACE>): number[] {
  let [susceptible, exposed, infectious] = [1, 0, seeded];
  return Array.from({ length: 120 }, (_, day) => {
    const mixing = day < lockdownDay ? 1 : { none: 1, mild: 0.6, strict: 0.25 }[lockdown];
    const caught = susceptible * (1 - Math.exp(-contact * mixing * infectious));
    susceptible -= caught;
    exposed += caught;
    const ill = exposed * (latent ? 0.25 : 1);
    exposed -= ill;
    infectious += ill - recovery * infectious;
    return Math.log1p(1e6 * reported * ill);
  });
}

const OBSERVED = cases({
  contact: 0.55,
  recovery: 0.18,
  seeded: 4e-5,
  reported: 0.2,
  lockdownDay: 42,
  lockdown: 'strict',
  latent: true,
}).map((value, day) => value + 0.1 * Math.sin(day * day));

/** Fits a model of an epidemic to its reported cases. */
export const epidemic = task(SPACE, (values) =>
  Math.hypot(...cases(values).map((value, day) => value - OBSERVED[day])),
);
