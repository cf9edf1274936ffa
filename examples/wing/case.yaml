# Transonic swept wing
# Inviscid flow at Mach 0.84 over a swept half wing, with a shock on its upper surface.
#
# The planform and the conditions are those of the ONERA M6 test. The section is like the M6's, not the same.
format: 1
mesh: mesh.msh.gz
physics: euler

freestream:
  mach: 0.84
  pressure: 101325 # Pa
  temperature: 288.15 # K
  alpha: 3.06 # degrees, towards z

reference:
  area: 0.753 # of the half wing
  length: 0.645 # the mean aerodynamic chord
  momentCenter: [0.474, 0, 0] # a quarter along that chord

boundaries:
  wing: wall # slip, as the flow is inviscid
  symmetry: symmetry
  farfield: farfield
