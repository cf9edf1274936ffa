appId: org.edgewise.workbench
productName: Edgewise
directories:
  output: release
icon: main/icon.png

# The build bundles every dependency, so nothing of node_modules is packed.
files:
  - dist/**
  - examples/**
  - main/icon.png
  - LICENSE
  - '!examples/*/runs/**'
npmRebuild: false

# Threads start from real files, and need package.json beside them to be read as ES modules.
asarUnpack:
  - dist/node/**
  - package.json

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

fileAssociations:
  - { ext: msh, name: Gmsh mesh, role: Viewer }
  - { ext: su2, name: SU2 mesh, role: Viewer }

linux:
  target: AppImage
  category: Science
win:
  target: nsis
mac:
  target: dmg
  category: public.app-category.developer-tools
