# NACA 0012 aerofoil
# Turbulent flow at 10 degrees, Mach 0.15 and a Reynolds number of 6 million, on a C-grid resolved to the wall.
#
# NASA's Turbulence Modeling Resource gives CL = 1.091 and CD = 0.0123 on its finest grid.
# This grid is coarse, so that it solves in seconds, and its drag is higher.
format: 1
mesh: mesh.msh.gz
physics: sa # RANS with the Spalart-Allmaras model

freestream:
  mach: 0.15
  reynolds: 6e6 # on reference.length
  temperature: 300 # K
  alpha: 10 # degrees

reference:
  area: 1 # the chord, for a metre of span
  length: 1
  momentCenter: [0.25, 0, 0]

boundaries:
  airfoil: wall
  farfield: farfield # 500 chords away
