appId: org.edgewise.workbench
productName: Edgewise
directories:
  output: release
icon: main/icon.png
extraMetadata:
  # Linux matches a window to its launcher and icon by this name.
  desktopName: org.edgewise.workbench.desktop

# The build bundles every dependency but koffi, which only the command's --mpi needs. So nothing of
# node_modules is packed.
files:
  - '!node_modules{,/**}'
  - dist/**
  - '!dist/node/index.d.mts'
  - examples/**
  - main/icon.png
  - LICENSE
  - '!examples/*/runs{,/**}'
npmRebuild: false

# Threads start from real files, which the check of the archive's integrity does not cover.
asarUnpack:
  - dist/node/**

# WebAssembly's trap handlers keep their default, on: without them every access to memory in a kernel is checked.
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

# Cases are not among them: an installer would take every .yaml file on the machine.
fileAssociations:
  - { ext: msh, name: Gmsh mesh, description: Gmsh mesh, mimeType: model/x-gmsh-mesh, role: Viewer }
  - { ext: su2, name: SU2 mesh, description: SU2 mesh, mimeType: model/x-su2-mesh, role: Viewer }

linux:
  target: [AppImage, deb]
  category: Science
  executableName: edgewise-desktop
  maintainer: The Edgewise project
  syncDesktopName: true
toolsets:
  # The static runtime. The default one needs libfuse2, which Ubuntu lacks from 22.04.
  appimage: 1.0.3
win:
  target: nsis
nsis:
  # File associations need it.
  perMachine: true
mac:
  target: dmg
  category: public.app-category.developer-tools
