C     FRICTION FACTOR: LAMINAR, OR COLEBROOK BY ITERATION               FRIC0010
      FUNCTION FRICT(RE, RELRGH)                                        FRIC0020
      FRICT = 64.0/RE                                                   FRIC0030
      IF (RE .LT. 2300.0) RETURN                                        FRIC0040
      X = 7.0                                                           FRIC0050
      DO 10 ITER = 1, 12                                                FRIC0060
         X = -2.0*ALOG10(RELRGH/3.7                                     FRIC0070
     1                 + 2.51*X/RE)                                     FRIC0080
   10 CONTINUE                                                          FRIC0090
      FRICT = 1.0/X**2                                                  FRIC0100
      RETURN                                                            FRIC0110
      END                                                               FRIC0120
