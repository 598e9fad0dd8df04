/* Each of these grows as it expands: mind column 72. */
#define PI 3.141593
#define GRAV 9.80665
#define SQ(X) (X)**2
#define AREA(D) (PI*SQ(D)/4)
#define SPEED(Q,D) (Q/AREA(D))
#define REYNOLDS(Q,D) SPEED(Q,D)*D/VISC
#define VHEAD(Q,D) SQ(SPEED(Q,D))/(2*GRAV)
