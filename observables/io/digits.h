/* Printing no more of a number than is known. */
#ifndef BONNET_DIGITS_H
#define BONNET_DIGITS_H

enum { DIGITS_SIZE = 48 };

/* Rounded so that the true value is within one unit of the last digit shown. */
void digits_that_hold(double value, double error, char text[DIGITS_SIZE]);

/* One digit, rounded up. */
void digits_of_error(double error, char text[DIGITS_SIZE]);

#endif
