C     CALIBRATE - THE ROUGHNESS THAT EXPLAINS A MEASURED HEAD LOSS
#include "platform.h"
      PROGRAM CALIBR
      IMPLICIT NONE
      INCLUDE 'pipes.inc'
      INCLUDE 'units.inc'
      REAL FLOW, HMEAS, RLOW, RHIGH, TOTAL, HLOSS
      INTEGER I, ITER
      DATA FLOW, HMEAS, RLOW, RHIGH /0.025, 14.0, 0.0, 0.005/
C
      CALL BANNER
      DO 20 ITER = 1, 20
         ROUGH = (RLOW + RHIGH)/2
         TOTAL = 0.0
         DO 10 I = 1, NSEC
            TOTAL = TOTAL + HLOSS(FLOW, I)
   10    CONTINUE
         TRACE('Head loss', TOTAL)
         IF (TOTAL .GT. HMEAS) THEN
            RHIGH = ROUGH
         ELSE
            RLOW = ROUGH
         END IF
   20 CONTINUE
      WRITE (LUOUT,900) ROUGH*1000.0
  900 FORMAT (' Roughness:', F7.3, ' mm')
      END
