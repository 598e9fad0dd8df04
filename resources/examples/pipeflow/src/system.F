C     EVERYTHING THAT DIFFERS FROM ONE SYSTEM TO THE NEXT
#include "platform.h"
      SUBROUTINE BANNER
      IMPLICIT NONE
      INCLUDE 'units.inc'
      CHARACTER*200 HOME
C
      CALL GET_ENVIRONMENT_VARIABLE(HOMEVAR, HOME)
      WRITE (LUOUT,*) 'PIPEFLOW 3.2 for ', SYSNAME
#ifdef ON_WINDOWS
      WRITE (LUOUT,*) 'User profile: ', TRIM(HOME)
      WRITE (LUOUT,*) 'Ctrl-Z and Enter ends the input.'
#else
      WRITE (LUOUT,*) 'Home directory: ', TRIM(HOME)
      WRITE (LUOUT,*) 'Ctrl-D ends the input.'
#endif
      END
C
C     WRITES TEXT AND LEAVES THE CURSOR AFTER IT
      SUBROUTINE PROMPT(TEXT)
      IMPLICIT NONE
      INCLUDE 'units.inc'
      CHARACTER*(*) TEXT
C
#if defined(VMS) || defined(__INTEL_COMPILER)
      WRITE (LUOUT,'(/1X,A,$)') TEXT
#else
      WRITE (LUOUT,'(/1X,A)',ADVANCE='NO') TEXT
      FLUSH (LUOUT)
#endif
      END
