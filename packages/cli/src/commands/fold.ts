import { Command } from 'commander';

export function foldCommand(): Command {
  return new Command('fold');
}
