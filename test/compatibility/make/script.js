// Every command, in an order that works on the library. See record.js for how the lines are written.
// The first to end with each exit code is also run as a real process, so it changes nothing and names no path.
export const script = ({ earlierVersion }) => `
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
  storage # here bytes
  storage apply
  storage retry
  storage forget
  verify
  verify --last # -due
  --library <drive>/restored restore --from <drive>/store --leave-offloaded # bytes
  ! --library <drive>/nowhere rebuild
  sample <drive>/sample # items
  doctor # +programs version path from
`;
