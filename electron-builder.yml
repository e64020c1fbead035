appId: app.homereel.desktop
directories:
  output: release
  buildResources: resources
files:
  - bin/*.js
  - '!bin/*.test.js'
  - dist/**
  - '!dist/.stamps'
  - resources/icon.png
  - LICENSE
  - '!node_modules/better-sqlite3/{deps,src}'
# On Linux the workers run on plain Node, which cannot read the archive.
asarUnpack:
  - dist/package.json
  - dist/worker.*
  - node_modules/**
# Every native package ships N-API binaries.
npmRebuild: false
afterPack: scripts/after-pack.js
publish: null

linux:
  target: tar.gz
  category: Graphics
  # `homereel` is the launcher beside it.
  executableName: homereel-window
  extraFiles:
    - from: resources/launchers/linux
      to: .
mac:
  target: dmg
  category: public.app-category.photography
  extraResources:
    - from: resources/launchers/mac
      to: .
win:
  target: nsis
  extraFiles:
    - from: resources/launchers/windows
      to: bin
