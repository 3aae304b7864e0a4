import { Command } from 'commander';

export function tuneCommand(): Command {
  return new Command('tune');
}
