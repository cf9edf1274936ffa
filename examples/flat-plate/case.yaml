# Turbulent flat plate
# A boundary layer with no pressure gradient, resolved to the wall, at a Reynolds number of 5 million a metre.
#
# NASA's Turbulence Modeling Resource gives CD = 0.00285 on its finest grid, and Cf = 0.00271 at x = 0.97.
format: 1
mesh: mesh.msh.gz
physics: sa # RANS with the Spalart-Allmaras model

freestream:
  mach: 0.2
  reynolds: 5e6 # on reference.length
  temperature: 300 # K

reference:
  area: 2 # the length of the plate, for a metre of span
  length: 1

boundaries:
  plate: wall
  symmetry: symmetry # the floor ahead of the leading edge
  inlet: inflow
  outlet: outflow
  top: farfield
