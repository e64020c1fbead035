import type { Command } from 'commander';
import type { Plan } from '../arguments.ts';

export function addSimilar(_program: Command, _plan: Plan): void {}
