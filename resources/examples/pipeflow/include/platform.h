/* Intel's compilers define _WIN32 themselves; MinGW's gfortran must be told WINDOWS. */
#if defined(_WIN32) || defined(WINDOWS)
#define ON_WINDOWS
#define SYSNAME 'Windows'
#define HOMEVAR 'USERPROFILE'
#else
#define SYSNAME 'Linux'
#define HOMEVAR 'HOME'
#endif

#ifdef TRACING
#define TRACE(WHAT,VAL) WRITE (LUTRC,*) WHAT, VAL
#else
#define TRACE(WHAT,VAL) CONTINUE
#endif
