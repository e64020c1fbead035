# Run through `npm run package`, which fetches ffmpeg and writes the licences first.
appId: app.homereel.desktop
directories:
  output: release
  buildResources: resources
files:
  - bin/*.js
  - '!bin/*.test.js'
  - dist/**
  - '!dist/{.stamps,LICENCES.txt}'
  - '!dist/**/*.licences.json'
  - resources/icon.png
  - '!node_modules/better-sqlite3/{deps,src}'
extraResources:
  - LICENSE
  - { from: dist/LICENCES.txt, to: LICENCES.txt }
# On Linux the workers run on plain Node, which cannot read the archive.
asarUnpack:
  - dist/package.json
  - dist/worker.*
  - node_modules/**
# Every native package ships N-API binaries.
npmRebuild: false
afterPack: scripts/package/after-pack.js
publish: null
extraMetadata:
  # electron-builder builds no deb without one.
  homepage: none
  desktopName: homereel-window.desktop
protocols:
  - { name: Homereel link, schemes: [homereel] }

electronFuses:
  # The command line is the app's own Electron run as Node, and so are the workers on macOS and Windows.
  runAsNode: true
  # Neither NODE_OPTIONS nor --inspect can put code into the app. The tests drive a package by its window alone.
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  # Only app.asar is loaded, and on macOS and Windows only if it is as it was built.
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  # The window loads from app://, never from file://.
  grantFileProtocolExtraPrivileges: false
  # There are no cookies, and this would ask for the keychain at start-up.
  enableCookieEncryption: false
  # Changing fuses breaks Electron's own signature, without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true

linux:
  target: [tar.gz, deb, AppImage]
  artifactName: ${name}-${version}-linux-${arch}.${ext}
  category: Graphics;Photography
  icon: resources/icon.svg
  synopsis: Keeps family photos and home videos
  maintainer: The Homereel developers
  # `homereel` is the launcher beside it.
  executableName: homereel-window
  syncDesktopName: true
  extraFiles:
    - { from: resources/launchers/linux, to: . }
    - { from: resources/icon.svg, to: resources/icon.svg }
deb:
  artifactName: ${name}_${version}_${arch}.${ext}
  packageCategory: graphics
  depends:
    - ffmpeg
    - perl
    - libgtk-3-0t64 | libgtk-3-0
    - libasound2t64 | libasound2
    - libnss3
    - libgbm1
    - xdg-utils
  recommends: [rclone, fonts-dejavu-core]
  fpm:
    - --exclude=opt/Homereel/resources/ffmpeg
    - resources/launchers/deb/homereel=/usr/bin/homereel
appImage:
  # Its default is --no-sandbox. So is the fall-back of its own AppRun, which ours replaces.
  executableArgs: []

mac:
  target: dmg
  artifactName: ${productName}-${version}-${arch}.${ext}
  category: public.app-category.photography
  extraResources:
    - { from: resources/launchers/mac, to: . }

win:
  target: nsis
  extraFiles:
    - { from: resources/launchers/windows, to: bin }
nsis:
  include: resources/installer.nsh
