// Scripts that each start from the stored library. See record.js for how the lines are written.

/** The first to end with each exit code is also run as a real process, so it changes nothing and names no path. */
const everyday = ({ earlierVersion }) => `
  list --count
  ! show 9999
  ! lsit
  --version # *
  ! --library <drive>/nowhere list
  ! list date:(
  ! edit @tree --date 03/04/1992
  ! edit @tree --date never
  ! edit @tape --set tape_no=many
  ! album add Best
  ! trash put @tape
  ! trash empty
  ! field edit owners --type number

  status # bytes undo redo
  show homereel://item/@tree
  show <drive>/library/Originals/family/holidays/beach.jpg
  list 'folder:Family date:1980..1989 -kind:video' --sort title --desc --limit 1
  list rating>=4 OR field.tape_no>5 --count
  list album:none folder:none audience:private date:none --stacked --count
  thumbnail @tree --to <drive>/thumbnail.jpg
  search add Boats tag:boat
  search edit Boats --name Ships --query 'tag:boat OR ship'
  search list
  search delete Ships
  search filters kind:photo --label Make # +. name label
  search labels # +.

  ! import <drive>/later <drive>/shelf --folder Later --tag new --album Later --audience public --date 1999
  import --from flickr <drive>/later-flickr # +notes
  watch show
  watch import
  watch again
  watch stop
  ! watch set ''
  watch set <drive>/inbox

  edit @one --description Hello --rating 3 --add person=Åsa --remove tag=new --include owners=Bo
  undo # label
  redo # label
  history --limit 2 # label
  history @one # label
  history restore @beach --date 2999 # restored label
  date set @one @two --to 1990
  date shift @one @front --by '+1 year'
  date correct @one @two --item @one --to 1995
  date spread @one @two --from 1980 --to 1989 --dry-run
  date set @two --to ''
  date copy @two --about
  title set @one @two --pattern '{title} {n}' --digits 2 --dry-run
  title replace @one --find o --with O --dry-run
  position set @one --at Siena
  town find Siena --limit 1 # population
  place suggest @one
  place accept @one
  position remove @one

  similar # +.
  similar best @twin @smalltwin
  similar merge @twin @smalltwin --trash # gains
  similar reconsider @double
  similar different @double @smalldouble

  photo edit @one --rotate left
  photo take-back @arrived
  photo hand-over @garden
  photo drop-copy @garden
  scan find @scan # corners
  scan split @scan
  scan add @one --corners '5,5 45,5 45,45 5,45'
  scan adjust @print --corners '5,5 45,5 45,45 5,45'
  scan prints @one
  stack add @two @garden
  stack top @garden
  stack role @two edited
  stack list
  stack take @two
  stack split @front
  stack pair @front @back --backs-first

  tape list
  tape show @tape
  tape scenes @tape --shots
  tape dates @tape --order day-first
  tape carry @clip --date
  tape trim @clip --start 0.2
  tape put-back @tape --at 3.5
  tape cut @tape --at 0.6
  tape poster @tape --at 1
  tape frame @party --at 0.2
  tape adjust @party --rotation 90
  tape compare @tape --to <drive>/compared.jpg
  tape sound @tape --unsync all
  tape level @tape --off
  tape save @clip --to <drive>/clip.mp4
  tape save @party --into <drive>/saved
  tape split @party --at 0.2
  tape clips @party
  tape join --as-given @leftward @right
  tape files @leftward
  tape part @leftward

  taxonomy add Cameras --tree
  taxonomy edit cameras --name Camcorders
  taxonomy list # +.
  term add cameras Sony/Handycam
  term add cameras JVC
  term edit cameras JVC --description Red
  term rename cameras JVC Victor
  term move cameras Victor Sony
  term alphabetise cameras Sony
  term show person Åsa
  term merge cameras Sony/Victor Sony/Handycam
  term list cameras
  term delete cameras Sony
  taxonomy delete cameras
  field add box --type number --panel Attic
  field edit owners --type number --dry-run
  field edit box --label Carton
  field order box
  field rename-panel Attic Loft
  field list --on guest
  field delete box
  meta add item @one mood '"calm"'
  meta get item @one mood
  meta get item @one
  meta exists item @one mood
  meta update item @one mood '{"a":1}'
  meta list item @one
  meta delete item @one mood
  meta get-value 1
  meta update-value 1 https://family.example/ --force
  meta delete-value 1 --force
  comment add item @one Hello --date 2022
  comment edit 1 --text Who?
  comment list item @clip
  comment delete 1

  guest add Cy --group Friends
  guest add-group Cousins
  guest edit Cy --name Cyril --group Cousins
  guest list
  guest remove Neighbours
  album add Trip --guest Cyril
  album put Trip @one @two @garden
  album move Trip @two --before @one
  album take Trip @garden
  album edit Trip --cover @one
  album rename Trip Journey
  album story Journey --text '![One](homereel://item/@one)'
  album story Journey
  album tidy Best
  album tidy-log
  album show Journey
  export Journey --for Cyril --dry-run # bytes
  album share Journey
  album list
  export Best --for Anna --to <drive>/export # bytes written
  album delete Journey
  guest edit Dag --no-sees-everything
  publish --dry-run # bytes
  publish links
  publish qr Anna # *
  publish bucket
  publish new-link Anna
  publish unlist Best --off
  guest remove Dag
  publish --to <drive>/site # links bytes written removed
  csv export folder:Later --to <drive>/items.csv
  ! csv import <drive>/later/log.csv --dry-run

  config set filing.follow false
  config get filing.template
  config get import.rules # +.
  edit @one --title uno
  tidy --dry-run
  tidy
  activity @uno
  replace @garden <drive>/spare/best.jpg
  version list @garden
  version restore @portrait ${earlierVersion}
  version shift @tape --offset 0.04
  trash put @two
  trash list two
  trash restore @two
  trash empty --yes

  sidecars write
  sidecars status
  store add Second <drive>/second
  store move Second <drive>/second
  store remove Second
  fetch @far # bytes
  offload @picnic --to Drive # bytes
  backup --to Drive # bytes catalogue
  store list # bytes
  storage # here bytes counted
  storage apply
  storage retry
  storage forget
  verify
  verify --last # -due
  --library <drive>/restored restore --from <drive>/store --leave-offloaded # bytes
  ! --library <drive>/nowhere rebuild
  doctor # +programs version path from
`;

