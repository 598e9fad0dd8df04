C     Stands in for the file of this name that Abaqus supplies.
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
