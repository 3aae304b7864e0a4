/** A ward's roster for a week of three shifts a day, with rules that must hold and wishes that should. */
import { blockContext, choice, list, optimize, record, type ValueOf } from 'beeyard';

const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const STAFF = ['Ada', 'Ben', 'Cleo', 'Dev', 'Eva'] as const;
type Nurse = (typeof STAFF)[number];

const MOST_SHIFTS = 5;
const LEAVE: Partial<Record<Nurse, string[]>> = { Ada: ['Mon', 'Tue'], Dev: ['Fri'] };
const WISHES_OFF: Partial<Record<Nurse, string[]>> = { Ben: ['Sat', 'Sun'], Cleo: ['Wed'], Eva: ['Thu'] };

const nurse = choice(STAFF);
const week = list(record({ early: nurse, late: nurse, night: nurse }), { length: DAYS.length });
type Week = ValueOf<typeof week>;

const count = <Item>(items: readonly Item[], test: (item: Item, place: number) => boolean): number =>
  items.filter(test).length;

function judge(roster: Week): { fitness: number; constraints: number[] } {
  const constraints: number[] = [];
  let complaints = 0;
  for (const name of STAFF) {
    const shifts = roster.map((day) => count(Object.values(day), (worker) => worker === name));
    const total = shifts.reduce((sum, today) => sum + today);
    const worksOn = (days: string[] = []): number => count(days, (day) => shifts[DAYS.indexOf(day)] > 0);

    // Hard rules count their breaches, so that the search can tell nearly right from far off.
    constraints.push(
      count(shifts, (today) => today > 1),
      count(roster, (day, place) => roster[place - 1]?.night === name && (day.early === name || day.late === name)),
      worksOn(LEAVE[name]),
      total - MOST_SHIFTS,
    );
    // Soft rules: wishes, a whole weekend on or off, and fair shares of the shifts and of the nights.
    complaints += worksOn(WISHES_OFF[name]);
    complaints += Number(worksOn(['Sat', 'Sun']) === 1);
    complaints += Math.max(0, 4 - total);
    complaints += Math.max(0, count(roster, (day) => day.night === name) - 2);
  }
  return { fitness: complaints, constraints };
}

export const result = await optimize(blockContext({ space: week, fitness: judge, goal: 'minimize' }), {
  seed: 1,
  target: 0,
});

console.table(Object.fromEntries(result.solution.map((day, place) => [DAYS[place], day])));
console.log(`Hard rules ${result.feasible ? 'kept' : 'broken'}, with ${result.fitness} complaints`);
