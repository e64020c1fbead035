// Uses every feature on a new library. See record.js for how the lines are written.
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { jsonOn } from '../runner.js';
import { fieldTypes, objectTypes } from '#shared/fields/definition';
import { openTestLibrary } from '../../library.js';
import { idOf, record } from './record.js';

const samples = {
  text: 'Åsa’s box',
  longtext: 'Found in the attic.\nWater damage <b>&</b> dust 😀',
  number: 7.5,
  boolean: true,
  date: '1987~',
  choice: 'VHS',
  link: 'https://family.example/box',
  json: { shelf: [1.5, null] },
};

const items = `
  import <drive>/spare/gone.jpg
  trash put --all
  trash empty --yes
  import <drive>/card --move --tag family
  import <drive>/shelf --in-place --folder Shelf
  import <drive>/parts --as-tape
  import <drive>/Wedding
  import --from flickr <drive>/flickr
  watch set <drive>/inbox
  watch import --album Scanned
  config set owner.name Maria
  config set site.title 'The Bergs'
  config set site.address https://family.example/photos/
  config set filing.unfiled unfiled/{kind}/{title}
  config set cache.limit 5
  guest add Anna --group Family
  guest add Bo --group Family
  guest add-group Neighbours
  taxonomy add Events --tree --albums
  taxonomy add Formats --internal --kinds video,clip
  term add person Åsa --born 1980-03 --description 'The eldest'
  term add events 'Weddings/A\\/B' --slug a-and-b
  term add events Birthdays
  term move events Weddings --before Birthdays
  edit @tree --description 'Grandma’s “tree”' --rating 4 --folder 'Family/Christmas 2008' --add person=Åsa --audience public
  edit @beach --date 'summer 1987' --guest Family --add 'events=Weddings/A\\/B' --add folder=Family/Holidays --add subset=Best
  edit @picnic --date 1990s --guest Anna --rating -1 --set _hidden=[1]
  config set curate.favourites '[{"taxonomy":"tag","path":"boat"},null,{"taxonomy":"person","path":"Åsa"}]'
  position set @tree --at '43.32, 11.33'
  position set @beach --at '-33.89, 151.27'
  place accept @tree
  date shift @tree --by '+1 hour'
  replace @portrait <drive>/spare/better.jpg
  photo edit @portrait --rotate right --flip horizontal --straighten 1.5 --crop 5,10,5,10 --restore-colour
  stack pair @front @back
  scan split @scan
  tape scenes @tape
  tape split @tape --at 1,2,3
  tape dates @tape --accept
  tape adjust @tape --aspect 16:9 --crop 2 --denoise --levels 5,95
  tape sound @tape --sync 0=40ms --sync 3=-80ms --channel left --level
  edit @tape --add formats=VHS
  similar
  similar different @double @smalldouble
  trash put @blurred`;

const albums = `
  edit @clip --guest Anna
  tape poster @clip --at 0.5
  album add Best --guest Family --date 1987 --add tag=winter
  album put Best @beach @tree @garden
  album move Best @tree --before @beach
  album edit Best --cover @beach
  album story Best --text 'We *went*. ![The tree](homereel://item/@tree) ![Sand](<drive>/library/Originals/family/holidays/beach.jpg)'
  album add Åsa --query person:Åsa --audience public --order by-date
  search add 'Best of all' 'album:Best rating>=4'
  comment add item @clip 'Who is that?' --at 0.2 --date 2020-05-01
  comment add item @clip Me --parent 1 --author Anna --exported --date 2020-05-02
  comment add album 1 Lovely --author 'A neighbour' --date 2021`;

const last = `
  store add Drive <drive>/store
  offload @far --to Drive
  publish unlist Best
  publish --to <drive>/site
  guest add Dag --sees-everything
  edit @garden --rating 1
  undo
  edit @garden --rating 2
  edit @garden --rating 5 --folder Garden
  undo
  sidecars write
  verify`;

async function addFields(drive) {
  const values = { ...samples, item: idOf(drive, 'tree') };
  for (const on of objectTypes) {
    const owner = on === 'item' ? idOf(drive, 'beach') : 1;
    for (const type of fieldTypes) {
      const choices = type === 'choice' ? ['--choice', 'VHS', '--choice', 'Hi8'] : [];
      await jsonOn(drive, 'field', 'add', `a_${type}`, '--on', on, '--type', type, ...choices);
      await jsonOn(drive, 'meta', 'add', on, owner, `a_${type}`, JSON.stringify(values[type]));
    }
  }
  await record(
    drive,
    `field add tape_no --type number --whole --min 1 --default 1 --kinds video --panel Box --label 'Tape number' --exported
    field add owners --many --help-text 'Who had it'
    edit @tape --set tape_no=7 --set owners=Anna --set owners=Bo`,
  );
}

/** Only the window opens a review. */
async function openReview(drive) {
  const library = await openTestLibrary(join(drive, 'library'));
  await library.call('import.start', {
    paths: ['waiting/undecided.jpg', 'waiting/flickr'].map((name) => join(drive, name)),
  });
  await library.reviewed();
  await library.call('import.edit', { rows: 'all', changes: { date: '1975', folder: 'Reviewed' } });
  await library.close();
}

export async function fill(drive) {
  await record(drive, items);
  const [first, , , fourth] = await jsonOn(drive, 'tape', 'clips', idOf(drive, 'tape'));
  const [print] = await jsonOn(drive, 'scan', 'prints', idOf(drive, 'scan'));
  await record(
    drive,
    `edit ${first.id} --title clip
    trash put ${fourth.id}
    edit ${print.id} --title print
    photo edit @print --rotate 180`,
  );
  await record(drive, albums);
  await addFields(drive);
  await record(drive, last);
  // As another app would save it.
  const { path } = await jsonOn(drive, 'photo', 'hand-over', idOf(drive, 'arrived'));
  renameSync(join(drive, 'spare/retouched.jpg'), path.replace('<drive>', drive));
  await openReview(drive);
}
