// Runs on Electron's Node: match-records.js LIBRARY EXPORT
import { setTimeout as sleep } from 'node:timers/promises';
import { openLibrary } from '../../electron/features/index.ts';

const [folder, zips] = process.argv.slice(2);
const session = await openLibrary(folder, { access: 'write', create: true, onEvent() {} });
const [start, used] = [performance.now(), process.cpuUsage()];
await session.call('import.start', { paths: [zips] });
let review;
do {
  await sleep(20);
  review = await session.call('import.review', {});
} while (review.stage === 'listing');
const { user, system } = process.cpuUsage(used);
console.log(
  JSON.stringify({ seconds: (performance.now() - start) / 1000, cpu: (user + system) / 1e6, ...review.exports[0] }),
);
await session.close();
