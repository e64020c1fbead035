/** The programs of others that Homereel runs. */
export const programNames = ['ffmpeg', 'rclone', 'perl'] as const;
export type ProgramName = (typeof programNames)[number];

interface Program {
  title: string;
  /** Ends the sentence "Homereel needs it…". */
  neededFor: string;
  site: string;
}

export const programs: Record<ProgramName, Program> = {
  ffmpeg: { title: 'ffmpeg', neededFor: 'to import, play and save videos and tapes', site: 'https://ffmpeg.org' },
  rclone: {
    title: 'rclone',
    neededFor: 'only to reach online storage and web hosts',
    site: 'https://rclone.org',
  },
  perl: {
    title: 'Perl',
    neededFor: 'to read RAW photos, and some videos’ dates and titles',
    site: 'https://www.perl.org',
  },
};

export interface ProgramState {
  name: ProgramName;
  neededFor: string;
  path: string | null;
  /** `setting`: the user chose it. `app`: it came with Homereel. */
  from: 'setting' | 'app' | 'system' | null;
  /** Null unless it has been run. */
  version: string | null;
  /** Ends a sentence that starts with its name. Null when all is well. */
  problem: string | null;
  /** Why the user's choice of it, if any, is passed over: the file of choices, and what is wrong with that. */
  choiceFault: string | null;
  /** How to get it on this system, if it is missing or broken. */
  remedy: { command: string | null; site: string } | null;
}

export const describeProblem = ({ name, problem, neededFor }: ProgramState) =>
  `${programs[name].title} ${problem}. Homereel needs it ${neededFor}.`;

export const isWell = ({ problem, choiceFault }: ProgramState) => !problem && !choiceFault;

/** A spoilt file is one fault, however many programs it is about. */
export function choiceFaults(states: ProgramState[]): { words: string; names: ProgramName[] }[] {
  const faults = new Set(states.flatMap(({ choiceFault }) => choiceFault ?? []));
  return [...faults].map((fault) => {
    const names = states.filter(({ choiceFault }) => choiceFault === fault).map(({ name }) => name);
    const titles = new Intl.ListFormat('en-GB').format(names.map((name) => programs[name].title));
    return { words: `Any choice of yours for ${titles} is ignored: ${fault}. Mend or delete that file.`, names };
  });
}

export const hostOf = (site: string) => new URL(site).host.replace(/^www\./, '');

export const describeRemedy = ({ command, site }: NonNullable<ProgramState['remedy']>) =>
  command ? `Install it with “${command}” or from ${hostOf(site)}` : `Install it from ${hostOf(site)}`;
