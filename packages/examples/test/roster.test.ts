import { expect, test } from 'vitest';
import { result } from '../src/roster.js';

const week = result.solution;
const daysOf = (name) => week.flatMap((day, place) => (Object.values(day).includes(name) ? [place] : []));
const STAFF = ['Ada', 'Ben', 'Cleo', 'Dev', 'Eva'];

test('the roster keeps every hard rule', () => {
  expect(result.feasible).toBe(true);
  expect(week).toHaveLength(7);
  for (const day of week) expect(new Set([day.early, day.late, day.night]).size).toBe(3);
  for (let day = 1; day < 7; day++) expect([week[day].early, week[day].late]).not.toContain(week[day - 1].night);
  expect(Math.min(...daysOf('Ada'))).toBeGreaterThan(1);
  expect(daysOf('Dev')).not.toContain(4);
});

test('the roster is fair, and grants every wish', () => {
  expect(result.fitness).toBe(0);
  expect(STAFF.map((name) => daysOf(name).length).sort()).toEqual([4, 4, 4, 4, 5]);
  for (const name of STAFF) {
    expect(week.filter((day) => day.night === name).length).toBeLessThanOrEqual(2);
    expect(daysOf(name).includes(5)).toBe(daysOf(name).includes(6));
  }
  expect(Math.max(...daysOf('Ben'))).toBeLessThan(5);
  expect(daysOf('Cleo')).not.toContain(2);
  expect(daysOf('Eva')).not.toContain(3);
});