/** The options that the others leave out. */
const options = `
  import <drive>/later/one.jpg --move --keep-folders --add subset=Best --set owners=Bo --trust-dates --no-stacks
  import <drive>/later/two.jpg --in-place --digitised
  import <drive>/later/leftward.mp4 <drive>/later/right.mp4 --as-tape
  list --saved 'Best of all' --count
  edit @one --like @beach --copy date,folder --guest Bo --exclude owners=Bo --force
  edit --where title:one --stacks --remove-guest Bo --unset owners --date 1961
  edit @two --folder Box --audience public
  history @two --on item # label
  history --undone --limit 1 # label
  edit @tree --audience private --rating 1
  history restore @tree --step 154 # restored label
  history restore @tree --step 154 --share # restored label
  undo --through 159 # label
  redo --through 159 # label
  date set --all --to 1990 --only-undated --dry-run # -changes -skipped
  date copy @one --from next --among kind:photo --replace --sort title --desc --dry-run
  date spread @one @two --from 1980 --sort name --dry-run
  title set @one --pattern {n} --start 7 --sort name --dry-run
  title replace @one --find O --with 0 --match-case --dry-run
  edit @twin --audience public --date 1970
  edit @smalltwin --description Twins --date 1971
  similar merge @twin @smalltwin --dry-run # gains keepsOwn
  photo edit @one --flip vertical --straighten 1 --crop 5 --restore-colour
  photo edit @one --reset --no-restore-colour
  scan split @scan --restore-colour
  stack add @one @two --top @two
  tape scenes @tape --detail 1 --no-stamps
  tape dates @tape --accept
  tape split @Wedding --chapters
  tape trim @clip --end 0.8
  tape carry @clip --people --tags --through 31
  tape adjust @party --aspect 16:9 --field-order top --crop 2 --denoise --levels 5,95
  tape adjust @party --reset --no-denoise
  tape sound @tape --sync 1=80ms --channel right --level # decibels
  tape sound @tape --reset --no-level
  tape compare @party --at 0.2 --to <drive>/compared.jpg
  tape save --where title:party --into <drive>/saved --lossless
  tape part @leftward --before 2

  taxonomy add Lenses --tree --internal --albums --no-items --kinds photo
  taxonomy edit lenses --no-tree --no-internal --no-albums --items
  term add events Birthdays/First --slug first --set a_number=1
  term add person Bo --born 1983
  term move events Birthdays/First --top --before Birthdays
  term move events First Weddings --after Weddings/A\\/B
  term show events Weddings/First
  term list events --details
  field add grade --type number --help-text Marks --default 2 --min 1 --max 5 --kinds photo --many --whole --read-only --history --exported
  field edit grade --no-many --no-whole --no-read-only --no-history --no-exported
  field add lens --on term --type choice --choice Wide --taxonomy lenses
  field edit owners --type number --drop-misfits
  field delete grade --keep-values
  meta add item @one mood calm --unique
  meta update item @one mood glad --old calm
  meta get item @one mood --single
  meta list item @one --key mood
  comment add item @clip Yes --parent 1 --author Bo --at 0.1 --exported --date 2022
  comment edit 1 --no-exported

  guest add Cy --sees-everything --group Family
  guest edit Cy --no-sees-everything --leave Family
  album add Sea --audience public --date 1987 --order by-date --query tag:sea --add tag=sea --set a_number=1
  album edit Sea --remove tag=sea
  album story Sea --from <drive>/later/notes.txt --no-tidy
  album tidy Sea --fetch --skip dates
  album list --details
  album delete Scanned --trash-unused
  export 'The pier' --stacks --dry-run # bytes
  export 'The pier' --to <drive>/pier --positions --originals --share-withheld # bytes written
  export 'The pier' --to <drive>/pier.zip --files # bytes written
  csv export kind:photo --to <drive>/photos.csv --sort title --desc --separator tab
  ! csv import <drive>/later/log.csv --map rating=ignore --dates day-first --mode replace --header-row 1
  tidy @one --dry-run --template {title} --unfiled {title} --names typed
  activity --limit 1
  replace @party <drive>/spare/recaptured.mp4 --offset 0.04
  trash put @party --with-clips
  doctor --forget perl # +programs version path from
`;

