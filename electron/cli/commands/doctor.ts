import type { Command } from 'commander';
import type { Plan } from '../arguments.ts';

export function addDoctor(_program: Command, _plan: Plan): void {}
