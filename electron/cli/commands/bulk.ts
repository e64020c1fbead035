import type { Command } from 'commander';
import type { Plan } from '../arguments.ts';

export function addBulk(_program: Command, _plan: Plan): void {}