/** What is said only when something has gone wrong. */
const mishaps = `
  $ spoil library/Originals/box
  ! tidy @twin --unfiled box/{title}
  ! status # bytes undo redo
  undo # label
  $ remove library/Originals/box

  backup --to Drive # bytes catalogue
  $ spoil library/Originals/unfiled/double.jpg
  $ spoil library/Originals/stray.jpg
  $ remove library/Originals/unfiled/party.mp4 store/Originals/unfiled/party.mp4
  $ move library/Originals/unfiled/garden.jpg spare/garden.jpg
  ! verify --no-mend --stores --restart
  ! verify --problems --look-in <drive>/spare
  ! fetch @party # bytes
  ! offload @left @party --to Drive # bytes
  storage # *
  ! tape save @party --into <drive>/saved
  ! tape level @party
  album put Scanned @party
  ! export Scanned --for Dag --to <drive>/export # bytes written

  import <drive>/scanner/half.jpg
  watch set <drive>/scanner
  watch show
  watch import

  $ spoil library/Originals/unfiled/back.jpg.xmp
  edit @back @party --rating 1
  ! sidecars write
  sidecars status
  $ remove library/.homereel/catalogue.sqlite
  ! rebuild
`;

/** The first edit makes the day's backup. The open review's copies would be strays. */
const rescues = `
  edit @garden --rating 3
  $ remove library/.homereel/catalogue.sqlite library/.homereel/staging
  ! list
  restore --backup
  verify --last # -due
  sidecars write
  $ remove library/.homereel/catalogue.sqlite
  rebuild
`;

/** `:local:` is a remote of rclone's that needs no setting up. */
const remotes = `
  guest remove Dag
  publish unlist Best --off
  config set site.address <server>/family/
  publish bucket --endpoint <server> --region local --bucket family --key-id homereel
  publish bucket
  publish # links bytes written removed
  publish bucket --forget
  publish --to :local:<drive>/host # links bytes written removed
  store add Cloud :local:<drive>/cloud
  offload @picnic --to Cloud # bytes
  fetch @picnic # bytes
  backup --to Cloud # bytes catalogue
  store list # bytes
  --library <drive>/restored restore --from :local:<drive>/cloud # bytes
`;

export const scripts = (ids) => ({
  everyday: everyday(ids),
  options,
  mishaps,
  rescues,
  remotes,
  sample: 'sample <drive>/sample # items',
});
