C     PIPEFLOW - HEAD LOSS ALONG A WATER MAIN
      PROGRAM PIPEFL
      USE REPORT
      IMPLICIT NONE
      INCLUDE 'pipes.inc'
      INCLUDE 'units.inc'
      REAL FLOW, HEAD(MAXSEC), HLOSS
      INTEGER I
C
      CALL BANNER
   10 CALL PROMPT('Flow in litres per second (0 to stop): ')
      READ (LUIN,*,ERR=30,END=40) FLOW
      IF (FLOW .LE. 0.0) GO TO 40
      DO 20 I = 1, NSEC
         HEAD(I) = HLOSS(FLOW/1000.0, I)
   20 CONTINUE
      CALL PRINT_LOSSES(LUOUT, XLEN(1:NSEC), DIAM(1:NSEC),
     &                  HEAD(1:NSEC))
      GO TO 10
C
   30 WRITE (LUOUT,900)
      GO TO 10
   40 CONTINUE
  900 FORMAT (' Please type a number.')
      END
