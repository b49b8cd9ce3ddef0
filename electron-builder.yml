appId: org.railslot.app
productName: Railslot
directories:
  buildResources: resources
icon: resources/icon.png
files:
  - out/main
  - out/preload
  - out/renderer
  - resources/examples
  - resources/icon.png
extraResources:
  - from: resources/schemas
    to: schemas
# No dependency has native code.
npmRebuild: false
electronLanguages: [en-US, en-GB, en, en_GB]

fileAssociations:
  - ext: railslot
    name: Railslot project
    description: Railslot project
    mimeType: application/x-railslot
    role: Editor

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # Changing the fuses voids the signature that Apple silicon demands even of an unsigned app.
  resetAdHocDarwinSignature: true

win:
  target: nsis
nsis:
  oneClick: false
  # File associations need an installation for all users.
  perMachine: true
mac:
  target: dmg
  category: public.app-category.productivity
linux:
  target: AppImage
  category: Office
  # electron-builder's own launcher turns the sandbox off where user namespaces are restricted. This takes its place.
  extraFiles:
    - from: scripts/app-run.sh
      to: AppRun
appImage:
  # The default puts --no-sandbox in the desktop entry.
  executableArgs: []
